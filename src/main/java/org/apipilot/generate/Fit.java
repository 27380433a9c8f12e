package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apipilot.check.Problem;
import org.apipilot.check.SchemaValidator;
import org.apipilot.model.Schema;

/** Decides whether a value may be offered as valid. */
final class Fit {
    private static final Set<String> INERT = Set.of(
            "type", "description", "title", "examples", "example", "default", "deprecated", "readOnly", "writeOnly",
            "xml", "externalDocs", "$defs");

    private final SchemaValidator validator = new SchemaValidator();

    /** Stricter than the validator, as servers do enforce formats such as {@code uuid}. */
    boolean accepts(Schema schema, JsonNode value) {
        if (value.isMissingNode() || (value.isTextual() && !Formats.admits(schema.format(), value.asText()))) {
            return false;
        }
        return plainlyFits(schema, value) || problems(schema, value).isEmpty();
    }

    List<Problem> problems(Schema schema, JsonNode value) {
        return validator.request(schema, value);
    }

    /** Most schemas only name a type, and need not be compiled. */
    private static boolean plainlyFits(Schema schema, JsonNode value) {
        boolean typed = switch (schema.type()) {
            case STRING -> value.isTextual();
            case INTEGER -> value.isIntegralNumber();
            case NUMBER -> value.isNumber();
            case BOOLEAN -> value.isBoolean();
            case ARRAY, OBJECT, ANY -> false;
        };
        return typed
                && schema.keywords().properties().stream()
                        .map(Map.Entry::getKey)
                        .allMatch(keyword -> INERT.contains(keyword) || keyword.startsWith("x-"));
    }
}
