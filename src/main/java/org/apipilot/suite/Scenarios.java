package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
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

/** Turns a recorded script into a test that can run again and again: values flow, and records are removed. */
final class Scenarios {
    /** The tag of a test that changes a record which it did not create. */
    static final String EXISTING_DATA = "existing-data";

    private final Catalog catalog;
    private final Observations observed;
    private final FollowUps followUps;
    private final Set<String> creators;
    private final List<Finding> findings;

    Scenarios(Catalog catalog, Observations observed, FollowUps followUps, Snapshot snapshot) {
        this.catalog = catalog;
        this.observed = observed;
        this.followUps = followUps;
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

            if (observed.seenEmpty(step.operation().name()) && ownTarget(scenario, step)) {
                scenario.allowEmpty(step);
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

    Effect effect(Step step) {
        return catalog.get(step.operation().name()).effect();
    }

    private boolean found(Step step, Check check) {
        return findings.stream()
                .anyMatch(finding -> finding.check() == check
                        && finding.operation().equals(step.operation().name())
                        && finding.status() == step.recorded().status());
    }

    /** A PUT creates only where it makes up the name that it writes to. */
    boolean creates(Step step) {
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
    boolean ownTarget(Scenario scenario, Step step) {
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
    Step patient(Step step) {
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
}
