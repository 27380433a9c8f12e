package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.api.Definitions;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;

/** The plainer schemas that a composed one can be met by: its branches, subtypes and conditional cases. */
final class Alternatives {
    private Alternatives() {}

    /** Empty if the schema leaves no choice. */
    static List<Schema> of(Schema schema) {
        List<Schema> branches = schema.branches();
        if (!branches.isEmpty()) {
            // A subtype inherits its parent's oneOf, in which it is itself a branch.
            boolean chosen = schema.get("discriminator").isObject()
                    && !schema.name().isEmpty()
                    && branches.stream().anyMatch(branch -> branch.name().equals(schema.name()));
            return chosen ? List.of() : branches;
        }
        if (schema.keywords().has("if")) {
            ObjectNode plain = Json.object();
            schema.keywords().properties().forEach(entry -> plain.set(entry.getKey(), entry.getValue()));
            plain.remove(List.of("if", "then", "else"));
            return List.of(
                    allOf(schema, schema.get("if"), schema.get("then"), plain),
                    allOf(schema, schema.get("else"), plain));
        }
        return subtypes(schema);
    }

    /** The value that the discriminator must have for this schema: its key in the mapping, else its name. */
    static String tag(Schema schema) {
        for (Map.Entry<String, JsonNode> entry :
                schema.get("discriminator").path("mapping").properties()) {
            String target = entry.getValue().asText();
            if (target.substring(target.lastIndexOf('/') + 1).equals(schema.name())) {
                return entry.getKey();
            }
        }
        return schema.name();
    }

    /** The member that tells the subtypes apart, or empty. */
    static String discriminator(Schema schema) {
        JsonNode declared = schema.get("discriminator");
        return declared.isTextual()
                ? declared.asText()
                : declared.path("propertyName").asText("");
    }

    private static List<Schema> subtypes(Schema schema) {
        JsonNode definitions = schema.definitions().json();
        if (!definitions.path(schema.name()).has("discriminator")) {
            return List.of();
        }
        String parent = Definitions.PREFIX + schema.name();
        return definitions.properties().stream()
                .filter(child -> Json.elements(child.getValue().path("allOf")).stream()
                        .anyMatch(part -> part.path("$ref").asText().equals(parent)))
                .map(child ->
                        allOf(schema, Json.object().put("$ref", Definitions.PREFIX + child.getKey()), schema.source()))
                .toList();
    }

    private static Schema allOf(Schema beside, JsonNode... parts) {
        ObjectNode all = Json.object();
        Stream.of(parts).filter(JsonNode::isObject).forEach(all.putArray("allOf")::add);
        return beside.definitions().schema(all);
    }
}
