package org.apipilot.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A body in one media type.
 *
 * @param examples whole example bodies
 * @param encoding the OpenAPI 3 encoding object of a form or multipart body; may be missing
 */
public record Media(String type, Schema schema, List<JsonNode> examples, JsonNode encoding) {
    private static final Pattern STREAM =
            Pattern.compile("(?i)event-stream|ndjson|jsonl|json-seq|json-stream|stream\\+|stream=|x-mixed|raw-stream");

    /** Whether a body of this type may never end. */
    public static boolean isStream(String mediaType) {
        return STREAM.matcher(mediaType).find();
    }

    public static boolean isJson(String mediaType) {
        String bare = mediaType.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
        return bare.endsWith("/json") || bare.endsWith("+json");
    }
}
