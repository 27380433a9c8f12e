package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apipilot.common.Json;

/** The {@code type} keyword, and the many ways to say that null is allowed. */
final class SchemaTypes {
    private static final List<String> COMPOSITIONS = List.of("$ref", "allOf", "oneOf", "anyOf");

    private SchemaTypes() {}

    static void copy(JsonNode raw, ObjectNode out) {
        Set<String> types = new LinkedHashSet<>();
        for (String written : names(raw)) {
            String name = written.toLowerCase(Locale.ROOT);
            switch (name) {
                case "string", "integer", "number", "boolean", "array", "object", "null" -> types.add(name);
                case "int", "long", "int32", "int64" -> types.add("integer");
                case "float", "double", "decimal" -> types.add("number");
                case "bool" -> types.add("boolean");
                case "file", "binary", "date", "date-time", "datetime", "uuid" -> {
                    types.add("string");
                    out.put("format", name.equals("file") ? "binary" : name.equals("datetime") ? "date-time" : name);
                }
                default -> {}
            }
        }
        if (!raw.has("format") && raw.path("contentEncoding").asText().equals("base64")) {
            out.put("format", "byte");
        } else if (!raw.has("format")
                && !raw.has("contentEncoding")
                && MediaTypes.isBinary(raw.path("contentMediaType").asText())) {
            types.add("string");
            out.put("format", "binary");
        }
        set(out, types);
    }

    static List<String> names(JsonNode schema) {
        JsonNode type = schema.path("type");
        if (type.isArray()) {
            return Json.elements(type).stream().map(JsonNode::asText).toList();
        }
        return type.isTextual() ? List.of(type.asText()) : List.of();
    }

    /** The one type besides null; empty if there are none or several. */
    static String single(JsonNode schema) {
        List<String> names = new ArrayList<>(names(schema));
        names.remove("null");
        return names.size() == 1 ? names.get(0) : "";
    }

    private static void set(ObjectNode schema, Set<String> types) {
        if (types.size() == 1) {
            schema.put("type", types.iterator().next());
        } else if (!types.isEmpty()) {
            types.forEach(schema.putArray("type")::add);
        }
    }

    /** The schema widened to allow null. A composed one becomes one branch of two, its annotations staying outside. */
    static ObjectNode orNull(ObjectNode schema, Set<String> annotations) {
        if (!composed(schema) && !schema.has("const")) {
            admitNull(schema);
            return schema;
        }
        ObjectNode outer = Json.object();
        schema.properties().stream()
                .filter(keyword -> annotations.contains(keyword.getKey()))
                .forEach(keyword -> outer.set(keyword.getKey(), keyword.getValue()));
        schema.remove(annotations);
        ArrayNode branches = outer.putArray("anyOf");
        if (schema.size() == 1 && schema.path("anyOf") instanceof ArrayNode own) {
            branches.addAll(own);
        } else {
            branches.add(
                    schema.size() == 1 && schema.path("allOf").size() == 1
                            ? schema.path("allOf").path(0)
                            : schema);
        }
        branches.addObject().put("type", "null");
        return outer;
    }

    static void admitNull(ObjectNode schema) {
        if (schema.has("type")) {
            Set<String> types = new LinkedHashSet<>(names(schema));
            types.add("null");
            set(schema, types);
        }
        if (schema.path("enum") instanceof ArrayNode values
                && !Json.elements(values).contains(NullNode.getInstance())) {
            values.addNull();
        }
    }

    /** Folds "this plain type, or null" into a type array, which is what {@code nullable} becomes. */
    static ObjectNode withoutNullBranch(ObjectNode schema) {
        String keyword = schema.has("anyOf") ? "anyOf" : "oneOf";
        JsonNode branches = schema.path(keyword);
        if (branches.size() != 2 || schema.has("type")) {
            return schema;
        }
        int nullAt = branches.path(0).path("type").asText().equals("null") ? 0 : 1;
        if (branches.path(nullAt).path("type").asText().equals("null")
                && branches.path(1 - nullAt) instanceof ObjectNode other
                && other.has("type")
                && !other.has("const")
                && !composed(other)) {
            admitNull(other);
            schema.remove(keyword);
            other.properties().forEach(member -> schema.putIfAbsent(member.getKey(), member.getValue()));
        }
        return schema;
    }

    private static boolean composed(JsonNode schema) {
        return COMPOSITIONS.stream().anyMatch(schema::has);
    }
}
