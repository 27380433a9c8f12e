package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Schema;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Upload;

/** A request body as bytes, with the {@code Content-Type} to send. */
record Payload(String contentType, Bytes content) {
    static final Payload NONE = new Payload("", Bytes.EMPTY);

    static Payload of(Operation operation, Call call) {
        String type = call.mediaType();
        String bare = type.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
        JsonNode body = call.body();
        Optional<Media> media = operation.bodies().stream()
                .filter(one -> one.type().equals(type))
                .findFirst();
        JsonNode encoding = media.map(Media::encoding).orElse(Json.missing());
        if (bare.startsWith("multipart/")) {
            return Multipart.of(bare, body, encoding);
        }
        Optional<Upload> file = Upload.from(body);
        if (file.isPresent()) {
            return new Payload(type, file.get().content());
        }
        String text;
        if (Media.isJson(bare)) {
            text = json(body);
        } else if (bare.equals("application/x-www-form-urlencoded") && body.isObject()) {
            text = form(body, encoding);
        } else if ((bare.endsWith("/xml") || bare.endsWith("+xml")) && body.isContainerNode()) {
            text = Xml.of(body, media.map(Media::schema).orElseGet(Schema::any));
        } else if ((bare.endsWith("ndjson") || bare.endsWith("jsonl")) && body.isArray()) {
            text = Json.elements(body).stream().map(line -> json(line) + "\n").collect(Collectors.joining());
        } else {
            text = Styles.text(body);
        }
        return new Payload(type, Bytes.of(text));
    }

    /** JSON cannot hold a file's bytes, so a file inside it is written in base64. */
    static String json(JsonNode value) {
        String text = value.toString();
        return text.contains("\"$file\"") ? inlined(value).toString() : text;
    }

    private static JsonNode inlined(JsonNode value) {
        if (value.isArray()) {
            return Json.array()
                    .addAll(Json.elements(value).stream().map(Payload::inlined).toList());
        }
        if (!Styles.hasMembers(value)) {
            return value.isObject() ? value.path("base64") : value;
        }
        ObjectNode copy = Json.object();
        value.properties().forEach(member -> copy.set(member.getKey(), inlined(member.getValue())));
        return copy;
    }

    static String form(JsonNode fields, JsonNode encoding) {
        List<String> pairs = new ArrayList<>();
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            JsonNode rule = encoding.path(field.getKey());
            JsonNode value = field.getValue();
            // OpenAPI: without a style, an object in a form is written as JSON.
            boolean styled = rule.has("style") || rule.has("explode");
            if (!styled
                    && (Styles.hasMembers(value)
                            || Media.isJson(rule.path("contentType").asText()))) {
                value = TextNode.valueOf(json(value));
            }
            String style = rule.path("style").asText("form");
            pairs.addAll(Styles.pairs(
                    field.getKey(), value, style, rule.path("explode").asBoolean(style.equals("form")), Urls::encode));
        }
        return String.join("&", pairs);
    }
}
