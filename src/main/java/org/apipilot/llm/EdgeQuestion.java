package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.api.Api;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.InputSlot;
import org.apipilot.common.Json;
import org.apipilot.event.ModelCall;

/** Which of the shortlisted fields feed these inputs? */
record EdgeQuestion(Api api, List<Shortlist> shortlists, Prompt prompt) implements Question {
    /** More would save instructions, but the first proposals would come later and two edges each might not fit the reply. */
    private static final int MAX_INPUTS = 8;

    /** The shortlists in order, as many to a question as fit the context. */
    static List<EdgeQuestion> batches(Api api, Prompt template, List<Shortlist> shortlists) {
        List<EdgeQuestion> questions = new ArrayList<>();
        List<Shortlist> open = shortlists.stream()
                .filter(shortlist -> !shortlist.entries().isEmpty())
                .toList();
        for (int from = 0; from < open.size(); ) {
            int count = Math.min(MAX_INPUTS, open.size() - from);
            EdgeQuestion question = of(api, template, open.subList(from, from + count));
            while (count > 1 && !question.prompt().fits()) {
                count--;
                question = of(api, template, open.subList(from, from + count));
            }
            questions.add(question);
            from += count;
        }
        return questions;
    }

    private static EdgeQuestion of(Api api, Prompt template, List<Shortlist> shortlists) {
        ArrayNode data = Json.array();
        for (Shortlist shortlist : shortlists) {
            InputSlot input = shortlist.input();
            ObjectNode item = data.addObject()
                    .put("target", input.operation())
                    .put("input", input.input().toString());
            String means = Descriptions.brief(input.schema(), input.description(), 160);
            if (!means.isEmpty()) {
                item.put("means", means);
            }
            ObjectNode candidates = item.putObject("candidates");
            for (Shortlist.Entry entry : shortlist.entries()) {
                FieldSlot field = entry.field();
                candidates
                        .withObjectProperty(field.operation())
                        .put(field.field().toString(), Descriptions.brief(field.schema(), field.description(), 80));
            }
        }
        return new EdgeQuestion(api, List.copyOf(shortlists), template.about(data));
    }

    @Override
    public String subject() {
        return "what feeds "
                + shortlists.stream()
                        .map(one -> one.input().input().leaf())
                        .distinct()
                        .collect(Collectors.joining(", "));
    }

    @Override
    public long urgency(Set<InputSlot> settled) {
        return shortlists.stream().filter(one -> !settled.contains(one.input())).count();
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
        return new EdgeReader(api, shortlists, call.model(), call.id()).read(answers);
    }
}
