package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apipilot.api.Schema;
import org.apipilot.check.Problem;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;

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
        // Among branches the formats of members count too, or a value could pass by one that it only seems to fit.
        boolean formatsCount = value.isTextual()
                || (value.isContainerNode() && !schema.branches().isEmpty());
        if (value.isMissingNode() || (formatsCount && !inFormat(schema, value, MAX_NESTING))) {
            return false;
        }
        return plainlyFits(schema, value) || problems(schema, value).isEmpty();
    }

    private boolean inFormat(Schema schema, JsonNode value, int nesting) {
        List<Schema> branches = nesting == 0 ? List.of() : schema.branches();
        if (branches.isEmpty()) {
            return value.isTextual() ? Formats.admits(schema.format(), value.asText()) : partsInFormat(schema, value);
        }
        List<Schema> admitting = branches.stream()
                .filter(branch -> inFormat(branch, value, nesting - 1))
                .toList();
        return admitting.size() == branches.size()
                || admitting.stream().anyMatch(branch -> problems(branch, value).isEmpty());
    }

    private boolean partsInFormat(Schema schema, JsonNode value) {
        if (value.isArray()) {
            return Json.elements(value).stream()
                    .skip(schema.get("prefixItems").size())
                    .allMatch(item -> inFormat(schema.items(), item, MAX_NESTING));
        }
        return value.properties().stream()
                .allMatch(member ->
                        inFormat(ValueBuilder.memberSchema(schema, member.getKey()), member.getValue(), MAX_NESTING));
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
