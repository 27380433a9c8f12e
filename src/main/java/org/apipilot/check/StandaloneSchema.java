package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apipilot.api.Definitions;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;

/** A response's schema as the checks assert it, as one JSON Schema that any validator can read. */
public final class StandaloneSchema {
    private StandaloneSchema() {}

    public static JsonNode of(Schema schema) {
        DirectedSchemas directed = new DirectedSchemas(schema.definitions(), Direction.RESPONSE);
        ObjectNode root = Json.object();
        root.putArray("allOf").add(directed.rewrite(schema.source()).deepCopy());
        ObjectNode definitions = Json.object();
        Deque<JsonNode> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            JsonNode node = open.remove();
            String reference = node.path("$ref").asText();
            if (node instanceof ObjectNode holder && reference.startsWith("urn:")) {
                String name = reference
                        .substring(reference.lastIndexOf(':') + 1)
                        .replace('%', '_')
                        .replace('+', '_');
                holder.put("$ref", Definitions.PREFIX + name);
                if (!definitions.has(name)) {
                    definitions.set(name, Json.parse(directed.definition(reference)));
                    open.add(definitions.get(name));
                }
            }
            node.forEach(open::add);
        }
        return definitions.isEmpty() ? root : root.set("$defs", definitions);
    }
}
