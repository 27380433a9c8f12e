package org.apipilot.ui.editor;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.teach.Outcome;
import org.apipilot.traffic.Assertion;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;
import org.jspecify.annotations.Nullable;

/** One request in the editor: what is to be sent, where its values come from, what is expected, and what came of it. */
final class Step {
    private static final int MAX_FIELDS = 60;

    /** @param step the earlier step whose latest answer gives the value; null for a value from the pool */
    record Pick(Binding binding, @Nullable Step step) {}

    /** @param source the step that {@code SAME_AS} compares with */
    record Expected(Assertion assertion, @Nullable Step source) {
        /** Against the source's latest answer. */
        Assertion current() {
            return source == null
                    ? assertion
                    : Assertion.sameAs(
                            Objects.requireNonNull(assertion.field()),
                            source.exchangeId(),
                            Objects.requireNonNull(assertion.source()));
        }
    }

    final Operation operation;
    final Set<Input> unique = new LinkedHashSet<>();
    final Set<Input> added = new LinkedHashSet<>();
    final Map<Input, Pick> picks = new LinkedHashMap<>();
    final List<Expected> expected = new ArrayList<>();
    Call call;
    Optional<Outcome> outcome = Optional.empty();

    Step(Operation operation, Script.Step request, List<Step> earlier) {
        this.operation = operation;
        this.call = request.call();
        take(request, earlier);
    }

    /** Takes over a request as the engine made or sent it. */
    void take(Script.Step request, List<Step> earlier) {
        call = request.call();
        unique.addAll(request.unique());
        for (Binding binding : request.bindings()) {
            Pick known = picks.get(binding.input());
            if (known == null || known.step() == null) {
                picks.put(
                        binding.input(),
                        new Pick(
                                binding,
                                withExchange(earlier, binding.exchange()).orElse(null)));
            }
        }
    }

    static Optional<Step> withExchange(List<Step> steps, long exchange) {
        return steps.stream().filter(step -> step.exchangeId() == exchange).findFirst();
    }

    /** A value that the tester changes is no longer picked or made up. */
    void change(Call next) {
        Predicate<Input> changed = input -> !next.value(input).equals(call.value(input));
        unique.removeIf(changed);
        picks.keySet().removeIf(changed);
        call = next;
    }

    void set(Input input, JsonNode value) {
        boolean firstOfBody = input.inBody() && !call.hasBody() && !value.isMissingNode();
        Call next = call.with(input, value);
        change(
                firstOfBody
                        ? next.withBody(operation.body().map(Media::type).orElse(next.mediaType()), next.body())
                        : next);
    }

    void pick(Input input, JsonNode value, Pick pick) {
        set(input, value);
        unique.remove(input);
        picks.put(input, pick);
    }

    /** Reads each picked value again from its step's latest answer. */
    void refresh() {
        Map<Input, InputSlot> slots = FormRow.documented(operation, call);
        picks.forEach((input, pick) -> Optional.ofNullable(pick.step())
                .flatMap(Step::answer)
                .ifPresent(answer -> {
                    JsonNode value = answer.value(pick.binding().at());
                    if (value.isValueNode()) {
                        call = call.with(
                                input,
                                fitted(
                                        value,
                                        pick.binding().field(),
                                        input,
                                        slots.containsKey(input)
                                                ? slots.get(input).schema()
                                                : Schema.any()));
                    }
                }));
    }

    static JsonNode fitted(JsonNode value, Field field, Input input, Schema schema) {
        if (schema.type() == Schema.Type.ARRAY) {
            return Json.array()
                    .add(fitted(value, field, input, schema.items().scalar() ? schema.items() : Schema.any()));
        }
        if (field.hyperlink() && !field.linksWhole(input)) {
            return schema.read(Hyperlinks.lastSegment(value.asText()));
        }
        return schema.type() == Schema.Type.ANY ? value : schema.read(value.asText());
    }

    /** As it stands now, under the id of its latest answer. */
    Script.Step toScript() {
        List<Binding> bindings = picks.values().stream()
                .map(pick -> pick.step() == null
                        ? pick.binding()
                        : new Binding(
                                pick.binding().input(),
                                pick.step().exchangeId(),
                                pick.binding().field(),
                                pick.binding().at()))
                .toList();
        return new Script.Step(
                exchangeId(),
                call,
                bindings,
                List.copyOf(unique),
                answer().map(Exchange::status).orElse(0),
                expected.stream().map(Expected::current).toList());
    }

    Optional<Exchange> answer() {
        return outcome.flatMap(came ->
                came instanceof Outcome.Answered answered ? Optional.of(answered.exchange()) : Optional.empty());
    }

    long exchangeId() {
        return answer().map(Exchange::id).orElse(-1L);
    }

    /** Whether its answer is that of the request as it stands. */
    boolean upToDate() {
        return answer().filter(answer -> answer.call().equals(call)).isPresent();
    }

    /** The scalar members of its answer, the shallow ones first. */
    List<Field> fields() {
        List<Field> fields = new ArrayList<>();
        answer().ifPresent(answer -> {
            Deque<String> pointers = new ArrayDeque<>(List.of(""));
            while (!pointers.isEmpty() && fields.size() < MAX_FIELDS) {
                String pointer = pointers.remove();
                JsonNode node = answer.value(Field.body(pointer));
                if (node.isValueNode()) {
                    fields.add(Field.body(pointer));
                }
                node.fieldNames().forEachRemaining(name -> pointers.add(Pointers.child(pointer, name)));
                IntStream.range(0, node.isArray() ? Math.min(3, node.size()) : 0)
                        .forEach(index -> pointers.add(pointer + "/" + index));
            }
            Stream.of(Field.LOCATION)
                    .filter(header -> !answer.value(header).isMissingNode())
                    .forEach(fields::add);
        });
        return fields;
    }

    /** The input whose value differs from run to run, and is this one now. */
    Optional<Input> varying(JsonNode value) {
        return Stream.concat(unique.stream(), picks.keySet().stream())
                .filter(input -> Json.text(call.value(input)).equals(Json.text(value)))
                .findFirst();
    }
}
