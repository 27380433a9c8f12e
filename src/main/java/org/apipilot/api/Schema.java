package org.apipilot.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apipilot.common.Json;
import org.jspecify.annotations.Nullable;

/** A lazy view of a JSON Schema 2020-12 schema, so that recursive ones are followed only as far as they are read. */
public final class Schema {
    /** The JSON type that a schema asks for. */
    public enum Type {
        STRING,
        INTEGER,
        NUMBER,
        BOOLEAN,
        ARRAY,
        OBJECT,
        ANY
    }

    private final JsonNode source;
    private final Definitions definitions;
    private volatile @Nullable ObjectNode flat;
    private volatile @Nullable Map<String, Schema> properties;

    Schema(JsonNode source, Definitions definitions) {
        this.source = source;
        this.definitions = definitions;
    }

    /** A schema that stands alone, with its own {@code $defs} if it has references. */
    public static Schema of(JsonNode node) {
        return new Definitions(node.path("$defs")).schema(node);
    }

    public static Schema any() {
        return of(Json.object());
    }

    /** The schema as written, references included. */
    public JsonNode source() {
        return source;
    }

    public Definitions definitions() {
        return definitions;
    }

    /** The keywords, with references followed and {@code allOf} merged. Not to be changed. */
    public JsonNode keywords() {
        ObjectNode known = flat;
        if (known == null) {
            known = definitions.flatten(source);
            flat = known;
        }
        return known;
    }

    public JsonNode get(String keyword) {
        return keywords().path(keyword);
    }

    /** The name of the definition that this refers to; empty for an inline schema. */
    public String name() {
        JsonNode reference = source.has("$ref")
                ? source.path("$ref")
                : source.path("allOf").path(0).path("$ref");
        return Definitions.nameOf(reference.asText());
    }

    public Type type() {
        JsonNode declared = get("type");
        for (JsonNode name : declared.isArray() ? declared : List.of(declared)) {
            Type type = switch (name.asText()) {
                case "string" -> Type.STRING;
                case "integer" -> Type.INTEGER;
                case "number" -> Type.NUMBER;
                case "boolean" -> Type.BOOLEAN;
                case "array" -> Type.ARRAY;
                case "object" -> Type.OBJECT;
                default -> Type.ANY;
            };
            if (type != Type.ANY) {
                return type;
            }
        }
        if (keywords().has("properties") || get("additionalProperties").isObject()) {
            return Type.OBJECT;
        }
        return keywords().has("items") ? Type.ARRAY : Type.ANY;
    }

    public boolean scalar() {
        return type() != Type.OBJECT && type() != Type.ARRAY;
    }

    public String format() {
        return get("format").asText("");
    }

    public String description() {
        return get("description").asText("");
    }

    public boolean readOnly() {
        return get("readOnly").asBoolean();
    }

    public boolean writeOnly() {
        return get("writeOnly").asBoolean();
    }

    /** Whether a value is a file's content. */
    public boolean binary() {
        return format().equals("binary");
    }

    /** The value that a text stands for where all is text, as in a URL or a form. It stays text unless the type asks for more. */
    public JsonNode read(String text) {
        JsonNode parsed = type() == Type.STRING || type() == Type.ANY ? Json.missing() : Json.parse(text);
        return parsed.isMissingNode() ? TextNode.valueOf(text) : parsed;
    }

    /** The values of {@code enum} or {@code const}, without null. */
    public List<JsonNode> allowed() {
        if (!keywords().has("const") && !keywords().has("enum")) {
            return List.of();
        }
        List<JsonNode> values = keywords().has("const") ? List.of(get("const")) : Json.elements(get("enum"));
        return values.stream().filter(value -> !value.isNull()).toList();
    }

    public boolean requires(String member) {
        for (JsonNode name : get("required")) {
            if (name.asText().equals(member)) {
                return true;
            }
        }
        return false;
    }

    public Map<String, Schema> properties() {
        Map<String, Schema> known = properties;
        if (known == null) {
            Map<String, Schema> members = new LinkedHashMap<>();
            get("properties")
                    .properties()
                    .forEach(member -> members.put(member.getKey(), definitions.schema(member.getValue())));
            known = Collections.unmodifiableMap(members);
            properties = known;
        }
        return known;
    }

    public Schema items() {
        return definitions.schema(get("items"));
    }

    /** The alternatives of {@code oneOf} or {@code anyOf}, each merged with the keywords beside them; null is left out. */
    public List<Schema> branches() {
        String keyword = keywords().has("oneOf") ? "oneOf" : "anyOf";
        if (!keywords().has(keyword)) {
            return List.of();
        }
        ObjectNode shared = Json.object();
        keywords().properties().forEach(entry -> shared.set(entry.getKey(), entry.getValue()));
        shared.remove(keyword);
        return Json.elements(get(keyword)).stream()
                .filter(branch -> !branch.path("type").asText().equals("null"))
                .map(branch -> definitions.schema(shared.isEmpty() ? branch : Definitions.allOf(branch, shared)))
                .toList();
    }

    /** This schema with some keywords replaced. */
    public Schema with(JsonNode replaced) {
        if (replaced.isEmpty()) {
            return this;
        }
        ObjectNode merged = Json.object();
        keywords().properties().forEach(entry -> merged.set(entry.getKey(), entry.getValue()));
        replaced.properties().forEach(entry -> merged.set(entry.getKey(), entry.getValue()));
        return definitions.schema(merged);
    }

    @Override
    public String toString() {
        return source.toString();
    }
}
