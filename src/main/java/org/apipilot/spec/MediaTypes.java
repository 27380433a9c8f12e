package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import org.apipilot.api.Media;

/** What a media type's name says of a body. */
final class MediaTypes {
    static final String JSON = "application/json";
    static final String FORM = "application/x-www-form-urlencoded";
    static final String MULTIPART = "multipart/form-data";
    static final String BYTES = "application/octet-stream";

    private static final int BINARY_RANK = 7;

    private MediaTypes() {}

    static String bare(String type) {
        return type.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    static boolean isForm(String type) {
        return bare(type).equals(FORM) || bare(type).startsWith("multipart/");
    }

    static boolean isBinary(String type) {
        return type.contains("/") && !type.startsWith("*") && rank(type) == BINARY_RANK;
    }

    /** Lower for the types in which values are sent most faithfully. */
    static int rank(String type) {
        String bare = bare(type);
        if (Media.isJson(bare)) {
            return bare.equals(JSON) ? 0 : bare.contains("json-patch") ? 2 : 1;
        }
        if (isForm(bare)) {
            return bare.equals(FORM) ? 3 : 4;
        }
        if (bare.endsWith("/xml") || bare.endsWith("+xml")) {
            return 5;
        }
        return bare.startsWith("text/") || bare.contains("json") || bare.contains("yaml") ? 6 : BINARY_RANK;
    }

    /** A type that can be sent, for one that may be a range such as {@code image/*}. */
    static String concrete(String type, JsonNode rawSchema) {
        String bare = bare(type);
        if (bare.contains("/") && !bare.contains("*")) {
            return type.strip();
        }
        if (bare.startsWith("image/")) {
            return "image/png";
        }
        if (bare.startsWith("multipart/")) {
            return MULTIPART;
        }
        if (bare.endsWith("json") || bare.endsWith("xml")) {
            return bare.endsWith("json") ? JSON : "application/xml";
        }
        String schemaType = SchemaTypes.single(rawSchema);
        if (schemaType.equals("file") || rawSchema.path("format").asText().equals("binary")) {
            return BYTES;
        }
        return bare.startsWith("text/") || schemaType.equals("string") ? "text/plain" : JSON;
    }
}
