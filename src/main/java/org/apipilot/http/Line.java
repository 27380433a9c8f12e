package org.apipilot.http;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.zip.Inflater;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Buffer;
import okio.InflaterSource;
import okio.Source;
import org.apipilot.api.Media;
import org.apipilot.common.Bytes;
import org.apipilot.common.UserError;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer.Outcome;

/** Sends single requests under a deadline and a byte cap. It follows no redirect and keeps no cookie. */
final class Line implements AutoCloseable {
    private static final int IDLE_CONNECTIONS = 32;
    private static final int CHUNK = 16 << 10;
    private static final int MAX_BODY = 1 << 30;
    private static final int CONNECT_MILLIS = 3000;
    /** A stream has succeeded once it begins, and is read only this long. */
    private static final int STREAM_MILLIS = 200;

    private static final String REPEATED = "sent again after a reused connection closed";

    private final Connection connection;
    private final ProxyAddress proxy;
    private final Duration timeout;
    private final SingleSend singleSend;
    /** By scheme, made on first use: setting up TLS takes longer than a short run. */
    private final Map<String, OkHttpClient> clients = new ConcurrentHashMap<>();

    Line(Connection connection, Duration timeout) {
        if (timeout.compareTo(Duration.ofMillis(1)) < 0 || timeout.compareTo(Duration.ofDays(1)) > 0) {
            throw new UserError("the time-out must be between 1 ms and a day");
        }
        this.connection = connection;
        this.proxy = ProxyAddress.parse(connection.proxy());
        this.timeout = timeout;
        this.singleSend = new SingleSend(proxy.authorization());
    }

    /** @throws UserError if the URL needs TLS and a certificate or key cannot be read */
    OkHttpClient client(HttpUrl url) {
        return clients.computeIfAbsent(url.scheme(), scheme -> {
            OkHttpClient.Builder builder = new OkHttpClient.Builder()
                    .protocols(List.of(Protocol.HTTP_1_1))
                    .followRedirects(false)
                    .retryOnConnectionFailure(false)
                    .callTimeout(timeout)
                    .connectTimeout(timeout)
                    .readTimeout(Duration.ZERO)
                    .writeTimeout(Duration.ZERO)
                    .socketFactory(new Sockets())
                    .connectionPool(new ConnectionPool(IDLE_CONNECTIONS, 1, TimeUnit.MINUTES))
                    .proxy(proxy.proxy())
                    .proxyAuthenticator(
                            (route, challenge) -> proxy.authorization().isEmpty()
                                            || challenge.request().header("Proxy-Authorization") != null
                                    ? null
                                    : challenge
                                            .request()
                                            .newBuilder()
                                            .header("Proxy-Authorization", proxy.authorization())
                                            .build())
                    .eventListener(SingleSend.HEADS)
                    .addNetworkInterceptor(singleSend);
            return (url.isHttps()
                            ? Tls.configure(builder, connection)
                            : builder.connectionSpecs(List.of(ConnectionSpec.CLEARTEXT)))
                    .build();
        });
    }

    Reply send(Outgoing request, long maxBytes) {
        return send(request, maxBytes, false);
    }

    /** @param streams whether the answer is known to be a stream, whatever its media type */
    Reply send(Outgoing request, long maxBytes, boolean streams) {
        Reply firstFailure = null;
        while (true) {
            SingleSend.Attempt attempt = new SingleSend.Attempt();
            okhttp3.Call call = client(request.url()).newCall(toOkHttp(request, attempt));
            try (Response response = call.execute()) {
                Reply reply = read(
                        call,
                        response,
                        attempt.status,
                        Math.min(maxBytes, MAX_BODY),
                        streams && response.isSuccessful());
                return firstFailure == null ? reply : reply.noting(REPEATED);
            } catch (IOException e) {
                if (attempt.stale) {
                    continue;
                }
                Response head = attempt.head;
                if (head != null && (head.code() == 204 || head.code() == 205)) {
                    // OkHttp refuses these when they announce a body, as some frameworks' do.
                    return new Reply(Outcome.ANSWERED, head.code(), headers(head), Bytes.EMPTY, "", false);
                }
                Reply failure = failure(e, attempt.sent, request.url());
                if (firstFailure != null) {
                    return attempt.sent ? failure.noting(REPEATED) : firstFailure;
                }
                if (failure.outcome() != Outcome.BROKEN || !attempt.reused || call.isCanceled()) {
                    return failure;
                }
                // The server may have closed the connection just as the request left. Only a read is safe to repeat.
                singleSend.stopReusing();
                if (!request.reads()) {
                    return failure;
                }
                firstFailure = failure;
            }
        }
    }

    private static Request toOkHttp(Outgoing request, SingleSend.Attempt attempt) {
        Headers.Builder headers = new Headers.Builder();
        request.headers().forEach(header -> headers.addUnsafeNonAscii(header.name(), header.value()));
        if (headers.get("User-Agent") == null) {
            headers.add("User-Agent", "APIPilot");
        }
        boolean hasBody = request.body().size() > 0 || request.method().startsWith("P");
        return new Request.Builder()
                .url(request.url())
                .headers(headers.build())
                .method(
                        request.method(),
                        hasBody ? RequestBody.create(request.body().toArray(), null) : null)
                .tag(SingleSend.Attempt.class, attempt)
                .build();
    }

    private static List<Header> headers(Response response) {
        Headers received = response.headers();
        return IntStream.range(0, received.size())
                .mapToObj(i -> new Header(received.name(i), received.value(i)))
                .toList();
    }

    /** The cap counts bytes after unzipping, which happens as they are read. */
    private Reply read(okhttp3.Call call, Response response, int status, long maxBytes, boolean streams) {
        String type = String.valueOf(response.header("Content-Type"));
        boolean stream = (streams || Media.isStream(type)) && response.body().contentLength() < 0;
        // OkHttp undoes only gzip.
        Source source = "deflate".equalsIgnoreCase(response.header("Content-Encoding"))
                        && response.body().contentLength() != 0
                ? new InflaterSource((Source) response.body().source(), new Inflater())
                : response.body().source();
        if (stream) {
            source.timeout().deadline(STREAM_MILLIS, TimeUnit.MILLISECONDS);
        }
        Buffer body = new Buffer();
        Outcome outcome = Outcome.ANSWERED;
        String detail = "";
        try {
            long read = 0;
            while (read >= 0 && body.size() <= maxBytes) {
                read = source.read(body, CHUNK);
            }
            if (body.size() > maxBytes) {
                call.cancel();
                outcome = Outcome.TRUNCATED;
                detail = "the body was cut at " + maxBytes + " bytes";
            } else if (streams && Bytes.of(body.snapshot().toByteArray()).json().isMissingNode()) {
                // The document's schema describes one message of the stream, not all of them together.
                outcome = Outcome.TRUNCATED;
                detail = "the body is a stream of messages";
            }
        } catch (IOException e) {
            boolean late = e instanceof InterruptedIOException;
            outcome = !late ? Outcome.BROKEN : stream ? Outcome.TRUNCATED : Outcome.TIMED_OUT;
            detail = !late
                    ? "the body broke off: " + reason(e)
                    : stream ? "the stream had begun, and was closed" : "the body had not ended after " + seconds();
            call.cancel();
        }
        byte[] bytes = body.readByteArray();
        return new Reply(
                outcome,
                status,
                headers(response),
                Bytes.of(bytes.length > maxBytes ? Arrays.copyOf(bytes, (int) maxBytes) : bytes),
                detail,
                false);
    }

    private Reply failure(IOException e, boolean sent, HttpUrl url) {
        String server = url.host() + ":" + url.port() + (proxy.proxy().address() == null ? "" : " through the proxy");
        if (e instanceof SSLHandshakeException
                || e instanceof SSLPeerUnverifiedException
                || (e instanceof SSLException && !sent)) {
            return new Reply(
                    Outcome.UNREACHABLE,
                    0,
                    List.of(),
                    Bytes.EMPTY,
                    "TLS with " + server + " failed: " + Tls.explain(e),
                    true);
        }
        boolean late = e instanceof InterruptedIOException;
        if (!sent) {
            return Reply.none(
                    Outcome.UNREACHABLE,
                    "cannot connect to " + server + ": "
                            + (e instanceof UnknownHostException
                                    ? "unknown host"
                                    : late ? "no answer within " + seconds() : reason(e)));
        }
        return late
                ? Reply.none(Outcome.TIMED_OUT, "no answer within " + seconds())
                : Reply.none(Outcome.BROKEN, "the connection broke: " + reason(e));
    }

    private static String reason(IOException e) {
        Throwable cause = e;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause instanceof EOFException || cause.getMessage() == null
                ? "it was closed"
                : cause.getMessage().replaceAll("[\\p{Cc}\\s]+", " ");
    }

    private String seconds() {
        return BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }

    /** Whether the server, or the proxy before it, accepts a connection. */
    boolean accepts(HttpUrl url) {
        InetSocketAddress first = proxy.proxy().address() instanceof InetSocketAddress address
                ? address
                : InetSocketAddress.createUnresolved(url.host(), url.port());
        try {
            return Arrays.stream(InetAddress.getAllByName(first.getHostString()))
                    .anyMatch(host -> accepts(new InetSocketAddress(host, first.getPort())));
        } catch (UnknownHostException e) {
            return false;
        }
    }

    private static boolean accepts(InetSocketAddress address) {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(address, CONNECT_MILLIS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        for (OkHttpClient client : clients.values()) {
            client.dispatcher().cancelAll();
            client.connectionPool().evictAll();
        }
    }
}
