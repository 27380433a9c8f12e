package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apipilot.common.Json;

/** Rewrites one schema's keywords as JSON Schema 2020-12. What a validator could not read is repaired or left out. */
final class SchemaKeywords {
    /** Keywords that say nothing of which values are valid. */
    private static final Set<String> ANNOTATIONS =
            Set.of("title", "description", "default", "examples", "readOnly", "writeOnly", "deprecated", "xml");

    private final Schemas schemas;
    private final Version version;
    private final Consumer<String> warnings;

    SchemaKeywords(Schemas schemas, Version version, Consumer<String> warnings) {
        this.schemas = schemas;
        this.version = version;
        this.warnings = warnings;
    }

    ObjectNode normalise(JsonNode raw) {
        ObjectNode out = Json.object();
        if (raw.isBoolean() && !raw.asBoolean()) {
            out.putObject("not");
        }
        if (!raw.isObject()) {
            return out;
        }
        boolean refers = raw.path("$ref").isTextual();
        if (refers) {
            schemas.reference(raw).ifPresent(reference -> out.put("$ref", reference));
            if (raw.size() == 1) {
                return out;
            }
        }
        boolean annotationsOnly = refers && !version.hasModernSchemas();
        if (!annotationsOnly) {
            SchemaTypes.copy(raw, out);
        }
        for (Map.Entry<String, JsonNode> keyword : raw.properties()) {
            if (!annotationsOnly || ANNOTATIONS.contains(keyword.getKey())) {
                copy(keyword.getKey(), keyword.getValue(), raw, out);
            }
        }
        if (!annotationsOnly) {
            exclusive("exclusiveMinimum", "minimum", raw, out);
            exclusive("exclusiveMaximum", "maximum", raw, out);
            required(raw, out);
            allowed(raw, out);
        }
        List<JsonNode> examples =
                raw.path("examples").isArray() ? Json.elements(raw.path("examples")) : new ArrayList<>();
        examples.add(raw.path("example"));
        examples.add(raw.path("x-example"));
        addExamples(out, examples, SchemaTypes.single(out));
        boolean nullable =
                raw.path("nullable").asBoolean() || raw.path("x-nullable").asBoolean();
        return nullable ? SchemaTypes.orNull(out, ANNOTATIONS) : SchemaTypes.withoutNullBranch(out);
    }

    /** Puts examples ahead of those that the schema has, each as the given type where it spells one. */
    static void addExamples(ObjectNode schema, List<JsonNode> examples, String type) {
        Set<JsonNode> all = new LinkedHashSet<>();
        for (JsonNode example : examples) {
            if (!example.isMissingNode() && !example.isNull()) {
                all.add(Scalars.as(type, example));
            }
        }
        if (!all.isEmpty()) {
            schema.path("examples").forEach(all::add);
            schema.putArray("examples").addAll(all);
        }
    }

    private void copy(String keyword, JsonNode value, JsonNode raw, ObjectNode out) {
        JsonNode copied = switch (keyword) {
            case "title", "description", "format", "contentMediaType", "contentEncoding" ->
                value.isTextual() && !out.has(keyword) ? value : Json.missing();
            case "readOnly", "writeOnly", "deprecated", "uniqueItems" ->
                value.asBoolean() ? BooleanNode.TRUE : Json.missing();
            case "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum" -> number(value);
            case "multipleOf" -> number(value).decimalValue().signum() > 0 ? number(value) : Json.missing();
            case "minLength",
                    "maxLength",
                    "minItems",
                    "maxItems",
                    "minProperties",
                    "maxProperties",
                    "minContains",
                    "maxContains" -> count(value);
            case "default" -> Scalars.as(SchemaTypes.single(out), value);
            case "const" -> value;
            case "xml", "dependentRequired" -> value.isObject() ? value : Json.missing();
            case "pattern" ->
                pattern(value.asText("")).<JsonNode>map(TextNode::valueOf).orElse(Json.missing());
            case "discriminator" ->
                value.isTextual() || value.has("propertyName") ? schemas.discriminator(raw) : Json.missing();
            case "allOf", "anyOf", "oneOf", "prefixItems" -> list(value);
            case "properties", "patternProperties", "dependentSchemas" ->
                members(value, keyword.equals("patternProperties"));
            case "items" -> items(value, out);
            case "additionalProperties", "unevaluatedProperties", "unevaluatedItems" ->
                value.isBoolean() ? value : normalise(value);
            case "not", "if", "then", "else", "contains", "propertyNames" ->
                value.isObject() || value.isBoolean() ? normalise(value) : Json.missing();
            case "$dynamicRef", "$recursiveRef" -> {
                warnings.accept(
                        keyword + " " + value.asText() + " is not followed (any value stands in for that schema)");
                yield Json.missing();
            }
            default -> Json.missing();
        };
        if (!copied.isMissingNode()) {
            out.set(keyword, copied);
        }
    }

    private static JsonNode number(JsonNode value) {
        JsonNode number = Scalars.as("number", value);
        return number.isNumber() ? number : Json.missing();
    }

    private static JsonNode count(JsonNode value) {
        JsonNode number = number(value);
        return number.canConvertToInt() && number.intValue() >= 0 ? IntNode.valueOf(number.intValue()) : Json.missing();
    }

    private JsonNode list(JsonNode value) {
        ArrayNode list = Json.array();
        if (value.isArray()) {
            value.forEach(schema -> list.add(normalise(schema)));
        }
        return list.isEmpty() ? Json.missing() : list;
    }

    private JsonNode members(JsonNode value, boolean byPattern) {
        ObjectNode members = Json.object();
        for (Map.Entry<String, JsonNode> member :
                (value.path("$ref").isTextual() ? schemas.peek(value) : value).properties()) {
            (byPattern ? pattern(member.getKey()) : Optional.of(member.getKey()))
                    .ifPresent(name -> members.set(name, normalise(member.getValue())));
        }
        return members;
    }

    /** A list of schemas is the older spelling of a tuple; a list of one is a slip for that one. */
    private JsonNode items(JsonNode value, ObjectNode out) {
        if (value.isArray() && value.size() > 1) {
            out.set("prefixItems", list(value));
            return Json.missing();
        }
        return value.isBoolean() ? value : normalise(value.isArray() ? value.path(0) : value);
    }

    private Optional<String> pattern(String written) {
        String pattern = EcmaPatterns.toJava(written);
        try {
            return pattern.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Pattern.compile(pattern).pattern());
        } catch (PatternSyntaxException e) {
            warnings.accept("the pattern " + written + " cannot be read (" + e.getDescription()
                    + "); examples are used in its place");
            return Optional.empty();
        }
    }

    private static void exclusive(String keyword, String bound, JsonNode raw, ObjectNode out) {
        if (raw.path(keyword).booleanValue() && out.has(bound)) {
            out.set(keyword, out.remove(bound));
        }
    }

    private static void required(JsonNode raw, ObjectNode out) {
        Set<String> names = new LinkedHashSet<>();
        if (raw.path("required").isArray()) {
            raw.path("required").forEach(name -> names.add(name.asText()));
        }
        for (Map.Entry<String, JsonNode> property : raw.path("properties").properties()) {
            if (property.getValue().path("required").booleanValue()) {
                names.add(property.getKey());
            }
        }
        if (!names.isEmpty()) {
            names.forEach(out.putArray("required")::add);
        }
    }

    private static void allowed(JsonNode raw, ObjectNode out) {
        JsonNode values = raw.path("enum");
        if (!values.isArray() || values.isEmpty()) {
            return;
        }
        // Some generators list an array's allowed items on the array itself.
        boolean ofItems =
                SchemaTypes.single(out).equals("array") && !values.path(0).isArray();
        ObjectNode owner =
                !ofItems ? out : out.path("items") instanceof ObjectNode items ? items : out.putObject("items");
        Set<JsonNode> distinct = new LinkedHashSet<>();
        values.forEach(value -> distinct.add(Scalars.as(SchemaTypes.single(owner), value)));
        owner.putArray("enum").addAll(distinct);
        if (distinct.contains(NullNode.getInstance())
                || SchemaTypes.names(owner).contains("null")) {
            SchemaTypes.admitNull(owner);
        }
    }
}
