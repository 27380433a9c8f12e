package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.common.UserError;
import org.apipilot.event.Event;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.generate.Values;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.learn.Recording;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Generator;

/** Carries out a tester's commands, redoing only what depended on the change. */
final class Commands {
    private static final int VISITS_BEFORE_A_TRIAL = 3;
    private static final int PREVIEWED = 5;
    private static final int MAX_PASSED_OVER = 200;

    private final Parts parts;
    private final Phases phases;

    Commands(Parts parts, Phases phases) {
        this.parts = parts;
        this.phases = phases;
    }

    void carryOut(Command command) {
        if (command instanceof Command.DecideClaim decide) {
            parts.graph.decide(decide.claim(), new Edge.Review(decide.decision(), decide.note(), Instant.now()));
            parts.graph.findClaim(decide.claim()).ifPresent(claim -> redo(claim.operations()));
        } else if (command instanceof Command.TryClaim attempt) {
            validate(parts.graph.claim(attempt.claim()));
        } else if (command instanceof Command.Decide decide) {
            parts.graph.decide(decide.edge(), new Edge.Review(decide.decision(), decide.note(), Instant.now()));
            redo(List.of(decide.edge().target()));
        } else if (command instanceof Command.AddEdge add) {
            add(add);
        } else if (command instanceof Command.Validate validate) {
            validate(parts.graph.get(validate.edge()).key());
        } else if (command instanceof Command.Audit) {
            parts.graph.claims().stream()
                    .filter(claim -> claim.decision() == Decision.REJECTED)
                    .forEach(this::validate);
            parts.graph.all().stream()
                    .filter(edge -> edge.testersDecision() == Decision.REJECTED)
                    .forEach(edge -> validate(edge.key()));
        } else if (command instanceof Command.Propose propose) {
            phases.models().take(propose.advice());
        } else if (command instanceof Command.Configure configure) {
            configure(configure);
        } else if (command instanceof Command.RunWorkflow run) {
            phases.resumption().restoreResources();
            phases.workflows()
                    .run(phases.planning()
                            .find(run.id())
                            .or(() -> phases.workflows().recorded(run.id()).map(WorkflowRun::workflow))
                            .orElseThrow(() -> new UserError("the session has no workflow " + run.id())));
        } else if (command instanceof Command.Retry) {
            retry();
        } else if (command instanceof Command.Learn learn) {
            Recording recording = learn.recording();
            recording.passedOver().stream()
                    .limit(MAX_PASSED_OVER)
                    .forEach(line -> parts.warn("Not learnt from " + recording.name() + ": " + line));
            phases.examples().add(recording.examples());
        } else if (command instanceof Command.KeepWorkflow keep) {
            phases.ownWorkflows().keep(keep.name(), keep.steps());
        } else if (command instanceof Command.DropWorkflow drop) {
            phases.ownWorkflows().drop(drop.id());
        } else if (command instanceof Command.MarkExpected mark) {
            phases.findings().mark(mark.finding(), mark.expected());
        }
    }

    private void retry() {
        for (Endpoint endpoint : parts.open()) {
            if (!parts.history.reached(endpoint.name())) {
                parts.history.forget(endpoint.name());
                phases.exploration().restart(endpoint.name());
                phases.sampling().restart(endpoint.name());
            }
        }
        parts.runner.refresh();
    }

    private void add(Command.AddEdge add) {
        EdgeKey key = add.edge();
        Endpoint target = parts.catalog.get(key.target());
        if (parts.catalog.get(key.source()).equals(target)) {
            throw new UserError("an edge joins two different operations");
        }
        if (!key.ordersOnly()
                && !key.requireInput().inBody()
                && target.input(key.requireInput()).isEmpty()) {
            throw new UserError(target.name() + " has no input " + key.input());
        }
        boolean required = !key.ordersOnly() && target.slot(key.requireInput()).required();
        parts.graph.propose(
                Edge.proposed(key, add.type(), Proposal.of(Origin.TESTER, 1, "Added by the tester."), required));
        parts.graph.decide(key, new Edge.Review(Decision.ACCEPTED, add.note(), Instant.now()));
        redo(List.of(key.target()));
    }

    private void validate(Claim claim) {
        for (EdgeKey witness : phases.validation().witnesses(claim)) {
            validate(witness);
            if (parts.graph.get(witness).status() != Status.INCONCLUSIVE) {
                return;
            }
        }
    }

    private void validate(EdgeKey key) {
        phases.resumption().restoreResources();
        parts.runner.refresh();
        for (int visit = 0; visit < VISITS_BEFORE_A_TRIAL; visit++) {
            phases.exploration().visit(parts.catalog.get(key.source()), false);
            phases.exploration().visit(parts.catalog.get(key.target()), false);
        }
        phases.validation().run(key);
        phases.planning().replanAround(List.of(key.target()));
    }

    private void configure(Command.Configure configure) {
        Endpoint endpoint = parts.catalog.get(configure.operation());
        parts.generators.choose(endpoint.name(), configure.input(), configure.generator());
        parts.emit(new Event.GeneratorChanged(endpoint.name(), configure.input(), configure.generator()));
        if (configure.generator().strategy() == Generator.Strategy.LLM) {
            phases.models().askForValues(endpoint, List.of(endpoint.slot(configure.input())));
        }
        parts.history.forget(endpoint.name());
        phases.sampling().restart(endpoint.name());
        redo(List.of(endpoint.name()));
    }

    private void redo(List<String> operations) {
        operations.forEach(phases.exploration()::restart);
        phases.planning().replanAround(operations);
    }

    List<JsonNode> preview(String operation, Input input, Generator generator) {
        Endpoint endpoint = parts.catalog.get(operation);
        InputSlot slot = endpoint.slot(input);
        if (generator.strategy() == Generator.Strategy.POOL || generator.strategy() == Generator.Strategy.AUTO) {
            List<JsonNode> pooled = parts.graph.usable(operation, input).stream()
                    .flatMap(edge ->
                            parts.pool.values(edge.key().source(), edge.key().requireField()).stream())
                    .filter(Value::live)
                    .map(value -> value.as(slot))
                    .distinct()
                    .limit(PREVIEWED)
                    .toList();
            if (!pooled.isEmpty() || generator.strategy() == Generator.Strategy.POOL) {
                return pooled;
            }
        }
        Random random = new Random(parts.settings.seed());
        Values values = new Values(random);
        return Stream.generate(() ->
                        parts.generators.value(generator, slot, RequestBuilder.hint(endpoint, slot), values, random))
                .limit(3L * PREVIEWED)
                .filter(value -> !value.isMissingNode())
                .distinct()
                .limit(PREVIEWED)
                .toList();
    }
}
