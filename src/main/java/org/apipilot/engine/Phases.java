package org.apipilot.engine;

import org.apipilot.behaviour.Suspicions;
import org.apipilot.event.Snapshot;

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
        Sampling sampling) {
    static Phases of(Parts parts, Snapshot earlier) {
        Resumption resumption = new Resumption(parts, earlier);
        Obstacles obstacles = new Obstacles(parts, earlier.obstacles());
        Exploration exploration = new Exploration(parts, obstacles);
        Successes successes = new Successes();
        Planning planning = new Planning(parts, successes, earlier);
        Findings findings = new Findings(parts, earlier.findings());
        Suspicions suspicions = new Suspicions();
        Probes probes = new Probes(parts, findings, suspicions);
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
                new Sampling(parts, exploration, probes));
    }
}
