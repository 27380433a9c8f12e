package org.apipilot.llm;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.llm.OllamaFailure.Kind;
import org.apipilot.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Requests to one Ollama server: no proxy, no redirects, a deadline on the whole call and a cap on its bytes. */
final class OllamaHttp {
    private static final Duration CONNECT = Duration.ofSeconds(1);
    private static final int MAX_BYTES = 16 << 20;

    private final URI base;
    private @Nullable HttpClient client;

    OllamaHttp(String url) {
        String whole = (url.contains("://") ? url : "http://" + url).strip().replaceAll("/+$", "");
        try {
            base = new URI(whole);
        } catch (URISyntaxException e) {
            throw notAnAddress();
        }
        if (base.getHost() == null
                || base.getPort() > 65_535
                || base.getUserInfo() != null
                || base.getQuery() != null
                || !Set.of("http", "https").contains(base.getScheme())) {
            throw notAnAddress();
        }
    }

    private static UserError notAnAddress() {
        return new UserError("the Ollama URL must look like " + Settings.Models.DEFAULT.ollamaUrl());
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
        return send(HttpRequest.newBuilder(URI.create(base + path)).build(), deadline);
    }

    String post(URI address, String json, Duration deadline) {
        return send(
                HttpRequest.newBuilder(address)
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(json))
                        .build(),
                deadline);
    }

    private String send(HttpRequest request, Duration deadline) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<Boolean> finished = new CompletableFuture<>();
        CompletableFuture<HttpResponse<Void>> call = client().sendAsync(
                        request, HttpResponse.BodyHandlers.ofByteArrayConsumer(chunk -> {
                            if (body.size() > MAX_BYTES) {
                                finished.complete(false);
                            } else {
                                chunk.ifPresent(body::writeBytes);
                            }
                        }));
        try {
            CompletableFuture.anyOf(call, finished).get(deadline.toMillis(), TimeUnit.MILLISECONDS);
            if (finished.isDone()) {
                throw new OllamaFailure(Kind.HOPELESS, "the answer does not end");
            }
            return accepted(call.join().statusCode(), body.toString(StandardCharsets.UTF_8));
        } catch (TimeoutException e) {
            throw new OllamaFailure(Kind.HOPELESS, "no answer within " + deadline.toSeconds() + " s");
        } catch (ExecutionException e) {
            throw new OllamaFailure(Kind.REFUSED, "the connection failed");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new OllamaFailure(Kind.HOPELESS, "interrupted");
        } finally {
            // Hanging up makes Ollama stop generating.
            call.cancel(true);
        }
    }

    private static String accepted(int status, String body) {
        if (status == 200) {
            return body;
        }
        String said = Words.clip(Json.parse(body).path("error").asText(""), 200);
        Kind kind = switch (status) {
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
}
