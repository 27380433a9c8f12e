package org.apipilot.engine;

import java.util.List;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Generator;
import org.apipilot.teach.OwnWorkflows;

/** Hands each of a tester's commands to the part that carries it out. */
record Commands(
        Catalog catalog,
        Review review,
        Steering steering,
        Resumption resumption,
        ModelAssistance models,
        WorkflowRunner workflows,
        OwnWorkflows ownWorkflows,
        Findings findings) {
    void carryOut(Command command) {
        if (command instanceof Command.DecideClaim decide) {
            review.decide(decide);
        } else if (command instanceof Command.TryClaim attempt) {
            review.tryClaim(attempt.claim());
        } else if (command instanceof Command.Decide decide) {
            review.decide(decide);
        } else if (command instanceof Command.AddEdge add) {
            review.add(add);
        } else if (command instanceof Command.Validate validate) {
            review.tryEdge(validate.edge());
        } else if (command instanceof Command.Audit) {
            review.audit();
        } else if (command instanceof Command.Propose propose) {
            models.take(propose.advice());
        } else if (command instanceof Command.Configure configure) {
            configure(configure);
        } else if (command instanceof Command.RunWorkflow run) {
            resumption.restoreResources();
            workflows.run(run.id());
        } else if (command instanceof Command.Retry) {
            steering.retry();
        } else if (command instanceof Command.Learn learn) {
            steering.learn(learn.recording());
        } else if (command instanceof Command.KeepWorkflow keep) {
            ownWorkflows.keep(keep.name(), keep.steps());
        } else if (command instanceof Command.DropWorkflow drop) {
            ownWorkflows.drop(drop.id());
        } else if (command instanceof Command.MarkExpected mark) {
            findings.mark(mark.finding(), mark.expected());
        }
    }

    private void configure(Command.Configure configure) {
        Endpoint endpoint = catalog.get(configure.operation());
        steering.choose(endpoint, configure.input(), configure.generator());
        if (configure.generator().strategy() == Generator.Strategy.LLM) {
            models.askForValues(endpoint, List.of(endpoint.slot(configure.input())));
        }
        review.redo(List.of(endpoint.name()));
    }
}
