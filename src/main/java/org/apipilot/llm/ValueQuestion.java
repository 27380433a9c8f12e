package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;
import org.apipilot.event.ModelCall;

/** What values might these under-specified inputs take? */
record ValueQuestion(Operation operation, List<InputSlot> inputs, SchemaValidator validator, Prompt prompt)
        implements Question {
    private static final int MAX_INPUTS = 8;
    private static final int MAX_VALUES = 3;

    /** A model is never asked to guess a password or a token. */
    static List<ValueQuestion> batches(
            Operation operation, List<InputSlot> inputs, SchemaValidator validator, Prompt template) {
        List<InputSlot> open = inputs.stream()
                .filter(slot -> !Secrets.held(slot.input(), slot.schema()))
                .toList();
        List<ValueQuestion> questions = new ArrayList<>();
        for (int from = 0; from < open.size(); from += MAX_INPUTS) {
            List<InputSlot> batch = open.subList(from, Math.min(open.size(), from + MAX_INPUTS));
            ObjectNode data = Descriptions.operation("operation", operation);
            ArrayNode described = data.putArray("inputs");
            batch.forEach(slot -> described.add(Descriptions.input(slot, 200)));
            questions.add(new ValueQuestion(operation, batch, validator, template.about(data)));
        }
        return questions;
    }

    @Override
    public String subject() {
        return "values for " + operation.name();
    }

    @Override
    public String list() {
        return "inputs";
    }

    @Override
    public List<String> names() {
        return List.of("input");
    }

    @Override
    public List<Advice> read(List<JsonNode> answers, ModelCall call) {
        List<Input> asked = inputs.stream().map(InputSlot::input).toList();
        List<Advice> advice = new ArrayList<>();
        for (InputSlot slot : inputs) {
            List<JsonNode> values = answers.stream()
                    .filter(answer -> DocumentNames.among(asked, Replies.text(answer, "input"))
                            .equals(Optional.of(slot.input())))
                    .flatMap(answer -> Json.elements(answer.path("values")).stream())
                    .map(value -> Replies.value(value, slot.input(), slot.schema()))
                    .filter(value -> !value.isMissingNode()
                            && validator.request(slot.schema(), value).isEmpty())
                    .distinct()
                    .limit(MAX_VALUES)
                    .toList();
            if (!values.isEmpty()) {
                advice.add(new Advice.Values(operation.name(), slot.input(), values));
            }
        }
        return advice;
    }
}
