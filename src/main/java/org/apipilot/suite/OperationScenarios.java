package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.report.Flow;
import org.apipilot.report.Flow.Step;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Call;
import org.apipilot.wording.Meaning;

/** Makes the test of one operation from a workflow that reaches it, and has it check the operation's effect. */
record OperationScenarios(Catalog catalog, Observations observed, FollowUps followUps, Scenarios scenarios) {
    private static final int MAX_MEMBERS_ASSERTED = 12;

    /** A test of the script's last operation: what it writes must come back. */
    Scenario of(Flow flow) {
        Scenario scenario = scenarios.repeatable(flow);
        Step target = scenario.last();
        mergeRepeatedReads(scenario);
        dropIdleReads(scenario, target);
        target = scenario.last();
        if (scenarios.effect(target) == Effect.DELETE) {
            verifyGone(scenario, target);
        } else if (scenarios.effect(target).writes()) {
            verifyWritten(scenario, target);
        } else {
            scenario.add(target.expecting(target.status(), identifying(scenario, target)));
        }
        observed.successMark()
                .ifPresent(mark -> scenario.steps().stream()
                        .filter(step -> step.recorded().value(mark.field()).equals(mark.value())
                                && step.status().isEmpty())
                        .forEach(step -> scenario.add(step.expecting(
                                step.status(),
                                Stream.concat(Stream.of(mark), step.expected().stream())
                                        .toList()))));
        return scenario;
    }

    /** Takes each value from the first of several like reads that gave it. */
    private static void mergeRepeatedReads(Scenario scenario) {
        for (Step step : scenario.steps()) {
            Map<Input, Flow.Source> sources = new LinkedHashMap<>(step.sources());
            sources.replaceAll(
                    (input, source) -> source instanceof Flow.Answer answer ? earliest(scenario, answer) : source);
            scenario.add(step.sending(step.call(), sources));
        }
    }

    private static Flow.Answer earliest(Scenario scenario, Flow.Answer answer) {
        Step giver = scenario.step(answer.step());
        // A version is read again because a write may have moved it, but a list's item stays what it was.
        return scenario.steps().stream()
                .filter(read -> read.operation().reads()
                        && giver.recorded().json().isArray()
                        && read.call().equals(giver.call()))
                .map(read -> new Flow.Answer(read.number(), answer.at(), answer.cut()))
                .filter(other -> scenario.recorded(other).equals(scenario.recorded(answer)))
                .findFirst()
                .orElse(answer);
    }

    private static void dropIdleReads(Scenario scenario, Step target) {
        List<Step> steps = new ArrayList<>(scenario.steps());
        Collections.reverse(steps);
        for (Step step : steps) {
            boolean used =
                    scenario.steps().stream().flatMap(Step::needs).anyMatch(source -> source.step() == step.number());
            if (step.number() != target.number()
                    && step.operation().reads()
                    && step.until() == null
                    && !scenario.features(step)
                    && !used) {
                scenario.remove(step);
            }
        }
    }

    private void verifyGone(Scenario scenario, Step deletion) {
        followUps
                .readAt(scenario, deletion)
                .ifPresent(read -> observed.statusAfter(
                                deletion.operation().name(), read.operation().name())
                        .filter(status -> !observed.lags())
                        .ifPresent(status -> append(scenario, read.expecting(OptionalInt.of(status), List.of()))));
    }

    private void verifyWritten(Scenario scenario, Step recorded) {
        boolean creates = scenarios.creates(recorded) || scenarios.effect(recorded) == Effect.CREATE;
        List<Step> reads = recorded.recorded().status() == 202
                ? List.of()
                : creates
                        ? followUps.of(scenario, recorded, Role.READ)
                        : followUps.readAt(scenario, recorded).stream().toList();
        Map<String, String> kept = reads.size() == 1
                ? observed.kept(
                        recorded.operation().name(), reads.get(0).operation().name())
                : Map.of();
        Step write = creates || !scenarios.ownTarget(scenario, recorded)
                ? recorded
                : changing(scenario, recorded, kept.keySet());
        List<Flow.Expected> readBack = written(scenario, write, kept);
        scenario.add(write.expecting(
                write.status(), readBack.isEmpty() ? written(scenario, write, echoed(write)) : List.of()));
        if (!readBack.isEmpty()) {
            append(scenario, scenarios.patient(reads.get(0).expecting(OptionalInt.empty(), readBack)));
        }
    }

    private static void append(Scenario scenario, Step step) {
        scenario.add(step);
        scenario.feature(step);
    }

    /** An update that writes back what it read would pass on a server that ignores it, so it gets values that differ. */
    private Step changing(Scenario scenario, Step update, Set<String> readable) {
        Set<String> addresses = scenario.steps().stream()
                .flatMap(step -> Stream.concat(Stream.of(step), scenario.cleanUp(step).stream()))
                .flatMap(step -> step.call().parameters().values().stream())
                .map(Json::text)
                .collect(Collectors.toSet());
        Call call = update.call();
        Map<Input, Flow.Source> sources = new LinkedHashMap<>(update.sources());
        for (Map.Entry<String, JsonNode> change :
                observed.widestChange(update.operation().name()).entrySet()) {
            Input input = Input.body(change.getKey());
            JsonNode value = change.getValue();
            if (Media.isJson(call.mediaType())
                    && call.body().isObject()
                    && readable.contains(change.getKey())
                    && !addresses.contains(Json.text(call.value(input)))) {
                call = call.with(input, value);
                sources.remove(input);
                if (value.isTextual() && JsonLeaves.madeUp(value.asText())) {
                    sources.put(input, new Flow.Fresh(update.number(), input));
                }
            }
        }
        return update.sending(call, sources);
    }

    private static Map<String, String> echoed(Step write) {
        Map<String, JsonNode> sent = JsonLeaves.members(write.call().body());
        JsonNode answer = write.recorded().json();
        String root = Observations.root(sent, answer);
        Map<String, String> places = new LinkedHashMap<>();
        sent.forEach((member, value) -> {
            if (JsonLeaves.same(value, Pointers.get(answer, root + member))) {
                places.put(member, root + member);
            }
        });
        return places;
    }

    /** The members that the write sends, each expected at its place. Those that the test chose come first. */
    private List<Flow.Expected> written(Scenario scenario, Step write, Map<String, String> places) {
        List<JsonNode> earlier = scenario.steps().stream()
                .filter(step -> step.number() < write.number() && scenarios.effect(write) != Effect.CREATE)
                .map(step -> step.recorded().json())
                .toList();
        Set<String> changed = observed.widestChange(write.operation().name()).keySet();
        return JsonLeaves.members(write.call().body()).entrySet().stream()
                .filter(member -> places.containsKey(member.getKey()))
                // What is only sent back as it was read shows nothing, and a version or a time may move with the write.
                .filter(member -> write.sources().get(Input.body(member.getKey())) instanceof Flow.Answer answer
                        ? Meaning.of(Pointers.leaf(member.getKey())).isId() && !scenario.mayBeAbsent(answer)
                        : write.sources().containsKey(Input.body(member.getKey()))
                                || earlier.stream()
                                        .noneMatch(read -> member.getValue()
                                                .equals(Pointers.get(
                                                        read, Objects.requireNonNull(places.get(member.getKey()))))))
                .sorted(Comparator.comparing((Map.Entry<String, JsonNode> member) -> !changed.contains(member.getKey()))
                        .thenComparing(member -> !write.sources().containsKey(Input.body(member.getKey()))))
                .limit(Math.max(MAX_MEMBERS_ASSERTED, changed.size()))
                .map(member -> new Flow.Expected(
                        Field.body(Objects.requireNonNull(places.get(member.getKey()))),
                        member.getValue(),
                        write.sources().get(Input.body(member.getKey()))))
                .toList();
    }

    /** A read of one record gives the record that was asked for. */
    private List<Flow.Expected> identifying(Scenario scenario, Step read) {
        Endpoint endpoint = catalog.get(read.operation().name());
        Optional<Input> key = endpoint.route()
                .deepest()
                .map(Route.Variable::input)
                .filter(last -> endpoint.route().endsInVariable());
        Flow.Source source = key.map(read.sources()::get).orElse(null);
        if (source == null) {
            return read.expected();
        }
        JsonNode asked = scenario.recorded(source);
        String named = source instanceof Flow.Answer answer
                ? answer.at().asMember().leaf()
                : ((Flow.Fresh) source).input().leaf();
        return Stream.concat(
                        read.expected().stream(),
                        JsonLeaves.members(read.recorded().json()).entrySet().stream()
                                .filter(member -> Pointers.leaf(member.getKey()).equals(named)
                                        && member.getValue().asText().equals(asked.asText()))
                                .sorted(Comparator.comparingInt(
                                        member -> member.getKey().length()))
                                .limit(1)
                                .map(member ->
                                        new Flow.Expected(Field.body(member.getKey()), member.getValue(), source)))
                .toList();
    }
}
