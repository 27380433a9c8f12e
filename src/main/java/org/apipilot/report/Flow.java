package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Parameter;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Alias;
import org.apipilot.traffic.Assertion;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Script;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Until;
import org.jspecify.annotations.Nullable;

/** A recorded script in which each step names the source of every value that must not be repeated as recorded. */
public record Flow(String id, List<Step> steps) {
    /** Where an input gets its value. */
    public sealed interface Source {
        /** The number of the step that gives the value or makes it up. */
        int step();
    }

    /**
     * From the response to an earlier step.
     *
     * @param cut what the input takes of a link
     */
    public record Answer(int step, Field at, Cut cut) implements Source {}

    /** The part of a value that is passed on. A {@code Location} gives its last segment, unless it is followed. */
    public enum Cut {
        ALL,
        BEFORE_TEMPLATE,
        LAST_SEGMENT
    }

    /** Made up in this or an earlier step, to be unlike any other. */
    public record Fresh(int step, Input input) implements Source {}

    /**
     * What an answer must hold.
     *
     * @param value as recorded; a missing node if any value will do
     * @param source where the value comes from in each run; null for a constant
     */
    public record Expected(
            Field field, JsonNode value, @Nullable Source source) {}

    /**
     * One request.
     *
     * @param number counts from 1
     * @param status the one that the tester demands, if any
     * @param until for a step that is repeated, what ends the wait
     */
    public record Step(
            int number,
            Operation operation,
            Exchange recorded,
            Call call,
            Map<Input, Source> sources,
            OptionalInt status,
            List<Expected> expected,
            @Nullable Expected until) {

        /** A step that is sent once, and of which nothing is expected but success. */
        public Step(int number, Operation operation, Exchange recorded, Call call, Map<Input, Source> sources) {
            this(number, operation, recorded, call, sources, OptionalInt.empty(), List.of(), null);
        }

        public Step sending(Call other, Map<Input, Source> itsSources) {
            return new Step(number, operation, recorded, other, itsSources, status, expected, until);
        }

        /** The operation's path, with a variable in place of a wildcard that the call fills. */
        public String template() {
            return call.value(Input.path(Parameter.REST)).isMissingNode()
                    ? operation.path()
                    : operation.path().replaceFirst("\\*+$", "{" + Parameter.REST + "}");
        }

        public Step awaiting(Expected end) {
            return new Step(number, operation, recorded, call, sources, status, expected, end);
        }

        public Step expecting(OptionalInt exactStatus, List<Expected> members) {
            return new Step(number, operation, recorded, call, sources, exactStatus, members, until);
        }

        /** What a user must supply: the credentials, and any CSRF token with its cookies, which the run's client fetched itself. */
        List<Input> credentials() {
            Transfer sent = recorded.transfer();
            return Stream.of(
                            Wire.credentials(sent).stream(),
                            sent.requestHeaders().stream()
                                    .filter(header ->
                                            !header.name().equalsIgnoreCase("Cookie") && Alias.in(header.value()))
                                    .map(header -> new Input(Input.Location.HEADER, header.name())),
                            Wire.cookies(sent).stream()
                                    .filter(cookie -> Alias.in(cookie.value()))
                                    .map(cookie -> new Input(Input.Location.COOKIE, cookie.name())))
                    .flatMap(inputs -> inputs)
                    .filter(input -> !sources.containsKey(input))
                    .distinct()
                    .toList();
        }

        /** The header that must have a new value on each request, with its recorded one. */
        public Optional<Header> idempotencyKey() {
            return Optional.ofNullable(operation.delivery().idempotencyKey())
                    .map(key -> key.input().name())
                    .flatMap(name -> Header.first(recorded.transfer().requestHeaders(), name)
                            .map(value -> new Header(name, value)));
        }

        /** The sources of what it sends and of what it expects. */
        public Stream<Source> needs() {
            return Stream.concat(
                    sources.values().stream(), expected.stream().flatMap(one -> Stream.ofNullable(one.source())));
        }
    }

    /** A format has no way to say what a script does. */
    public static final class Inexpressible extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Inexpressible(String reason) {
            super(reason);
        }
    }

    public static Flow of(String id, Script script, Api api, ExchangeLog log) {
        Map<Long, Step> byExchange = new LinkedHashMap<>();
        for (Script.Step step : script.steps()) {
            int number = byExchange.size() + 1;
            Exchange recorded =
                    log.find(step.exchange()).orElseThrow(() -> new Inexpressible("its traffic is not in the session"));
            Map<Input, Source> sources = new LinkedHashMap<>();
            step.unique().forEach(input -> sources.put(input, new Fresh(number, input)));
            for (Binding binding : step.bindings()) {
                Optional.ofNullable(byExchange.get(binding.exchange()))
                        .flatMap(earlier -> source(earlier, binding, step.call().value(binding.input())))
                        .ifPresent(source -> sources.put(binding.input(), source));
            }
            sources.keySet().removeIf(input -> recorded.call().value(input).isMissingNode());
            Operation operation = api.operation(step.call().operation());
            Until until = step.until();
            Step plain = new Step(
                    number,
                    operation,
                    recorded,
                    sendable(operation, recorded, sources),
                    sources,
                    OptionalInt.empty(),
                    List.of(),
                    until == null
                            ? null
                            : new Expected(
                                    Field.body(until.pointer()),
                                    until.pointer().isEmpty() ? Json.missing() : state(recorded, until),
                                    null));
            byExchange.put(step.exchange(), plain);
            byExchange.put(step.exchange(), asserting(plain, step, byExchange));
        }
        return new Flow(id, List.copyOf(byExchange.values()));
    }

    private static JsonNode state(Exchange recorded, Until until) {
        JsonNode typed = Pointers.get(recorded.json(), until.pointer());
        return typed.asText().equals(until.value()) ? typed : TextNode.valueOf(until.value());
    }

    /** The call as another client must make it: with no alias of a secret that it cannot get, and with full names cut as the path had them. */
    private static Call sendable(Operation operation, Exchange recorded, Map<Input, Source> sources) {
        Call call = recorded.call();
        for (Map.Entry<Input, JsonNode> parameter : recorded.call().parameters().entrySet()) {
            Input input = parameter.getKey();
            String value = parameter.getValue().asText();
            if (Alias.in(value) && !sources.containsKey(input)) {
                if (input.inPath()) {
                    throw new Inexpressible("its path holds a secret that no step gives");
                }
                call = call.without(input);
            } else if (input.inPath()
                    && value.contains("/")
                    && !input.equals(Call.LINK)
                    && !recorded.transfer().url().contains("%2F")
                    && operation
                            .parameter(input)
                            .filter(known -> known.style().equals(Parameter.SEGMENTS))
                            .isEmpty()) {
                call = call.with(input, TextNode.valueOf(Hyperlinks.lastSegment(value)));
                sources.computeIfPresent(
                        input,
                        (key, source) -> source instanceof Answer answer
                                ? new Answer(answer.step(), answer.at(), Cut.LAST_SEGMENT)
                                : source);
            }
        }
        return withoutAliases(call, call.body(), "", sources.keySet());
    }

    private static Call withoutAliases(Call call, JsonNode value, String pointer, Set<Input> sourced) {
        if (sourced.contains(Input.body(pointer))) {
            return call;
        }
        Call rest = Alias.in(value.asText()) ? call.without(Input.body(pointer)) : call;
        for (Map.Entry<String, JsonNode> member : value.properties()) {
            rest = withoutAliases(rest, member.getValue(), Pointers.child(pointer, member.getKey()), sourced);
        }
        return rest;
    }

    private static Step asserting(Step step, Script.Step scripted, Map<Long, Step> steps) {
        OptionalInt status = OptionalInt.empty();
        List<Expected> expected = new ArrayList<>();
        for (Assertion assertion : scripted.assertions()) {
            Field field = assertion.field();
            Field from = assertion.source();
            Step giver = steps.get(assertion.exchange());
            if (field == null) {
                status = OptionalInt.of(assertion.value().asInt());
            } else if (from == null) {
                expected.add(new Expected(
                        field, assertion.kind() == Assertion.Kind.PRESENT ? Json.missing() : assertion.value(), null));
            } else if (giver == null) {
                throw new Inexpressible("it compares an answer with a step that it lacks");
            } else {
                Source source = from.part() == Field.Part.REQUEST
                        ? giver.sources().get(Input.parse(from.name()))
                        : new Answer(giver.number(), from, Cut.ALL);
                expected.add(new Expected(field, giver.recorded().value(from), source));
            }
        }
        return step.expecting(status, expected);
    }

    /** A value of an earlier request comes from wherever that request had it; none if it was a constant. */
    public static Optional<Source> source(Step earlier, Binding binding, JsonNode sent) {
        if (binding.at().part() != Field.Part.REQUEST) {
            String given = earlier.recorded().value(binding.at()).asText();
            String taken = (sent.isArray() ? sent.path(0) : sent).asText();
            Cut cut = !binding.field().hyperlink() || given.equals(taken)
                    ? Cut.ALL
                    : Hyperlinks.withoutTemplate(given).equals(taken) ? Cut.BEFORE_TEMPLATE : Cut.LAST_SEGMENT;
            return Optional.of(new Answer(earlier.number(), binding.at(), cut));
        }
        return Stream.of(binding.at(), binding.field())
                .map(field -> earlier.sources().get(Input.parse(field.name())))
                .filter(Objects::nonNull)
                .findFirst();
    }

    public Step step(int number) {
        return steps.get(number - 1);
    }

    public Step last() {
        return step(steps.size());
    }

    /** Unique among all workflows, since Postman's variables and some readers of Arazzo know no scope. */
    public String stepId(int number) {
        return "step" + number + "_" + id;
    }

    /** The fields of a step's response that are used again, each under a name fit for a variable. */
    public Map<Field, String> outputs(int step) {
        Map<Field, String> outputs = new LinkedHashMap<>();
        for (Source source : steps.stream().flatMap(Step::needs).toList()) {
            if (source instanceof Answer answer && answer.step() == step && !outputs.containsKey(answer.at())) {
                outputs.put(answer.at(), unused(name(answer.at().leaf()), outputs.values()));
            }
        }
        return outputs;
    }

    /** Letters, digits and underscores only, since the name goes into scripts and expressions. */
    public static String name(String text) {
        String name = text.replaceAll("[^A-Za-z0-9]+", "_");
        return name.matches("[A-Za-z].*") ? name : "value" + name;
    }

    public static String unused(String name, Collection<String> taken) {
        return taken.contains(name) ? name + "_" + (taken.size() + 1) : name;
    }
}
