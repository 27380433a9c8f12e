package org.apipilot.llm;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.langchain4j.http.client.HttpClient;
import dev.langchain4j.http.client.HttpClientBuilder;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.http.client.SuccessfulHttpResponse;
import dev.langchain4j.http.client.sse.ServerSentEvent;
import dev.langchain4j.http.client.sse.ServerSentEventListener;
import dev.langchain4j.http.client.sse.ServerSentEventParser;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apipilot.common.Json;
import org.apipilot.common.Words;

/**
 * Sends langchain4j's requests through {@link OllamaHttp}, as its own client bounds neither a slow body nor a long one.
 * A streamed request returns when its answer has ended.
 *
 * @param extras members to set in a streamed request, where langchain4j has no way to
 */
record BoundedClient(OllamaHttp http, Duration deadline, CompletableFuture<?> abandoned, ObjectNode extras)
        implements HttpClient, HttpClientBuilder {
    @Override
    public SuccessfulHttpResponse execute(HttpRequest request) {
        StringBuilder body = new StringBuilder();
        http.post(URI.create(request.url()), request.body(), deadline, abandoned, body::append);
        return SuccessfulHttpResponse.builder()
                .statusCode(200)
                .body(body.toString())
                .build();
    }

    @Override
    public void execute(HttpRequest request, ServerSentEventParser parser, ServerSentEventListener listener) {
        ObjectNode body = ((ObjectNode) Json.parse(request.body())).setAll(extras);
        http.post(URI.create(request.url()), body.toString(), deadline, abandoned, line -> {
            // Once the status line has gone out, Ollama can report a failure only in the stream.
            String error = Json.parse(line).path("error").asText("");
            if (!error.isEmpty()) {
                throw new OllamaFailure(OllamaFailure.Kind.REFUSED, "Ollama broke off: " + Words.clip(error, 200));
            }
            listener.onEvent(new ServerSentEvent(null, line));
        });
    }

    @Override
    public Duration connectTimeout() {
        return deadline;
    }

    @Override
    public HttpClientBuilder connectTimeout(Duration ignored) {
        return this;
    }

    @Override
    public Duration readTimeout() {
        return deadline;
    }

    @Override
    public HttpClientBuilder readTimeout(Duration ignored) {
        return this;
    }

    @Override
    public HttpClient build() {
        return this;
    }
}
