package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apipilot.common.Json;
import org.apipilot.settings.Settings;

/** A server on loopback that answers by a function. */
final class ScriptedApi implements AutoCloseable {
    record Request(
            String method,
            String path,
            String query,
            JsonNode body,
            String text,
            com.sun.net.httpserver.Headers headers) {}

    record Reply(int status, String body, Map<String, String> headers) {
        Reply(int status, String body) {
            this(status, body, Map.of());
        }

        Reply with(String header, String value) {
            return new Reply(status, body, Map.of(header, value));
        }
    }

    private final HttpServer server;

    ScriptedApi(Function<Request, Reply> script) {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", exchange -> {
            String text = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            URI uri = exchange.getRequestURI();
            Reply reply = script.apply(new Request(
                    exchange.getRequestMethod(),
                    uri.getPath(),
                    Objects.toString(uri.getQuery(), ""),
                    Json.parse(text),
                    text,
                    exchange.getRequestHeaders()));
            byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            reply.headers().forEach(exchange.getResponseHeaders()::add);
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
    }

    /** A JSON reply written with single quotes. */
    static Reply reply(int status, String json) {
        return new Reply(status, json.replace('\'', '"'));
    }

    /** The id of a server's record, given how many came before it. */
    static String id(int earlier) {
        return new UUID(7919L * earlier + 1, 104_729).toString();
    }

    static Reply refusal(String message) {
        return new Reply(400, Json.object().put("message", message).toString());
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    Run run(String document, UnaryOperator<Settings> adjust) {
        return new Run(document, url(), List.of(), adjust);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
