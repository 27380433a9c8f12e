package org.apipilot.traffic;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;

/** A file's content as it stands in a call's body: {@code {"$file": name, "type": …, "base64": …}}. */
public record Upload(String fileName, String mediaType, Bytes content) {
    public static Optional<Upload> from(JsonNode node) {
        if (!node.path("$file").isTextual() || !node.path("base64").isTextual()) {
            return Optional.empty();
        }
        return Optional.of(new Upload(
                node.path("$file").asText(),
                node.path("type").asText(),
                Bytes.fromBase64(node.path("base64").asText())));
    }

    public JsonNode toJson() {
        return Json.object().put("$file", fileName).put("type", mediaType).put("base64", content.base64());
    }
}
