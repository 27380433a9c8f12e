package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import org.apipilot.api.Input;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.generate.Values;

/** Reads a model's reply, which may not follow the schema that it was given. */
final class Replies {
    private static final int MAX_ANSWERS = 60;
    private static final int MAX_VALUE_LENGTH = 2000;

    private Replies() {}

    /** The well-formed answers; empty if the reply is not of the shape asked for. */
    static Optional<List<JsonNode>> answers(Question question, String reply) {
        int thought = reply.lastIndexOf("</think>");
        int start = reply.indexOf('{', reply.stripLeading().startsWith("<think>") ? thought : 0);
        int end = reply.lastIndexOf('}');
        JsonNode list = start < 0 || end < start
                ? Json.missing()
                : Json.parse(reply.substring(start, end + 1)).path(question.list());
        List<JsonNode> answers = Json.elements(list).stream()
                .filter(answer -> question.names().stream()
                        .allMatch(name -> answer.path(name).isTextual()))
                .limit(MAX_ANSWERS)
                .toList();
        return list.isArray() && (list.isEmpty() || !answers.isEmpty()) ? Optional.of(answers) : Optional.empty();
    }

    static String text(JsonNode answer, String name) {
        return Words.clip(answer.path(name).asText(""), 300);
    }

    /** A proposed value in its input's type and with reserved hosts; a missing node if it cannot be one. */
    static JsonNode value(JsonNode proposed, Input input, Schema schema) {
        String text = Json.text(proposed);
        if (proposed.isMissingNode()
                || proposed.isNull()
                || text.length() > MAX_VALUE_LENGTH
                || Secrets.isPlaceholder(text)) {
            return Json.missing();
        }
        JsonNode parsed = Json.parse(text);
        JsonNode value = switch (schema.type()) {
            case STRING -> TextNode.valueOf(text);
            case ANY -> parsed.isMissingNode() ? TextNode.valueOf(text) : parsed;
            case ARRAY ->
                parsed.isArray()
                        ? parsed
                        : Json.array()
                                .add(
                                        parsed.isMissingNode() || schema.items().type() == Schema.Type.STRING
                                                ? TextNode.valueOf(text)
                                                : parsed);
            case INTEGER, NUMBER, BOOLEAN, OBJECT -> parsed;
        };
        return Values.harmless(value, schema.format().endsWith("hostname") ? "host" : input.leaf());
    }
}
