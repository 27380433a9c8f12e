package org.apipilot.engine;

import org.apipilot.behaviour.Suspicions;
import org.apipilot.event.Snapshot;
import org.apipilot.refine.Candidate;
import org.apipilot.teach.ExampleTemplates;
import org.apipilot.teach.ManualRequests;
import org.apipilot.teach.OwnWorkflows;
import org.apipilot.teach.PooledValues;
import org.apipilot.teach.RecordedExamples;
import org.apipilot.teach.RequestDrafts;

/** The workers of the phases, wired to one another. */
record Phases(
        Resumption resumption,
        Obstacles obstacles,
        Exploration exploration,
        FlakyWrites repeats,
        ModelAssistance models,
        Validation validation,
        Planning planning,
        WorkflowRunner workflows,
        Findings findings,
        Probes probes,
        Behaviour behaviour,
        Sampling sampling,
        PooledValues pooled,
        RequestDrafts drafts,
        ManualRequests manual,
        RecordedExamples examples,
        OwnWorkflows ownWorkflows) {
    static Phases of(Parts parts, Snapshot earlier) {
        Resumption resumption = new Resumption(parts, earlier);
        Obstacles obstacles = new Obstacles(parts, earlier.obstacles());
        Exploration exploration = new Exploration(parts, obstacles);
        Successes successes = new Successes();
        Planning planning = new Planning(parts, successes, earlier);
        Findings findings = new Findings(parts, earlier.findings());
        Suspicions suspicions = new Suspicions();
        Probes probes = new Probes(parts, findings, suspicions);
        PooledValues pooled = new PooledValues(parts.catalog, parts.graph, parts.pool);
        RequestDrafts drafts =
                new RequestDrafts(parts.catalog, parts.forms, parts.builder, pooled, exploration::bestTemplate);
        ExampleTemplates templates = new ExampleTemplates(parts.forms, parts.builder, parts.graph);
        ManualRequests manual = new ManualRequests(
                parts.catalog, drafts, pooled, templates, parts.sender, parts.guard, parts.history, parts.checks);
        return new Phases(
                resumption,
                obstacles,
                exploration,
                new FlakyWrites(parts, exploration),
                new ModelAssistance(parts, exploration),
                new Validation(parts),
                planning,
                new WorkflowRunner(parts, planning, successes, earlier.runs()),
                findings,
                probes,
                new Behaviour(parts, findings, suspicions),
                new Sampling(parts, exploration, probes),
                pooled,
                drafts,
                manual,
                new RecordedExamples(
                        parts.catalog,
                        parts.graph,
                        parts.runner,
                        templates,
                        (operation, template) -> exploration.suggest(operation, nearest -> Candidate.first(template)),
                        earlier,
                        parts.wiring.events()),
                new OwnWorkflows(manual, parts.wiring.log(), earlier, parts.wiring.events()));
    }
}
