package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.common.UserError;
import org.apipilot.event.Event;
import org.apipilot.execute.Generators;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestRunner;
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
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Generator;
import org.apipilot.settings.Settings;
import org.apipilot.teach.OwnWorkflows;
import org.apipilot.teach.RecordedExamples;

/** Carries out a tester's commands, redoing only what depended on the change. */
final class Commands {
    private static final int VISITS_BEFORE_A_TRIAL = 3;
    private static final int PREVIEWED = 5;
    private static final int MAX_PASSED_OVER = 200;

    private final Settings settings;
    private final Catalog catalog;
    private final Generators generators;
    private final EdgeGraph graph;
    private final Pool pool;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final RequestRunner runner;
    private final Consumer<Event> events;
    private final Warnings warnings;
    private final Resumption resumption;
    private final Exploration exploration;
    private final ModelAssistance models;
    private final Validation validation;
    private final Planning planning;
    private final WorkflowRunner workflows;
    private final Findings findings;
    private final Sampling sampling;
    private final RecordedExamples examples;
    private final OwnWorkflows ownWorkflows;

    Commands(
            Settings settings,
            Catalog catalog,
            Generators generators,
            EdgeGraph graph,
            Pool pool,
            WriteGuard guard,
            OperationHistory history,
            RequestRunner runner,
            Consumer<Event> events,
            Warnings warnings,
            Resumption resumption,
            Exploration exploration,
            ModelAssistance models,
            Validation validation,
            Planning planning,
            WorkflowRunner workflows,
            Findings findings,
            Sampling sampling,
            RecordedExamples examples,
            OwnWorkflows ownWorkflows) {
        this.settings = settings;
        this.catalog = catalog;
        this.generators = generators;
        this.graph = graph;
        this.pool = pool;
        this.guard = guard;
        this.history = history;
        this.runner = runner;
        this.events = events;
        this.warnings = warnings;
        this.resumption = resumption;
        this.exploration = exploration;
        this.models = models;
        this.validation = validation;
        this.planning = planning;
        this.workflows = workflows;
        this.findings = findings;
        this.sampling = sampling;
        this.examples = examples;
        this.ownWorkflows = ownWorkflows;
    }

    void carryOut(Command command) {
        if (command instanceof Command.DecideClaim decide) {
            graph.decide(decide.claim(), new Edge.Review(decide.decision(), decide.note(), Instant.now()));
            graph.findClaim(decide.claim()).ifPresent(claim -> redo(claim.operations()));
        } else if (command instanceof Command.TryClaim attempt) {
            validate(graph.claim(attempt.claim()));
        } else if (command instanceof Command.Decide decide) {
            graph.decide(decide.edge(), new Edge.Review(decide.decision(), decide.note(), Instant.now()));
            redo(List.of(decide.edge().target()));
        } else if (command instanceof Command.AddEdge add) {
            add(add);
        } else if (command instanceof Command.Validate validate) {
            validate(graph.get(validate.edge()).key());
        } else if (command instanceof Command.Audit) {
            graph.claims().stream()
                    .filter(claim -> claim.decision() == Decision.REJECTED)
                    .forEach(this::validate);
            graph.all().stream()
                    .filter(edge -> edge.testersDecision() == Decision.REJECTED)
                    .forEach(edge -> validate(edge.key()));
        } else if (command instanceof Command.Propose propose) {
            models.take(propose.advice());
        } else if (command instanceof Command.Configure configure) {
            configure(configure);
        } else if (command instanceof Command.RunWorkflow run) {
            resumption.restoreResources();
            workflows.run(planning.find(run.id())
                    .or(() -> workflows.recorded(run.id()).map(WorkflowRun::workflow))
                    .orElseThrow(() -> new UserError("the session has no workflow " + run.id())));
        } else if (command instanceof Command.Retry) {
            retry();
        } else if (command instanceof Command.Learn learn) {
            Recording recording = learn.recording();
            recording.passedOver().stream()
                    .limit(MAX_PASSED_OVER)
                    .forEach(line -> warnings.add("Not learnt from " + recording.name() + ": " + line));
            examples.add(recording.examples());
        } else if (command instanceof Command.KeepWorkflow keep) {
            ownWorkflows.keep(keep.name(), keep.steps());
        } else if (command instanceof Command.DropWorkflow drop) {
            ownWorkflows.drop(drop.id());
        } else if (command instanceof Command.MarkExpected mark) {
            findings.mark(mark.finding(), mark.expected());
        }
    }

    private void retry() {
        for (Endpoint endpoint : guard.open()) {
            if (!history.reached(endpoint.name())) {
                history.forget(endpoint.name());
                exploration.restart(endpoint.name());
                sampling.restart(endpoint.name());
            }
        }
        runner.refresh();
    }

    private void add(Command.AddEdge add) {
        EdgeKey key = add.edge();
        Endpoint target = catalog.get(key.target());
        if (catalog.get(key.source()).equals(target)) {
            throw new UserError("an edge joins two different operations");
        }
        if (!key.ordersOnly()
                && !key.requireInput().inBody()
                && target.input(key.requireInput()).isEmpty()) {
            throw new UserError(target.name() + " has no input " + key.input());
        }
        boolean required = !key.ordersOnly() && target.slot(key.requireInput()).required();
        graph.propose(Edge.proposed(key, add.type(), Proposal.of(Origin.TESTER, 1, "Added by the tester."), required));
        graph.decide(key, new Edge.Review(Decision.ACCEPTED, add.note(), Instant.now()));
        redo(List.of(key.target()));
    }

    private void validate(Claim claim) {
        for (EdgeKey witness : validation.witnesses(claim)) {
            validate(witness);
            if (graph.get(witness).status() != Status.INCONCLUSIVE) {
                return;
            }
        }
    }

    private void validate(EdgeKey key) {
        resumption.restoreResources();
        runner.refresh();
        for (int visit = 0; visit < VISITS_BEFORE_A_TRIAL; visit++) {
            exploration.visit(catalog.get(key.source()), false);
            exploration.visit(catalog.get(key.target()), false);
        }
        validation.run(key);
        planning.replanAround(List.of(key.target()));
    }

    private void configure(Command.Configure configure) {
        Endpoint endpoint = catalog.get(configure.operation());
        generators.choose(endpoint.name(), configure.input(), configure.generator());
        events.accept(new Event.GeneratorChanged(endpoint.name(), configure.input(), configure.generator()));
        if (configure.generator().strategy() == Generator.Strategy.LLM) {
            models.askForValues(endpoint, List.of(endpoint.slot(configure.input())));
        }
        history.forget(endpoint.name());
        sampling.restart(endpoint.name());
        redo(List.of(endpoint.name()));
    }

    private void redo(List<String> operations) {
        operations.forEach(exploration::restart);
        planning.replanAround(operations);
    }

    List<JsonNode> preview(String operation, Input input, Generator generator) {
        Endpoint endpoint = catalog.get(operation);
        InputSlot slot = endpoint.slot(input);
        if (generator.strategy() == Generator.Strategy.POOL || generator.strategy() == Generator.Strategy.AUTO) {
            List<JsonNode> pooled = graph.usable(operation, input).stream()
                    .flatMap(edge -> pool.values(edge.key().source(), edge.key().requireField()).stream())
                    .filter(Value::live)
                    .map(value -> value.as(slot))
                    .distinct()
                    .limit(PREVIEWED)
                    .toList();
            if (!pooled.isEmpty() || generator.strategy() == Generator.Strategy.POOL) {
                return pooled;
            }
        }
        Random random = new Random(settings.seed());
        Values values = new Values(random);
        return Stream.generate(
                        () -> generators.value(generator, slot, RequestBuilder.hint(endpoint, slot), values, random))
                .limit(3L * PREVIEWED)
                .filter(value -> !value.isMissingNode())
                .distinct()
                .limit(PREVIEWED)
                .toList();
    }
}
