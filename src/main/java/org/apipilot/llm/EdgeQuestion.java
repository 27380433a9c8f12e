package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.event.ModelCall;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.Proposal;

/** Which of the shortlisted fields feed these inputs? */
record EdgeQuestion(Api api, List<Shortlist> shortlists, Prompt prompt) implements Question {
    /** Two edges for each of this many inputs fit the reply's tokens. */
    private static final int MAX_INPUTS = 4;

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
            ObjectNode item = Descriptions.operation(
                    "target", api.operation(shortlist.input().operation()));
            item.setAll(Descriptions.input(shortlist.input(), 160));
            ArrayNode candidates = item.putArray("candidates");
            shortlist
                    .entries()
                    .forEach(entry -> candidates.add(
                            Descriptions.field(api.operation(entry.field().operation()), entry.field())));
            data.add(item);
        }
        return new EdgeQuestion(api, List.copyOf(shortlists), template.about(data));
    }

    @Override
    public String list() {
        return "edges";
    }

    @Override
    public List<String> names() {
        return List.of("source", "field", "target", "input");
    }

    @Override
    public List<Advice> read(List<JsonNode> answers, ModelCall call) {
        return answers.stream()
                .flatMap(answer -> read(answer, call).stream())
                .distinct()
                .toList();
    }

    @Override
    public List<Advice> unanswered() {
        return List.of(new Advice.Unjudged(shortlists));
    }

    private Optional<Advice> read(JsonNode answer, ModelCall call) {
        Optional<Operation> source = DocumentNames.operation(api, Replies.text(answer, "source"));
        Optional<Operation> target = DocumentNames.operation(api, Replies.text(answer, "target"));
        if (source.isEmpty() || target.isEmpty()) {
            return invented(answer, "operation " + Replies.text(answer, source.isEmpty() ? "source" : "target"), call);
        }
        String sourceName = source.get().name();
        String targetName = target.get().name();
        List<Field> offered = shortlists.stream()
                .flatMap(shortlist -> shortlist.entries().stream())
                .filter(entry -> entry.field().operation().equals(sourceName))
                .map(entry -> entry.field().field())
                .toList();
        List<Shortlist> asked = shortlists.stream()
                .filter(shortlist -> shortlist.input().operation().equals(targetName))
                .toList();
        Optional<Field> field = DocumentNames.field(source.get(), Replies.text(answer, "field"), offered);
        Optional<Input> input = DocumentNames.among(
                        asked.stream()
                                .map(shortlist -> shortlist.input().input())
                                .toList(),
                        Replies.text(answer, "input"))
                .or(() -> DocumentNames.input(target.get(), Replies.text(answer, "input")));
        if (field.isEmpty() || input.isEmpty()) {
            String lacking = field.isEmpty()
                    ? "field " + Replies.text(answer, "field") + " of " + sourceName
                    : "input " + Replies.text(answer, "input") + " of " + targetName;
            return invented(answer, lacking, call);
        }
        // An answer to what was not asked is how instructions hidden in a description would show.
        EdgeKey key = new EdgeKey(sourceName, field.get(), targetName, input.get());
        return asked.stream()
                .filter(shortlist -> shortlist.input().input().equals(input.get()))
                .filter(shortlist -> !offered.isEmpty() && !sourceName.equals(targetName))
                .findFirst()
                .map(shortlist -> new Advice.Proposed(key, type(answer, key), proposal(answer, key, shortlist, call)));
    }

    private static Proposal proposal(JsonNode answer, EdgeKey key, Shortlist shortlist, ModelCall call) {
        double similarity = shortlist.entries().stream()
                .filter(entry -> entry.field().operation().equals(key.source())
                        && entry.field().field().equals(key.field()))
                .mapToDouble(Shortlist.Entry::similarity)
                .max()
                .orElse(0);
        double score = 0.5 + 0.3 * Math.max(0, Math.min(1, similarity));
        return new Proposal(Origin.LLM, score, Replies.text(answer, "explanation"), call.model(), call.id());
    }

    private static Edge.Type type(JsonNode answer, EdgeKey key) {
        return Stream.of(Edge.Type.values())
                .filter(type -> Words.label(type).equalsIgnoreCase(Replies.text(answer, "type")))
                .findFirst()
                .orElse(key.requireInput().inPath() ? Edge.Type.IDENTIFIER : Edge.Type.SCHEMA);
    }

    private static Optional<Advice> invented(JsonNode answer, String lacking, ModelCall call) {
        return Optional.of(new Advice.Invented(new Phantom(
                Replies.text(answer, "source"),
                Replies.text(answer, "field"),
                Replies.text(answer, "target"),
                Replies.text(answer, "input"),
                Replies.text(answer, "explanation"),
                lacking,
                call.model(),
                call.id())));
    }
}
