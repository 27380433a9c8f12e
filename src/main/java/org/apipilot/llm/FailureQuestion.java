package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.api.Slots;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.event.ModelCall;
import org.apipilot.traffic.Exchange;

/** What would make this refused request succeed? */
record FailureQuestion(Operation operation, Exchange failure, List<InputSlot> inputs, Prompt prompt)
        implements Question {
    private static final int MAX_INPUTS = 24;
    private static final int MAX_CHANGES = 3;

    static FailureQuestion of(Operation operation, Exchange failure, Prompt template) {
        List<InputSlot> inputs = Slots.inputs(operation);
        ShownRequest request = new ShownRequest(failure, inputs);
        ObjectNode data = Descriptions.operation("operation", operation);
        data.set("request", request.values());
        data.put("status", failure.status()).put("answer", request.answer());
        ArrayNode described = data.putArray("inputs");
        String said = " " + Words.key(data.path("answer").asText()) + " ";
        inputs.stream()
                .filter(slot -> !slot.input().name().isEmpty())
                .sorted(Comparator.comparing((InputSlot slot) ->
                                !said.contains(" " + Words.key(slot.input().leaf()) + " "))
                        .thenComparing(
                                slot -> failure.call().value(slot.input()).isMissingNode()))
                .limit(MAX_INPUTS)
                .forEach(slot -> described.add(Descriptions.input(slot, 120)));
        while (!described.isEmpty() && !template.about(data).fits()) {
            described.remove(described.size() - 1);
        }
        return new FailureQuestion(operation, failure, inputs, template.about(data));
    }

    @Override
    public String subject() {
        return "why " + operation.name() + " was refused";
    }

    @Override
    public String list() {
        return "changes";
    }

    @Override
    public List<String> names() {
        return List.of("input", "action");
    }

    @Override
    public List<Advice> read(List<JsonNode> answers, ModelCall call) {
        return answers.stream()
                .flatMap(answer -> repair(answer).stream())
                .distinct()
                .limit(MAX_CHANGES)
                .toList();
    }

    /** The value need not fit the schema, since the document may be what is wrong. */
    private Optional<Advice> repair(JsonNode answer) {
        List<Input> documented = inputs.stream().map(InputSlot::input).toList();
        Optional<Input> named = DocumentNames.among(documented, Replies.text(answer, "input"));
        // A model never chooses the resource that a request acts on.
        if (named.isEmpty() || named.get().inPath()) {
            return Optional.empty();
        }
        Input input = named.get();
        boolean omit = Replies.text(answer, "action").equals("omit");
        JsonNode value = omit
                ? Json.missing()
                : Replies.value(
                        answer.path("value"),
                        input,
                        inputs.get(documented.indexOf(input)).schema());
        return (!omit && value.isMissingNode()) || value.equals(failure.call().value(input))
                ? Optional.empty()
                : Optional.of(new Advice.Repair(operation.name(), input, value, Replies.text(answer, "explanation")));
    }
}
