package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.common.Json;
import org.apipilot.traffic.Assertion;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Script;
import org.jspecify.annotations.Nullable;

/** A recorded script in which each step names the source of every value that must not be repeated as recorded. */
public record Flow(String id, List<Step> steps) {
    /** Where an input gets its value. */
    public sealed interface Source {}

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

        public Step expecting(OptionalInt exactStatus, List<Expected> members) {
            return new Step(number, operation, recorded, call, sources, exactStatus, members, until);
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
            Step plain = new Step(number, api.operation(step.call().operation()), recorded, recorded.call(), sources);
            byExchange.put(step.exchange(), plain);
            byExchange.put(step.exchange(), asserting(plain, step, byExchange));
        }
        return new Flow(id, List.copyOf(byExchange.values()));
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
