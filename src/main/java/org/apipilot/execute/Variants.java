package org.apipilot.execute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Media;
import org.apipilot.api.Schema;
import org.apipilot.check.Breach;
import org.apipilot.common.Json;
import org.apipilot.generate.Values;
import org.apipilot.generate.Violation;
import org.apipilot.infer.StructuralInference;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;

/** Lists the departures from an operation's known request, taking its inputs in turn so that any prefix is broad. */
public final class Variants {
    private static final int MAX_INPUTS = 40;
    private static final int MAX_ENUM_VALUES = 6;

    private final Endpoint form;
    private final RequestBuilder builder;
    private final Values values;
    private final Random random;

    public Variants(Endpoint form, RequestBuilder builder, Values values, Random random) {
        this.form = form;
        this.builder = builder;
        this.values = values;
        this.random = random;
    }

    /** What a client might really send, with the given variants early on. */
    public Iterator<Variant> valid(List<Variant> realistic) {
        List<Variant> whole = new ArrayList<>();
        List<InputSlot> optional = form.inputs().stream()
                .filter(slot -> !slot.required() && !slot.input().inBody())
                .toList();
        if (form.operation().body().isPresent()) {
            whole.add(
                    Variant.ofTemplate("every member", template -> template.from(template.form(), Template.Base.FULL)));
        }
        if (optional.size() > 1) {
            whole.add(Variant.ofTemplate("every parameter", template -> {
                Template all = template;
                for (InputSlot slot : optional) {
                    all = all.including(slot.input());
                }
                return all;
            }));
        }
        whole.addAll(realistic);
        return inTurn(whole, this::validFor);
    }

    /** What might upset a server, and so comes after the valid ones. */
    public Iterator<Variant> hostile() {
        List<Variant> whole = new ArrayList<>();
        // Sizes and offsets are seldom checked, so one request can try them all; shrinking finds the culprit.
        everyNumber("negative", IntNode.valueOf(-1)).ifPresent(whole::add);
        everyNumber("huge", IntNode.valueOf(Integer.MAX_VALUE)).ifPresent(whole::add);
        form.route().variables().stream()
                .map(variable -> form.slot(variable.input()))
                .forEach(slot ->
                        whole.add(Variant.ofDraft(Variant.Kind.AWKWARD, slot.input() + ": names nothing", draft -> {
                            JsonNode unknown =
                                    values.control(slot.schema(), draft.call().value(slot.input()));
                            return unknown.isMissingNode() ? draft : draft.withUnique(slot.input(), unknown);
                        })));
        form.operation().body().ifPresent(media -> {
            whole.add(Variant.ofDraft(
                    Variant.Kind.INVALID,
                    Breach.leftOut(Input.body("")).toString(),
                    draft -> draft.with(draft.call().without(Input.body("")))));
            if (Media.isJson(media.type())) {
                Map<String, JsonNode> bodies = new LinkedHashMap<>();
                bodies.put("null", NullNode.getInstance());
                bodies.put(
                        "empty",
                        media.schema().type() == Schema.Type.ARRAY
                                ? Json.array().add(Json.object())
                                : Json.object());
                bodies.put("a list of null", Json.array().addNull());
                bodies.forEach((name, body) -> whole.add(Variant.ofDraft(
                        Variant.Kind.AWKWARD,
                        "body: " + name,
                        draft -> draft.with(draft.call().withBody(media.type(), body)))));
            }
        });
        return inTurn(whole, this::hostileFor);
    }

    private Optional<Variant> everyNumber(String how, JsonNode value) {
        List<Input> inputs = form.inputs().stream()
                .filter(slot -> slot.schema().type() == Schema.Type.INTEGER
                        && !slot.input().inPath()
                        && (!slot.input().inBody() || RequestBuilder.topLevel(slot.input())))
                .filter(slot -> !Meaning.of(slot.input().leaf()).isId())
                .map(InputSlot::input)
                .toList();
        return inputs.size() < 2
                ? Optional.empty()
                : Optional.of(Variant.ofDraft(Variant.Kind.AWKWARD, "every number " + how, draft -> {
                    Draft all = draft;
                    for (Input input : inputs) {
                        all = builder.set(form, all, input, value);
                    }
                    return all;
                }));
    }

    private List<Variant> validFor(InputSlot slot) {
        Input input = slot.input();
        List<Variant> variants = new ArrayList<>();
        if (!slot.required() && !input.name().endsWith("*")) {
            variants.add(Variant.ofTemplate(input + ": sent", template -> template.including(input)));
        }
        slot.schema().allowed().stream()
                .limit(MAX_ENUM_VALUES)
                .forEach(value -> variants.add(setting(Variant.Kind.BOUNDARY, input, "an allowed value", value)));
        if (!input.inPath()
                && !input.name().isEmpty()
                && slot.schema().allowed().isEmpty()) {
            boolean stated =
                    Stream.of("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "minLength", "maxLength")
                                    .anyMatch(slot.schema().keywords()::has)
                            && slot.schema().format().matches("|int32|int64|float|double")
                            && !StructuralInference.refers(form, slot);
            values.boundaries(slot.schema(), RequestBuilder.hint(form, slot))
                    .forEach(value -> variants.add(setting(
                            stated && onStatedBound(slot.schema(), value)
                                    ? Variant.Kind.BOUNDARY
                                    : Variant.Kind.AWKWARD,
                            input,
                            "a boundary",
                            value)));
        }
        return variants;
    }

    private static boolean onStatedBound(Schema schema, JsonNode value) {
        if (value.isTextual()) {
            int length = value.asText().codePointCount(0, value.asText().length());
            return length > 0
                    && (length == schema.get("minLength").asInt(-1)
                            || length == schema.get("maxLength").asInt(-1));
        }
        return value.isNumber()
                && Stream.of("minimum", "maximum")
                        .map(schema::get)
                        .anyMatch(bound ->
                                bound.isNumber() && bound.decimalValue().compareTo(value.decimalValue()) == 0);
    }

    private List<Variant> hostileFor(InputSlot slot) {
        Input input = slot.input();
        List<Variant> variants = new ArrayList<>();
        JsonNode valid = values.minimal(slot.schema(), RequestBuilder.hint(form, slot));
        for (Violation violation : values.violations(slot.schema(), valid)) {
            // Most servers coerce scalars, and leaving a member out is tried member by member.
            boolean coerced = violation.keyword().equals("type")
                    && (violation.value().isNull()
                            || violation.value().path(0).isNull()
                            || (!input.inBody() && violation.value().isContainerNode())
                            || (slot.schema().scalar()
                                    && violation.value().isValueNode()
                                    && (slot.schema().type() == Schema.Type.STRING
                                            || slot.schema().type() == Schema.Type.BOOLEAN
                                            || violation.value().isNumber())));
            if (!violation.keyword().equals("required")) {
                variants.add(Variant.ofDraft(
                        coerced ? Variant.Kind.AWKWARD : Variant.Kind.INVALID,
                        new Breach(input, violation.keyword()).toString(),
                        draft -> builder.set(form, draft, input, violation.value())));
            }
        }
        values.awkward(slot.schema())
                .forEach(value -> variants.add(setting(Variant.Kind.AWKWARD, input, "an awkward value", value)));
        if (slot.schema().scalar() && !input.inPath() && StructuralInference.refers(form, slot)) {
            variants.add(Variant.ofDraft(Variant.Kind.AWKWARD, input + ": names nothing", draft -> {
                JsonNode unknown = values.control(
                        slot.schema(),
                        draft.call().value(input).isValueNode() ? draft.call().value(input) : valid);
                return unknown.isMissingNode()
                        ? draft
                        : builder.set(form, draft, input, unknown).withUnique(input, unknown);
            }));
        }
        Collections.shuffle(variants, random);
        if (!input.inPath() && !input.name().isEmpty() && !input.name().endsWith("*")) {
            variants.add(
                    0,
                    Variant.ofDraft(
                            slot.required() ? Variant.Kind.INVALID : Variant.Kind.AWKWARD,
                            Breach.leftOut(input).toString(),
                            draft -> draft.with(draft.call().without(input))));
        }
        return variants;
    }

    private Variant setting(Variant.Kind kind, Input input, String how, JsonNode value) {
        return Variant.ofDraft(
                kind, note(input, how), draft -> withItsNames(draft, builder.set(form, draft, input, value), input));
    }

    /** A new object keeps the made-up names of the one that it replaces, by which its record is found again. */
    private static Draft withItsNames(Draft before, Draft after, Input replaced) {
        Draft draft = after;
        for (Input name : before.unique()) {
            if (replaced.inBody()
                    && name.inBody()
                    && name.name().startsWith(replaced.name() + "/")
                    && after.call().value(name).isTextual()) {
                draft = draft.withUnique(name, before.call().value(name));
            }
        }
        return draft;
    }

    private static String note(Input input, String how) {
        return (input.name().isEmpty() ? "body" : input.toString()) + ": " + how;
    }

    /** The whole-request variants, then one for each input, round and round. An input's list is made when its turn first comes. */
    private Iterator<Variant> inTurn(List<Variant> first, Function<InputSlot, List<Variant>> perInput) {
        Deque<InputSlot> untouched =
                form.inputs().stream().limit(MAX_INPUTS).collect(Collectors.toCollection(ArrayDeque::new));
        Deque<Variant> ready = new ArrayDeque<>(first);
        Deque<Iterator<Variant>> turns = new ArrayDeque<>();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                while (ready.isEmpty() && !(untouched.isEmpty() && turns.isEmpty())) {
                    Iterator<Variant> turn = untouched.isEmpty()
                            ? turns.remove()
                            : perInput.apply(untouched.remove()).iterator();
                    if (turn.hasNext()) {
                        ready.add(turn.next());
                        turns.add(turn);
                    }
                }
                return !ready.isEmpty();
            }

            @Override
            public Variant next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return ready.remove();
            }
        };
    }
}
