package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.api.Slots;
import org.apipilot.common.Words;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.Proposal;

/**
 * Checks proposed edges against the document. One whose names are all real is a proposal, whether or not it was asked
 * for; any other is a phantom.
 *
 * @param shown the shortlists that the proposer saw, which settle what loose notation means
 * @param call the id of the call that gave the edges, or empty
 */
public record EdgeReader(Api api, List<Shortlist> shown, String model, String call) {
    public static final List<String> MEMBERS = List.of("source", "field", "target", "input");

    private record End<T>(String operation, T name) {}

    public List<Advice> read(List<JsonNode> edges) {
        return edges.stream().map(this::read).distinct().toList();
    }

    private Advice read(JsonNode edge) {
        List<Operation> sources = DocumentNames.operations(api, Replies.text(edge, "source"));
        List<Operation> targets = DocumentNames.operations(api, Replies.text(edge, "target"));
        if (sources.isEmpty() || targets.isEmpty()) {
            return invented(edge, "operation " + Replies.text(edge, sources.isEmpty() ? "source" : "target"));
        }
        String fieldName = Replies.text(edge, "field");
        String inputName = Replies.text(edge, "input");
        Optional<End<Input>> input = input(targets, inputName);
        if (input.isEmpty()) {
            return invented(edge, "input " + inputName + " of " + targets.get(0).name());
        }
        Optional<End<Field>> field = field(sources, fieldName, input.get().operation());
        if (field.isEmpty()) {
            return invented(edge, "field " + fieldName + " of " + sources.get(0).name());
        }
        String source = field.get().operation();
        Optional<String> target = source.equals(input.get().operation())
                ? sibling(input.get())
                : Optional.of(input.get().operation());
        if (target.isEmpty()) {
            return invented(edge, "other operation that " + source + " could feed with it");
        }
        EdgeKey key = new EdgeKey(
                source, field.get().name(), target.get(), input.get().name());
        return new Advice.Proposed(
                key,
                type(edge, key),
                new Proposal(Origin.LLM, score(key), Replies.text(edge, "explanation"), model, call));
    }

    /** No operation feeds itself, but the claim behind such an edge can be tried on another that takes the same input. */
    private Optional<String> sibling(End<Input> input) {
        String path = api.operation(input.operation()).path();
        return api.operations().stream()
                .filter(other -> other.path().startsWith(path) && !other.name().equals(input.operation()))
                .filter(other -> Slots.inputs(other).stream()
                        .anyMatch(slot -> slot.input().equals(input.name())))
                .map(Operation::name)
                .findFirst();
    }

    private Optional<End<Input>> input(List<Operation> targets, String name) {
        Stream<End<Input>> asked = targets.stream()
                .flatMap(target -> DocumentNames.among(
                        shown.stream()
                                .map(Shortlist::input)
                                .filter(slot -> slot.operation().equals(target.name()))
                                .map(InputSlot::input)
                                .toList(),
                        name)
                        // A name that is spelt in full is taken as it stands.
                        .filter(input ->
                                !name.contains(":") || Optional.of(input).equals(DocumentNames.input(target, name)))
                        .map(input -> new End<>(target.name(), input))
                        .stream());
        Stream<End<Input>> any = targets.stream()
                .flatMap(target ->
                        DocumentNames.input(target, name).map(input -> new End<>(target.name(), input)).stream());
        return Stream.concat(asked, any).findFirst();
    }

    private Optional<End<Field>> field(List<Operation> sources, String name, String target) {
        return sources.stream()
                .sorted(Comparator.comparing((Operation source) -> source.name().equals(target))
                        .thenComparing(source -> offered(source).isEmpty()))
                .flatMap(source ->
                        DocumentNames.field(source, name, offered(source))
                                .map(field -> new End<>(source.name(), field))
                                .stream())
                .findFirst();
    }

    private List<Field> offered(Operation source) {
        return shown.stream()
                .flatMap(shortlist -> shortlist.entries().stream())
                .map(Shortlist.Entry::field)
                .filter(field -> field.operation().equals(source.name()))
                .map(FieldSlot::field)
                .toList();
    }

    private double score(EdgeKey key) {
        double similarity = shown.stream()
                .filter(shortlist -> shortlist.input().operation().equals(key.target())
                        && shortlist.input().input().equals(key.input()))
                .flatMap(shortlist -> shortlist.entries().stream())
                .filter(entry -> entry.field().operation().equals(key.source())
                        && entry.field().field().equals(key.field()))
                .mapToDouble(Shortlist.Entry::similarity)
                .max()
                .orElse(0);
        return 0.5 + 0.3 * Math.max(0, Math.min(1, similarity));
    }

    private static Edge.Type type(JsonNode edge, EdgeKey key) {
        return Stream.of(Edge.Type.values())
                .filter(type -> Words.label(type).equalsIgnoreCase(Replies.text(edge, "type")))
                .findFirst()
                .orElse(key.requireField().hyperlink() ? Edge.Type.HYPERMEDIA : Edge.Type.IDENTIFIER);
    }

    private Advice invented(JsonNode edge, String lacking) {
        return new Advice.Invented(new Phantom(
                Replies.text(edge, "source"),
                Replies.text(edge, "field"),
                Replies.text(edge, "target"),
                Replies.text(edge, "input"),
                Replies.text(edge, "explanation"),
                lacking,
                model,
                call));
    }
}
