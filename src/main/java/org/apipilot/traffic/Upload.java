package org.apipilot.traffic;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLConnection;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;

/** A file's content as it stands in a call's body: {@code {"$file": name, "type": …, "base64": …}}. */
public record Upload(String fileName, String mediaType, Bytes content) {
    /** The session keeps a copy with each request. */
    private static final long MAX_BYTES = 16L << 20;

    public static final String LIMIT = (MAX_BYTES >> 20) + " MiB";

    public static Optional<Upload> from(JsonNode node) {
        if (!node.path("$file").isTextual() || !node.path("base64").isTextual()) {
            return Optional.empty();
        }
        return Optional.of(new Upload(
                node.path("$file").asText(),
                node.path("type").asText(),
                Bytes.fromBase64(node.path("base64").asText())));
    }

    /** @throws UserError if the file cannot be read, or is larger than {@link #LIMIT} */
    public static Upload read(Path file) {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new UserError(file + " is larger than " + LIMIT + ", the limit for an upload");
            }
            String name = String.valueOf(file.getFileName());
            String type = Objects.requireNonNullElse(
                    URLConnection.guessContentTypeFromName(name), "application/octet-stream");
            return new Upload(name, type, Bytes.of(Files.readAllBytes(file)));
        } catch (NoSuchFileException e) {
            throw new UserError("cannot read " + file + ": no such file or folder", e);
        } catch (IOException e) {
            throw new UserError(
                    "cannot read " + file + ": "
                            + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
                    e);
        }
    }

    public JsonNode toJson() {
        return Json.object().put("$file", fileName).put("type", mediaType).put("base64", content.base64());
    }
}
