package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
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
import org.apipilot.event.OwnResource;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.report.Flow;
import org.apipilot.report.Flow.Step;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.wording.Meaning;

/** Turns a recorded script into a test that can run again and again: values flow, writes are checked, and records are removed. */
final class Scenarios {
    /** The tag of a test that changes a record which it did not create. */
    static final String EXISTING_DATA = "existing-data";

    private static final int MAX_MEMBERS_ASSERTED = 12;

    private final Catalog catalog;
    private final Observations observed;
    private final FollowUps followUps;
    private final Set<String> creators;
    private final List<Finding> findings;

    Scenarios(Catalog catalog, Observations observed, ExchangeLog log, Snapshot snapshot) {
        this.catalog = catalog;
        this.observed = observed;
        followUps = new FollowUps(catalog, observed, log);
        creators = snapshot.resources().stream().map(OwnResource::operation).collect(Collectors.toSet());
        findings = snapshot.findings();
    }

    /** The script as it is, made fit to run again. */
    Scenario repeatable(Flow flow) {
        Scenario scenario = new Scenario(flow);
        for (Step recorded : flow.steps()) {
            Step step = patient(linked(scenario, recorded));
            scenario.add(step);
            if (step.status().isPresent() || !step.expected().isEmpty()) {
                scenario.feature(step);
            }
            Set<Integer> statuses = observed.successes(step.operation().name());
            boolean varies = statuses.size() > 1 || found(step, Check.UNDOCUMENTED_STATUS);
            if (step.status().isEmpty() && step.recorded().status() / 100 == 2 && varies) {
                scenario.expectStatus(step, "successful()");
            }

            if (creates(step)) {
                scenario.undo(
                        step,
                        followUps.of(scenario, step, Role.DELETE),
                        statuses.contains(201) && !statuses.contains(202));
            } else if (step.recorded().succeeded() && effect(step).changes() && !ownTarget(scenario, step)) {
                if (effect(step) == Effect.DELETE) {
                    throw new Flow.Inexpressible("it deletes a record that it does not create");
                }
                scenario.tag(EXISTING_DATA);
            }
        }
        return scenario;
    }

    /** A test of the script's last operation: what it writes must come back. */
    Scenario verifying(Flow flow) {
        Scenario scenario = repeatable(flow);
        Step target = scenario.last();
        mergeRepeatedReads(scenario);
        dropIdleReads(scenario, target);
        target = scenario.last();
        if (effect(target) == Effect.DELETE) {
            verifyGone(scenario, target);
        } else if (effect(target).writes()) {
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

    private Effect effect(Step step) {
        return catalog.get(step.operation().name()).effect();
    }

    private boolean found(Step step, Check check) {
        return findings.stream()
                .anyMatch(finding -> finding.check() == check
                        && finding.operation().equals(step.operation().name())
                        && finding.status() == step.recorded().status());
    }

    /** A PUT creates only where it makes up the name that it writes to. */
    private boolean creates(Step step) {
        Endpoint endpoint = catalog.get(step.operation().name());
        return creators.contains(endpoint.name())
                && (!endpoint.route().endsInVariable()
                        || endpoint.effect() == Effect.CREATE
                        || step.recorded().status() == 201
                        || endpoint.route()
                                .deepest()
                                .filter(last -> new Flow.Fresh(step.number(), last.input())
                                        .equals(step.sources().get(last.input())))
                                .isPresent());
    }

    /** Whether the step addresses a record that the test wrote, or one within it. */
    private boolean ownTarget(Scenario scenario, Step step) {
        boolean byPath = step.call().parameters().keySet().stream().anyMatch(Input::inPath);
        return step.sources().entrySet().stream()
                .filter(entry -> entry.getKey().inPath() || !byPath)
                .anyMatch(entry -> entry.getValue() instanceof Flow.Answer answer
                        ? givesOwnRecord(scenario, answer) || ownTarget(scenario, scenario.step(answer.step()))
                        : entry.getKey().inPath() || entry.getValue().step() != step.number());
    }

    /** A write below another's record may answer with that record's other items too. */
    private boolean givesOwnRecord(Scenario scenario, Flow.Answer answer) {
        Step giver = scenario.step(answer.step());
        boolean inParent = giver.call().parameters().keySet().stream().anyMatch(Input::inPath);
        return ListPicks.ownItem(scenario, giver, answer.at())
                        .filter(answer.at()::equals)
                        .isPresent()
                || (effect(giver).writes() && !(inParent && ListPicks.inList(answer.at())));
    }

    /** Where reads lag behind writes, a read is repeated until it finds its record. */
    private Step patient(Step step) {
        return observed.lags()
                        && step.operation().reads()
                        && step.until() == null
                        && step.status().isEmpty()
                        && step.recorded().succeeded()
                        && !step.sources().isEmpty()
                ? step.awaiting(step.expected().stream()
                        .findFirst()
                        .orElse(new Flow.Expected(Field.body(""), Json.missing(), null)))
                : step;
    }

    /** Gives a source to each id that the step copied from an earlier answer without an edge, as an update of a whole record does. */
    private static Step linked(Scenario scenario, Step step) {
        Map<Input, Flow.Source> sources = new LinkedHashMap<>(step.sources());
        sources.entrySet()
                .removeIf(entry -> !scenario.recorded(entry.getValue()).isValueNode());
        Map<Input, JsonNode> sent = new LinkedHashMap<>(step.call().parameters());
        JsonLeaves.of(step.call().body()).forEach((pointer, value) -> sent.put(Input.body(pointer), value));
        Set<Input> sourced = new HashSet<>();
        for (Input input : sources.keySet()) {
            String place = input.name().replace("/*", "/0");
            sourced.addAll(input.inBody() ? List.of(Input.body(place), Input.body(place + "/0")) : List.of(input));
        }
        sent.forEach((input, value) -> {
            if (!sourced.contains(input) && value.isTextual() && JsonLeaves.generated(value.asText())) {
                origin(scenario, step, value).ifPresent(source -> sources.put(input, source));
            }
        });
        return step.sending(step.call(), sources);
    }

    private static Optional<Flow.Source> origin(Scenario scenario, Step step, JsonNode value) {
        List<Step> earlier = scenario.steps().stream()
                .filter(other -> other.number() < step.number())
                .toList();
        for (Step giver : earlier) {
            Optional<Flow.Source> passed = giver.sources().values().stream()
                    .filter(source -> scenario.recorded(source).equals(value))
                    .findFirst();
            if (passed.isPresent() || JsonLeaves.of(giver.call().body()).containsValue(value)) {
                return passed;
            }
            Optional<Field> given = Stream.concat(
                            Stream.of(Field.LOCATION),
                            JsonLeaves.of(giver.recorded().json()).entrySet().stream()
                                    .filter(leaf -> leaf.getValue().equals(value))
                                    .map(leaf -> Field.body(leaf.getKey())))
                    .filter(field -> giver.recorded().value(field).equals(value))
                    .findFirst();
            if (given.isPresent()) {
                return Optional.of(new Flow.Answer(giver.number(), given.get(), Flow.Cut.ALL));
            }
        }
        return Optional.empty();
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
        boolean creates = creates(recorded) || effect(recorded) == Effect.CREATE;
        List<Step> reads = recorded.recorded().status() == 202
                ? List.of()
                : creates
                        ? followUps.of(scenario, recorded, Role.READ)
                        : followUps.readAt(scenario, recorded).stream().toList();
        Map<String, String> kept = reads.size() == 1
                ? observed.kept(
                        recorded.operation().name(), reads.get(0).operation().name())
                : Map.of();
        Step write = creates || !ownTarget(scenario, recorded) ? recorded : changing(scenario, recorded, kept.keySet());
        List<Flow.Expected> readBack = written(scenario, write, kept);
        scenario.add(write.expecting(
                write.status(), readBack.isEmpty() ? written(scenario, write, echoed(write)) : List.of()));
        if (!readBack.isEmpty()) {
            append(scenario, patient(reads.get(0).expecting(OptionalInt.empty(), readBack)));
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
                .filter(step -> step.operation().reads()
                        && step.operation().path().equals(write.operation().path()))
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
