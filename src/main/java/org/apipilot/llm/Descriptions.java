package org.apipilot.llm;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Words;

/** The document's parts as prompts show them: short, and without examples, which may hold real credentials. */
final class Descriptions {
    private static final int MAX_CHOICES = 8;

    private Descriptions() {}

    static ObjectNode operation(String role, Operation operation) {
        ObjectNode node = Json.object().put(role, operation.name());
        return with(node, "does", operation.summary().isBlank() ? operation.description() : operation.summary(), 100);
    }

    static ObjectNode input(InputSlot slot, int length) {
        ObjectNode node = Json.object().put("input", slot.input().toString()).put("is", type(slot.schema()));
        if (slot.required()) {
            node.put("required", true);
        }
        if (!slot.schema().allowed().isEmpty() && !Secrets.held(slot.input(), slot.schema())) {
            ArrayNode choices = node.putArray("oneOf");
            slot.schema().allowed().stream()
                    .limit(MAX_CHOICES)
                    .forEach(value -> choices.add(Secrets.clean(Json.text(value), 30)));
        }
        return with(node, "means", slot.description(), length);
    }

    /** A type and a meaning as one text. Most values are plain strings, so that type goes without saying. */
    static String brief(Schema schema, String description, int length) {
        String type = type(schema).equals("string") ? "" : type(schema);
        String meaning = Secrets.clean(description, length);
        return type.isEmpty() || meaning.isEmpty() ? type + meaning : type + ": " + meaning;
    }

    private static String type(Schema schema) {
        return Words.clip(Words.label(schema.type()) + " " + schema.format(), 30);
    }

    private static ObjectNode with(ObjectNode node, String name, String text, int length) {
        return text.isBlank() ? node : node.put(name, Secrets.clean(text, length));
    }
}
