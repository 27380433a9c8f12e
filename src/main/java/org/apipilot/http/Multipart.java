package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apipilot.api.Media;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Upload;

/** Writes a multipart body (RFC 7578). The boundary is not random, so that the same call gives the same bytes. */
final class Multipart {
    private static final String BOUNDARY = "apipilot-boundary";

    /** Each part's headers and content, one character to a byte. */
    private final List<String> parts = new ArrayList<>();

    private Multipart() {}

    static Payload of(String type, JsonNode body, JsonNode encoding) {
        Multipart multipart = new Multipart();
        if (Styles.hasMembers(body)) {
            body.properties()
                    .forEach(field -> multipart.field(field.getKey(), field.getValue(), encoding.path(field.getKey())));
        } else {
            multipart.field("file", body, Json.missing());
        }
        return multipart.join(type);
    }

    private void field(String name, JsonNode value, JsonNode rule) {
        String declared = rule.path("contentType").asText("").split(",", 2)[0].strip();
        String type = declared.contains("*") ? "" : declared;
        if (!value.isArray() || Media.isJson(type)) {
            part(name, value, type);
        } else if (rule.path("explode").asBoolean(true) || value.path(0).isContainerNode()) {
            value.forEach(item -> part(name, item, type));
        } else {
            part(
                    name,
                    TextNode.valueOf(
                            Styles.single(name, value, rule.path("style").asText(), false, UnaryOperator.identity())),
                    type);
        }
    }

    private void part(String name, JsonNode value, String declaredType) {
        StringBuilder head = new StringBuilder("Content-Disposition: form-data; name=").append(quoted(name));
        Optional<Upload> file = Upload.from(value);
        String type = declaredType;
        Bytes content;
        if (file.isPresent()) {
            head.append("; filename=").append(quoted(file.get().fileName()));
            type = Stream.of(declaredType, file.get().mediaType())
                    .filter(one -> !one.isEmpty())
                    .findFirst()
                    .orElse("application/octet-stream");
            content = file.get().content();
        } else if (value.isContainerNode()) {
            type = type.isEmpty() ? "application/json" : type;
            content = Bytes.of(Payload.json(value));
        } else {
            content = Bytes.of(Styles.text(value));
        }
        if (!type.isEmpty()) {
            head.append("\r\nContent-Type: ").append(type.replaceAll("\\p{Cntrl}", ""));
        }
        parts.add(octets(Bytes.of(head + "\r\n\r\n")) + octets(content));
    }

    private Payload join(String type) {
        String all = String.join("", parts);
        String boundary = BOUNDARY;
        for (int number = 1; all.contains(boundary); number++) {
            boundary = BOUNDARY + "-" + number;
        }
        StringBuilder body = new StringBuilder();
        for (String part : parts) {
            body.append("--").append(boundary).append("\r\n").append(part).append("\r\n");
        }
        body.append("--").append(boundary).append("--\r\n");
        return new Payload(
                type + "; boundary=" + boundary, Bytes.of(body.toString().getBytes(StandardCharsets.ISO_8859_1)));
    }

    private static String octets(Bytes bytes) {
        return new String(bytes.toArray(), StandardCharsets.ISO_8859_1);
    }

    private static String quoted(String name) {
        return '"'
                + name.replace("\"", "%22")
                        .replace("\r", "%0D")
                        .replace("\n", "%0A")
                        .replace("\\", "%5C")
                + '"';
    }
}
