package org.apipilot.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apipilot.common.Json;

/** A document's named schemas, which {@code #/$defs/NAME} refers to. Each is viewed once and shared. */
public final class Definitions {
    public static final String PREFIX = "#/$defs/";

    private final JsonNode byName;
    private final Map<String, Schema> views = new ConcurrentHashMap<>();

    /** @param byName an object of JSON Schema 2020-12 schemas, under names that need no escaping in a reference */
    public Definitions(JsonNode byName) {
        this.byName = byName;
    }

    public JsonNode json() {
        return byName;
    }

    public Schema schema(JsonNode node) {
        if (node.size() == 1 && node.has("$ref")) {
            return views.computeIfAbsent(node.path("$ref").asText(), ref -> new Schema(node, this));
        }
        return new Schema(node, this);
    }

    static String nameOf(String reference) {
        return reference.substring(reference.lastIndexOf('/') + 1);
    }

    /** The schema with its own references followed and its {@code allOf} merged. Members stay lazy. */
    ObjectNode flatten(JsonNode node) {
        if (node instanceof ObjectNode object && !node.has("$ref") && !node.has("allOf")) {
            return object;
        }
        ObjectNode flat = Json.object();
        mergeInto(flat, node, new HashSet<>());
        return flat;
    }

    private void mergeInto(ObjectNode flat, JsonNode node, Set<String> followed) {
        for (Map.Entry<String, JsonNode> keyword : node.properties()) {
            if (!keyword.getKey().equals("$ref") && !keyword.getKey().equals("allOf")) {
                JsonNode earlier = flat.get(keyword.getKey());
                flat.set(
                        keyword.getKey(),
                        earlier == null ? keyword.getValue() : both(keyword.getKey(), earlier, keyword.getValue()));
            }
        }
        if (node.has("$ref") && followed.add(node.path("$ref").asText())) {
            mergeInto(flat, byName.path(nameOf(node.path("$ref").asText())), followed);
        }
        node.path("allOf").forEach(part -> mergeInto(flat, part, followed));
    }

    private static JsonNode both(String keyword, JsonNode first, JsonNode second) {
        return switch (keyword) {
            case "properties" -> {
                ObjectNode merged = Json.object();
                first.properties().forEach(member -> merged.set(member.getKey(), member.getValue()));
                second.properties()
                        .forEach(member -> merged.set(
                                member.getKey(),
                                merged.has(member.getKey())
                                        ? allOf(merged.path(member.getKey()), member.getValue())
                                        : member.getValue()));
                yield merged;
            }
            case "items" -> allOf(first, second);
            case "required" -> Json.array().addAll(Json.elements(first)).addAll(Json.elements(second));
            case "enum", "type" -> {
                List<JsonNode> common = first.isArray() ? Json.elements(first) : new ArrayList<>(List.of(first));
                common.retainAll(second.isArray() ? Json.elements(second) : List.of(second));
                yield !common.isEmpty()
                        ? Json.array().addAll(common)
                        : second.asText().equals("integer") ? second : first;
            }
            case "minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties" ->
                first.decimalValue().compareTo(second.decimalValue()) >= 0 ? first : second;
            case "maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties" ->
                first.decimalValue().compareTo(second.decimalValue()) <= 0 ? first : second;
            default -> first;
        };
    }

    static JsonNode allOf(JsonNode first, JsonNode second) {
        return Json.object().set("allOf", Json.array().add(first).add(second));
    }
}
