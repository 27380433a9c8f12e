package org.apipilot.http;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import okhttp3.EventListener;
import okhttp3.Interceptor;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Sits next to the socket and sees to it that a request goes out once, on a connection that is alive. */
final class SingleSend implements Interceptor {
    /** OkHttp repeats or throws on these even with retries off, so it is shown another status. */
    private static final Set<Integer> ACTED_ON = Set.of(407, 408, 421, 503);

    private static final int INERT_STATUS = 400;
    private static final long HASTY_CLOSE_NANOS = Duration.ofMillis(100).toNanos();

    /** What happened to one request, as its tag. */
    static final class Attempt {
        boolean stale;
        boolean reused;
        boolean sent;
        int status;

        @Nullable
        Response head;
    }

    /** Keeps the head of each response, which OkHttp may go on to refuse. */
    static final EventListener HEADS = new EventListener() {
        @Override
        public void responseHeadersEnd(okhttp3.Call call, Response response) {
            Attempt attempt = call.request().tag(Attempt.class);
            if (attempt != null && attempt.sent) {
                attempt.head = response;
            }
        }
    };

    private final String proxyAuthorization;
    private final Map<Socket, Long> lastUsed = Collections.synchronizedMap(new WeakHashMap<>());
    private volatile boolean reuse = true;

    SingleSend(String proxyAuthorization) {
        this.proxyAuthorization = proxyAuthorization;
    }

    /** For a server that hangs up after answering without saying so: no look at the socket can win that race. */
    void stopReusing() {
        reuse = false;
    }

    @Override
    public Response intercept(Chain chain) throws IOException {
        Request request = chain.request();
        Attempt attempt = Objects.requireNonNull(request.tag(Attempt.class));
        Socket socket = Objects.requireNonNull(chain.connection()).socket();
        Long idleSince = lastUsed.get(socket);
        attempt.reused = idleSince != null;
        if (idleSince != null && (!reuse || Sockets.spoilt(socket))) {
            if (System.nanoTime() - idleSince < HASTY_CLOSE_NANOS) {
                stopReusing();
            }
            attempt.stale = true;
            socket.close();
            throw new IOException("the pooled connection was closed");
        }
        if (!proxyAuthorization.isEmpty() && !request.isHttps()) {
            request = request.newBuilder()
                    .header("Proxy-Authorization", proxyAuthorization)
                    .build();
        }
        if (!reuse) {
            // The side that closes first holds a port for a minute; a fast run would use ours up.
            request = request.newBuilder().header("Connection", "close").build();
        }
        attempt.sent = true;
        Response response = chain.proceed(request);
        attempt.status = response.code();
        lastUsed.put(socket, System.nanoTime());
        if (response.protocol() == Protocol.HTTP_1_0 && !"keep-alive".equalsIgnoreCase(response.header("Connection"))) {
            stopReusing();
        }
        return ACTED_ON.contains(response.code())
                ? response.newBuilder().code(INERT_STATUS).build()
                : response;
    }
}
