package org.apipilot.llm;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.llm.OllamaFailure.Kind;
import org.jspecify.annotations.Nullable;

/** Requests to one Ollama server: no proxy, no redirects, a deadline on the whole call and a cap on its bytes. */
final class OllamaHttp {
    private static final Duration CONNECT = Duration.ofSeconds(1);
    private static final int MAX_BYTES = 16 << 20;

    private final URI base;
    private @Nullable HttpClient client;

    OllamaHttp(String url) {
        base = OllamaAddress.parse(url);
    }

    String url() {
        return base.toString();
    }

    /** Whether anything listens. Far quicker than starting an HTTP client, which most launches then never need. */
    boolean listening() {
        int port = base.getPort() >= 0 ? base.getPort() : base.getScheme().equals("https") ? 443 : 80;
        try (Socket socket = new Socket(java.net.Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(base.getHost(), port), (int) CONNECT.toMillis());
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    String get(String path, Duration deadline) {
        StringBuilder body = new StringBuilder();
        send(
                HttpRequest.newBuilder(URI.create(base + path)).build(),
                deadline,
                new CompletableFuture<>(),
                body::append);
        return body.toString();
    }

    /**
     * Hands over each line of the answer as it comes, on another thread.
     *
     * @param abandoned hangs up when it completes
     */
    void post(URI address, String json, Duration deadline, CompletableFuture<?> abandoned, Consumer<String> lines) {
        HttpRequest request = HttpRequest.newBuilder(address)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        send(request, deadline, abandoned, lines);
    }

    private void send(HttpRequest request, Duration deadline, CompletableFuture<?> abandoned, Consumer<String> lines) {
        StringBuilder refusal = new StringBuilder();
        LineReader reader = new LineReader();
        CompletableFuture<HttpResponse<Void>> call = client().sendAsync(
                        request,
                        head -> HttpResponse.BodySubscribers.ofByteArrayConsumer(
                                chunk -> reader.take(chunk, head.statusCode() == 200 ? lines : refusal::append)));
        try {
            CompletableFuture.anyOf(call, reader.failure, abandoned).get(deadline.toMillis(), TimeUnit.MILLISECONDS);
            if (reader.failure.isDone()) {
                throw reader.failure.join();
            }
            if (abandoned.isDone()) {
                throw new OllamaFailure(Kind.ABANDONED, "abandoned");
            }
            requireAccepted(call.join().statusCode(), refusal.toString());
        } catch (TimeoutException e) {
            String limit = " within " + deadline.toSeconds() + " s (see --llm-timeout)";
            throw !reader.begun
                    ? new OllamaFailure(Kind.HOPELESS, "no answer" + limit)
                    : new OllamaFailure(Kind.REFUSED, "the answer did not end" + limit);
        } catch (ExecutionException e) {
            throw new OllamaFailure(Kind.REFUSED, "the connection failed");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new OllamaFailure(Kind.ABANDONED, "interrupted");
        } finally {
            // Hanging up makes Ollama stop generating.
            call.cancel(true);
        }
    }

    private static void requireAccepted(int status, String body) {
        if (status == 200) {
            return;
        }
        String said = Words.clip(Json.parse(body).path("error").asText(""), 200);
        Kind kind = switch (status) {
            case 400 -> Kind.UNSUPPORTED;
            case 429, 503 -> Kind.BUSY;
            case 401, 403, 404 -> Kind.HOPELESS;
            default -> Kind.REFUSED;
        };
        throw new OllamaFailure(kind, "Ollama answered " + status + (said.isEmpty() ? "" : ": " + said));
    }

    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .build();
        }
        return client;
    }

    /** Splits a body into lines. The JDK's own splitter would hold an endless line in memory. */
    private static final class LineReader {
        final CompletableFuture<OllamaFailure> failure = new CompletableFuture<>();
        volatile boolean begun;
        private long bytes;
        private final ByteArrayOutputStream line = new ByteArrayOutputStream();

        /** @param chunk empty at the end of the body */
        synchronized void take(Optional<byte[]> chunk, Consumer<String> lines) {
            begun = true;
            bytes += chunk.map(part -> part.length).orElse(0);
            if (bytes > MAX_BYTES) {
                failure.complete(new OllamaFailure(Kind.HOPELESS, "the answer does not end"));
                return;
            }
            try {
                for (byte next : chunk.orElse(new byte[] {'\n'})) {
                    if (next != '\n') {
                        line.write(next);
                    } else if (line.size() > 0 && !failure.isDone()) {
                        lines.accept(line.toString(StandardCharsets.UTF_8));
                        line.reset();
                    }
                }
            } catch (RuntimeException e) {
                failure.complete(OllamaFailure.behind(e));
            }
        }
    }
}
