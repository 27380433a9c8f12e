package org.apipilot.engine;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apipilot.event.Phase;
import org.apipilot.safety.WriteGuard;
import org.apipilot.teach.RecordedExamples;

/** The stages in which a round gets operations to answer 2xx. */
final class Reaching {
    private static final double SHARE_FOR_RETRIES = 0.45;
    private static final double SHARE_FOR_OTHER_VALUES = 0.08;

    /** With less of the budget left, the claims would go untried for the sake of an operation or two. */
    private static final double TOO_LATE_FOR_OTHER_VALUES = 0.7;

    private final Agenda agenda;
    private final WriteGuard guard;
    private final RecordedExamples examples;
    private final Exploration exploration;
    private final ModelAssistance models;

    Reaching(
            Agenda agenda,
            WriteGuard guard,
            RecordedExamples examples,
            Exploration exploration,
            ModelAssistance models) {
        this.agenda = agenda;
        this.guard = guard;
        this.examples = examples;
        this.exploration = exploration;
        this.models = models;
    }

    /** @param first whether it is the first round on this budget, which must leave most of that to the later stages */
    void addStages(boolean first) {
        agenda.add(
                Phase.VALIDATE,
                () -> examples.waiting().stream()
                        .map(example -> new Task(
                                "Try the recorded " + example.call().operation(), () -> examples.tryOut(example)))
                        .toList());
        agenda.add(Phase.VALIDATE, () -> exploration.pass(false));
        agenda.once(Phase.VALIDATE, "Go on to the deletes", () -> {
            if (guard.leeway() == WriteGuard.Leeway.OWN_ONLY) {
                guard.grant(WriteGuard.Leeway.GLOBAL_CHANGES);
            }
        });
        agenda.add(Phase.VALIDATE, () -> exploration.pass(true));
        retry(first);
        if (first) {
            agenda.repeat(Phase.VALIDATE, () -> models.waits(() -> false));
            agenda.once(Phase.VALIDATE, "Return to the operations that failed", exploration::revive);
            retry(true);
        }
        agenda.repeat(Phase.VALIDATE, models::sendProposed);
        agenda.add(
                Phase.VALIDATE,
                () -> first && agenda.used() >= TOO_LATE_FOR_OTHER_VALUES ? List.of() : exploration.persist(),
                SHARE_FOR_OTHER_VALUES);
        retry(first);
    }

    /** Passes over the operations not yet reached, for as long as a pass does anything. */
    private void retry(boolean first) {
        AtomicInteger before = new AtomicInteger(-1);
        agenda.repeat(
                Phase.VALIDATE,
                () -> before.getAndSet(exploration.activity()) == exploration.activity()
                                || (first && agenda.used() >= SHARE_FOR_RETRIES)
                        ? List.of()
                        : exploration.pass(true));
    }

    /** Gives the failing operations another chance in a later round. */
    void revive() {
        exploration.revive();
    }
}
