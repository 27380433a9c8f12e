package org.apipilot.engine;

import java.util.List;
import org.apipilot.behaviour.Experiments;
import org.apipilot.behaviour.Lag;
import org.apipilot.behaviour.Suspicion;
import org.apipilot.behaviour.Suspicions;
import org.apipilot.check.Fault;
import org.apipilot.common.Words;

/** Runs the experiments, and reports what they suspect once fresh records have shown it too. */
final class Behaviour {
    private final Parts parts;
    private final Findings findings;
    private final Suspicions suspicions;
    private final Lag lag;
    private final Experiments experiments;

    Behaviour(Parts parts, Findings findings, Suspicions suspicions) {
        this.parts = parts;
        this.findings = findings;
        this.suspicions = suspicions;
        lag = new Lag(parts.timers, parts.catalog.api());
        experiments = new Experiments(
                parts.catalog.kinds(),
                parts.runner,
                parts.sender,
                parts.builder,
                parts.generators,
                parts.values,
                parts.validator,
                lag,
                suspicions,
                parts.wiring.transport().hasOtherUser());
    }

    List<Task> experiments() {
        return experiments
                .due(parts.open().stream()
                        .filter(endpoint -> parts.history.reached(endpoint.name()))
                        .toList())
                .stream()
                .map(step -> new Task(step.description(), step.work()))
                .toList();
    }

    List<Task> confirmations() {
        return suspicions.open().stream()
                .map(suspicion -> new Task(
                        "Confirm " + Words.label(suspicion.check()) + " of "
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
            Replay.confirm(
                            parts,
                            Findings.first(fault, suspicion.blamed(), suspicion.script())
                                    .showing(null, suspicion.oracle()),
                            lag)
                    .ifPresent(findings::add);
        }
        suspicions.close(suspicion);
    }
}
