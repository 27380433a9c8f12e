package org.apipilot.engine;

import org.apipilot.model.Snapshot;

/** The workers of the phases, wired to one another. */
record Phases(
        Resumption resumption,
        Obstacles obstacles,
        Reach reach,
        Repeats repeats,
        ModelHelp models,
        Validation validation,
        Planning planning,
        WorkflowRunner workflows,
        Findings findings,
        Probes probes,
        Sampling sampling,
        GlobalSettings globalSettings) {
    static Phases of(Parts parts, Snapshot earlier) {
        Resumption resumption = new Resumption(parts, earlier);
        Obstacles obstacles = new Obstacles(parts, earlier.obstacles());
        Reach reach = new Reach(parts, obstacles);
        Planning planning = new Planning(parts, earlier.workflows());
        Findings findings = new Findings(parts, earlier.findings());
        Probes probes = new Probes(parts, findings);
        return new Phases(
                resumption,
                obstacles,
                reach,
                new Repeats(parts, reach),
                new ModelHelp(parts, reach),
                new Validation(parts),
                planning,
                new WorkflowRunner(parts, planning, earlier.runs()),
                findings,
                probes,
                new Sampling(parts, reach, probes),
                new GlobalSettings(parts));
    }
}
