package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.api.Schema;
import org.apipilot.api.Slots;
import org.apipilot.common.Json;
import org.apipilot.event.ModelCall;

/** What feeds these operations' inputs? The model sees the operations themselves, and no shortlist. */
record FreeQuestion(Api api, List<Operation> targets, Prompt prompt) implements Question {
    private static final int MAX_TARGETS = 8;
    private static final int MAX_MEMBERS = 20;

    static List<FreeQuestion> batches(Api api, Prompt template, List<Operation> operations) {
        Map<String, ObjectNode> fields = new LinkedHashMap<>();
        List<Operation> asked = new ArrayList<>();
        Map<String, ObjectNode> described = new HashMap<>();
        for (Operation operation : operations) {
            ObjectNode target = target(operation);
            if (!target.path("inputs").isEmpty()) {
                asked.add(operation);
                described.put(operation.name(), target);
            }
            ObjectNode source = source(operation);
            if (!source.path("fields").isEmpty()) {
                fields.put(operation.name(), source);
            }
        }
        List<FreeQuestion> questions = new ArrayList<>();
        for (int from = 0; from < asked.size(); ) {
            ObjectNode data = Json.object();
            ArrayNode targets = data.putArray("targets");
            // The targets leave at least half of the room to the sources.
            while (from + targets.size() < asked.size()
                    && targets.size() < MAX_TARGETS
                    && (targets.isEmpty() || template.about(data).text().length() < Prompt.MAX_BYTES / 3)) {
                targets.add(described.get(asked.get(from + targets.size()).name()));
            }
            List<Operation> batch = List.copyOf(asked.subList(from, from + targets.size()));
            addSources(data, template, fields, batch);
            questions.add(new FreeQuestion(api, batch, template.about(data)));
            from += batch.size();
        }
        return questions;
    }

    /** As many as fit: those above the targets in the path hierarchy first, then those with the shortest paths. */
    private static void addSources(
            ObjectNode data, Prompt template, Map<String, ObjectNode> all, List<Operation> targets) {
        ArrayNode sources = data.putArray("sources");
        List<String> nearestFirst = all.keySet().stream()
                .sorted(Comparator.comparing((String name) -> targets.stream()
                                .noneMatch(target -> target.path().startsWith(name.substring(name.indexOf(' ') + 1))))
                        .thenComparingInt(name -> name.split("/").length))
                .toList();
        for (String name : nearestFirst) {
            sources.add(all.get(name));
            if (!template.about(data).fits()) {
                sources.remove(sources.size() - 1);
                return;
            }
        }
    }

    private static ObjectNode target(Operation operation) {
        ObjectNode target = Descriptions.operation("target", operation);
        ObjectNode inputs = target.putObject("inputs");
        Slots.inputs(operation).stream()
                .filter(slot -> slot.schema().scalar() && slot.schema().type() != Schema.Type.BOOLEAN)
                .sorted(Comparator.comparing(slot -> !slot.required()))
                .limit(MAX_MEMBERS)
                .forEach(slot -> inputs.put(
                        slot.input().toString(), Descriptions.brief(slot.schema(), slot.description(), 120)));
        return target;
    }

    private static ObjectNode source(Operation operation) {
        ObjectNode source = Json.object().put("source", operation.name());
        ObjectNode fields = source.putObject("fields");
        Slots.fields(operation).stream()
                .filter(slot -> slot.schema().type() != Schema.Type.BOOLEAN)
                .limit(MAX_MEMBERS)
                .forEach(slot ->
                        fields.put(slot.field().toString(), Descriptions.brief(slot.schema(), slot.description(), 60)));
        return source;
    }

    @Override
    public String subject() {
        return "what feeds " + targets.get(0).name()
                + (targets.size() == 1 ? "" : " and " + (targets.size() - 1) + " more");
    }

    @Override
    public String list() {
        return "edges";
    }

    @Override
    public List<String> names() {
        return EdgeReader.MEMBERS;
    }

    @Override
    public List<Advice> read(List<JsonNode> answers, ModelCall call) {
        return new EdgeReader(api, List.of(), call.model(), call.id()).read(answers);
    }
}
