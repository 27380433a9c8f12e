package org.apipilot.engine;

import java.util.List;
import org.apipilot.behaviour.Experiments;
import org.apipilot.behaviour.Suspicion;
import org.apipilot.behaviour.Suspicions;
import org.apipilot.check.Fault;
import org.apipilot.common.Words;
import org.apipilot.execute.OperationHistory;
import org.apipilot.resource.Catalog;
import org.apipilot.safety.WriteGuard;

/** Runs the experiments, and reports what they suspect once fresh records have shown it too. */
final class Behaviour {
    private final WriteGuard guard;
    private final OperationHistory history;
    private final Replays replays;

    private final Findings findings;
    private final Suspicions suspicions;
    private final Catalog catalog;
    private final Experiments experiments;

    Behaviour(
            WriteGuard guard,
            OperationHistory history,
            Replays replays,
            Findings findings,
            Suspicions suspicions,
            Catalog catalog,
            Experiments experiments) {
        this.guard = guard;
        this.history = history;
        this.replays = replays;

        this.findings = findings;
        this.suspicions = suspicions;
        this.catalog = catalog;
        this.experiments = experiments;
    }

    List<Task> experiments() {
        return experiments
                .due(guard.open().stream()
                        .filter(endpoint -> history.reached(endpoint.name()))
                        .toList())
                .stream()
                .map(step -> new Task(step.description(), step.work()))
                .toList();
    }

    List<Task> confirmations() {
        return suspicions.open().stream()
                .map(suspicion -> new Task(
                        "Confirm " + Words.spaced(suspicion.check()) + " of "
                                + suspicion.blamed().operation(),
                        () -> confirm(suspicion)))
                .toList();
    }

    boolean pending() {
        return !suspicions.open().isEmpty() || !experiments().isEmpty();
    }

    private void confirm(Suspicion suspicion) {
        Fault fault = Fault.of(suspicion.check(), suspicion.blamed(), suspicion.subject(), suspicion.message());
        if (findings.wanted(fault, suspicion.blamed())) {
            replays.confirm(
                            Findings.first(fault, suspicion.blamed(), suspicion.script())
                                    .showing(null, suspicion.oracle()),
                            experiments.lag(catalog.get(suspicion.blamed().operation())))
                    .map(finding -> finding.dependingOn(earlierState(suspicion)))
                    .ifPresent(findings::add);
        }
        suspicions.close(suspicion);
    }

    /** Why a fresh server may not show the fault; mostly empty. */
    private String earlierState(Suspicion suspicion) {
        if (suspicion.script().steps().stream()
                .allMatch(
                        step -> catalog.get(step.call().operation()).operation().reads())) {
            return "None of its steps makes the records that show it, so the server must already hold such records.";
        }
        return suspicions.passedBefore(suspicion)
                ? "Other records did not show it, so it depends on what was sent or on earlier state."
                : "";
    }
}
