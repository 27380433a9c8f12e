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
    private static final int MAX_NESTING = 4;
    private static final Set<String> INERT = Set.of(
            "type",
            "description",
            "title",
            "examples",
            "example",
            "default",
            "deprecated",
            "readOnly",
            "writeOnly",
            "xml",
            "externalDocs",
            "$defs");

    private final SchemaValidator validator = new SchemaValidator();

    /** Stricter than the validator, as servers do enforce formats such as {@code uuid}. */
    boolean accepts(Schema schema, JsonNode value) {
        if (value.isMissingNode() || (value.isTextual() && !inFormat(schema, value, MAX_NESTING))) {
            return false;
        }
        return plainlyFits(schema, value) || problems(schema, value).isEmpty();
    }

    private boolean inFormat(Schema schema, JsonNode text, int nesting) {
        List<Schema> branches = nesting == 0 ? List.of() : schema.branches();
        return branches.isEmpty()
                ? Formats.admits(schema.format(), text.asText())
                : branches.stream()
                        .anyMatch(branch -> inFormat(branch, text, nesting - 1)
                                && problems(branch, text).isEmpty());
    }

    List<Problem> problems(Schema schema, JsonNode value) {
        return validator.request(schema, value);
    }

    /** The branch of a composed schema that the value fits; else the schema itself. */
    Schema branchOf(Schema schema, JsonNode value) {
        Schema branch = schema;
        for (int i = 0; i < MAX_NESTING; i++) {
            branch = branch.branches().stream()
                    .filter(inner -> accepts(inner, value))
                    .findFirst()
                    .orElse(branch);
        }
        return branch;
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
