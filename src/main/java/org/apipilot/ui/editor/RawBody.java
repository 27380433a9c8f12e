package org.apipilot.ui.editor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apipilot.api.Media;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Upload;
import org.apipilot.ui.state.Transcript;

/** A call's body as text to edit. Forms and multipart bodies are written as JSON, and encoded when they are sent. */
final class RawBody {
    /** The name of the stand-in for text that is sent exactly as typed. */
    private static final String AS_TYPED = "as typed";

    private RawBody() {}

    static String of(Call call) {
        if (!call.hasBody()) {
            return "";
        }
        return asTyped(call)
                .orElseGet(() -> call.body().isTextual() && !Media.isJson(call.mediaType())
                        ? call.body().asText()
                        : Transcript.pretty(files(
                                call.body(),
                                file -> Json.object()
                                        .put("$file", file.path("$file").asText()))));
    }

    /** Text that is not JSON is sent all the same, since a tester may mean it. */
    static Call apply(Call call, String mediaType, String text) {
        if (text.isBlank()) {
            return call.withBody("", Json.missing());
        }
        JsonNode parsed = Json.parse(text);
        if (!Media.isJson(mediaType) && !parsed.isContainerNode()) {
            return call.withBody(mediaType, TextNode.valueOf(text));
        }
        List<JsonNode> attached = call.body().findParents("$file");
        return call.withBody(
                mediaType,
                parsed.isMissingNode()
                        ? new Upload(AS_TYPED, mediaType, Bytes.of(text)).toJson()
                        : files(
                                parsed,
                                named -> attached.stream()
                                        .filter(file -> file.path("$file").equals(named.path("$file")))
                                        .findFirst()
                                        .orElse(named)));
    }

    static Optional<String> asTyped(Call call) {
        return Upload.from(call.body())
                .filter(file -> file.fileName().equals(AS_TYPED))
                .map(file -> file.content().text());
    }

    private static JsonNode files(JsonNode node, UnaryOperator<JsonNode> replace) {
        if (node.has("$file")) {
            return replace.apply(node);
        }
        if (node.isArray()) {
            return Json.array()
                    .addAll(Json.elements(node).stream()
                            .map(item -> files(item, replace))
                            .toList());
        }
        ObjectNode copy = Json.object();
        node.properties().forEach(member -> copy.set(member.getKey(), files(member.getValue(), replace)));
        return node.isObject() ? copy : node;
    }
}
