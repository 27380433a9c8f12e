package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apipilot.api.Definitions;
import org.apipilot.common.Json;

/**
 * Rewrites a document's schemas into what is asserted in one direction. Only known keywords are copied, so
 * {@code $id}, {@code $schema} and outside references never reach the validator.
 */
final class DirectedSchemas {
    private static final String REFERENCE = "urn:definition:";
    private static final Set<String> NUMERIC = Set.of(
            "minimum",
            "maximum",
            "exclusiveMinimum",
            "exclusiveMaximum",
            "multipleOf",
            "minLength",
            "maxLength",
            "minItems",
            "maxItems",
            "minContains",
            "maxContains",
            "minProperties",
            "maxProperties");
    private static final Set<String> TYPES =
            Set.of("string", "integer", "number", "boolean", "array", "object", "null");

    private final Definitions definitions;
    private final Direction direction;

    DirectedSchemas(Definitions definitions, Direction direction) {
        this.definitions = definitions;
        this.direction = direction;
    }

    /** The definition that a rewritten reference names, as JSON text. */
    String definition(String reference) {
        String name = URLDecoder.decode(reference.substring(REFERENCE.length()), StandardCharsets.UTF_8);
        return rewrite(definitions.json().path(name)).toString();
    }

    JsonNode rewrite(JsonNode schema) {
        return rewrite(schema, Set.of());
    }

    private JsonNode rewrite(JsonNode schema, Set<String> hiddenAround) {
        if (schema.isBoolean()) {
            return schema;
        }
        ObjectNode out = Json.object();
        if (schema.path("format").asText().equals("binary")) {
            return out;
        }
        Set<String> hidden = new HashSet<>(hiddenAround);
        definitions.schema(schema).properties().forEach((name, member) -> {
            if (direction.hides(member)) {
                hidden.add(name);
            }
        });
        schema.properties().forEach(entry -> copy(entry.getKey(), entry.getValue(), hidden, out));
        for (String keyword : List.of("anyOf", "oneOf")) {
            if (schema.path(keyword).isArray() && !schema.path(keyword).isEmpty()) {
                out.withArrayProperty("allOf").add(choice(schema, keyword, hidden));
            }
        }
        return out;
    }

    private void copy(String keyword, JsonNode value, Set<String> hidden, ObjectNode out) {
        switch (keyword) {
            case "$ref" -> {
                if (value.asText().startsWith(Definitions.PREFIX)) {
                    String name = value.asText().substring(Definitions.PREFIX.length());
                    out.put(keyword, REFERENCE + URLEncoder.encode(name, StandardCharsets.UTF_8));
                }
            }
            case "type" -> {
                List<JsonNode> names = value.isArray() ? Json.elements(value) : List.of(value);
                if (names.stream().allMatch(name -> TYPES.contains(name.asText()))) {
                    out.set(keyword, value);
                }
            }
            case "pattern" -> {
                if (DocumentPattern.readable(value.asText())) {
                    out.put(keyword, value.asText());
                }
            }
            case "required" ->
                Json.elements(value).stream()
                        .filter(name -> !hidden.contains(name.asText()))
                        .forEach(name -> out.withArrayProperty(keyword).add(name.asText()));
            case "properties", "patternProperties", "dependentSchemas" ->
                value.properties()
                        .forEach(member ->
                                out.withObjectProperty(keyword).set(member.getKey(), rewrite(member.getValue())));
            case "allOf" -> value.forEach(part -> out.withArrayProperty(keyword).add(rewrite(part, hidden)));
            case "prefixItems" ->
                value.forEach(item -> out.withArrayProperty(keyword).add(rewrite(item)));
            case "then", "else" -> out.set(keyword, rewrite(value, hidden));
            case "items",
                    "contains",
                    "additionalProperties",
                    "propertyNames",
                    "unevaluatedProperties",
                    "unevaluatedItems",
                    "not",
                    "if" -> out.set(keyword, rewrite(value));
            case "enum", "const", "format", "uniqueItems", "dependentRequired" -> out.set(keyword, value);
            default -> {
                if (NUMERIC.contains(keyword) && value.isNumber()) {
                    out.set(keyword, value);
                }
            }
        }
    }

    /** A choice that fails with one error, titled by its keyword, and not with the errors of every branch. */
    private JsonNode choice(JsonNode schema, String keyword, Set<String> hidden) {
        ArrayNode branches = Json.array();
        schema.path(keyword).forEach(branch -> branches.add(rewrite(branch, hidden)));
        List<JsonNode> notNull = Json.elements(branches).stream()
                .filter(branch -> !branch.path("type").asText().equals("null"))
                .toList();
        ObjectNode choice = Json.object();
        if (branches.size() == 1) {
            return branches.get(0);
        }
        if (notNull.size() == 1) {
            choice.putObject("if").put("type", "null");
            return choice.set("else", notNull.get(0));
        }
        // Branches that overlap are common in documents, and no fault of the server's.
        boolean exclusive = direction == Direction.REQUEST && !schema.has("discriminator");
        choice.putObject("if").set(exclusive ? keyword : "anyOf", branches);
        choice.putObject("else").putObject("not").put("title", keyword);
        return choice;
    }
}
