package org.apipilot.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apipilot.common.Json;

/** A received request. Reading a part that is malformed throws a {@link Refusal}. */
final class Request {
    static final int MAX_BODY = 1 << 20;

    private final String method;
    private final URI uri;
    private final Headers headers;
    private final byte[] body;
    private final List<String> segments;
    private final ObjectNode variables = Json.object();

    Request(String method, URI uri, Headers headers, byte[] body) {
        this.method = method;
        this.uri = uri;
        this.headers = headers;
        this.body = body;
        this.segments = Arrays.stream(uri.getRawPath().split("/", -1))
                .skip(1)
                .map(segment -> decode(segment.replace("+", "%2B")))
                .toList();
    }

    String method() {
        return method;
    }

    List<String> segments() {
        return segments;
    }

    boolean is(String methodAndPath) {
        return methodAndPath.equals(method + " " + uri.getRawPath());
    }

    String header(String name) {
        return Objects.requireNonNullElse(headers.getFirst(name), "");
    }

    /** Who is asking: each token is an account. */
    String account() {
        return header("Authorization");
    }

    /** Names the path's segments after the variables of the template that it fits. */
    void bind(List<String> template) {
        for (int i = 0; i < template.size(); i++) {
            String part = template.get(i);
            if (part.startsWith("{")) {
                variables.put(part.substring(1, part.length() - 1), segments.get(i));
            }
        }
    }

    Inputs path() {
        return Inputs.ofText(variables);
    }

    Inputs query() {
        ObjectNode values = Json.object();
        for (String pair : Objects.requireNonNullElse(uri.getRawQuery(), "").split("&")) {
            String[] parts = pair.split("=", 2);
            String name = decode(parts[0]);
            if (values.has(name)) {
                // A repeated parameter is a list, which no input here takes.
                values.putArray(name);
            } else {
                values.put(name, parts.length == 2 ? decode(parts[1]) : "");
            }
        }
        return Inputs.ofText(values);
    }

    Inputs body() {
        if (body.length == 0) {
            throw new Refusal(400, "a body is required");
        }
        if (body.length > MAX_BODY) {
            throw new Refusal(413, "the body is larger than 1 MiB");
        }
        if (!header("Content-Type").split(";", 2)[0].strip().equalsIgnoreCase("application/json")) {
            throw new Refusal(415, "the body must be application/json");
        }
        return Inputs.ofJson("the body", json());
    }

    /** The body unchecked; a missing node if it is not JSON. */
    JsonNode json() {
        return Json.parse(new String(body, StandardCharsets.UTF_8));
    }

    private static String decode(String text) {
        return URLDecoder.decode(text, StandardCharsets.UTF_8);
    }
}
