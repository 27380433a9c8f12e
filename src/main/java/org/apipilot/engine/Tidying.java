package org.apipilot.engine;

import java.util.List;
import java.util.function.Supplier;
import org.apipilot.cleanup.CleanUp;
import org.apipilot.event.Phase;
import org.apipilot.interceptor.CensusTaker;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;
import org.apipilot.settings.Settings;

/** When the session's records are deleted, and what the budget keeps back for that. A disposable server is not tidied. */
final class Tidying {
    private static final int MAX_LIVE_RECORDS = 400;

    /** The last request may create one more record, and a delete may need a second try. */
    private static final int SPARE_REQUESTS = 3;

    private final Settings settings;
    private final Agenda agenda;
    private final Ownership ownership;
    private final CleanUp cleanUp;
    private final CensusTaker censusTaker;
    private final boolean applies;

    Tidying(Settings settings, Agenda agenda, Ownership ownership, CleanUp cleanUp, CensusTaker censusTaker) {
        this.settings = settings;
        this.agenda = agenda;
        this.ownership = ownership;
        this.cleanUp = cleanUp;
        this.censusTaker = censusTaker;
        this.applies = settings.safety().writes() != Settings.Writes.ANY;
    }

    /** The share of the budget that is spent or kept back. Deleting a record is taken to cost what creating it did. */
    double used(Budget budget) {
        return applies
                ? budget.used(
                        ownership.count() + Math.min(ownership.count(), SPARE_REQUESTS) + 2 * censusTaker.finalReads(),
                        ownership.creationMillis() / settings.workers())
                : budget.used(0, 0);
    }

    /** Keeps a long run from filling the server, and the heap, with what it made for single requests. */
    void addThinning() {
        addDeletions(Phase.REFINE, () -> {
            if (ownership.count() <= MAX_LIVE_RECORDS
                    || !(applies || settings.budget().exhaust())) {
                return List.of();
            }
            List<OwnRecord> live = ownership.live();
            return live.subList(MAX_LIVE_RECORDS / 4, live.size());
        });
    }

    void addCleanUp(boolean serverGone) {
        if (serverGone) {
            agenda.once(
                    Phase.CLEAN_UP,
                    "List what is left behind",
                    () -> cleanUp.abandon("The run ended before it could be deleted."));
        } else if (applies) {
            addDeletions(Phase.CLEAN_UP, ownership::live);
            agenda.once(Phase.CLEAN_UP, "See that the existing records are unchanged", censusTaker::conclude);
        }
    }

    /** For what is created when no clean-up is to come. */
    void atOnce() {
        if (applies) {
            cleanUp.atOnce(ownership.live());
        }
    }

    private void addDeletions(Phase during, Supplier<List<OwnRecord>> records) {
        agenda.add(during, () -> {
            List<Task> deletions = CleanUp.newestFirst(records.get()).stream()
                    .map(own -> new Task("Delete what " + own.creator().name() + " created", () -> cleanUp.delete(own)))
                    .toList();
            if (!deletions.isEmpty() || during == Phase.CLEAN_UP) {
                agenda.next(
                        during,
                        new Task(
                                "List what is left behind",
                                during == Phase.CLEAN_UP ? cleanUp::finish : cleanUp::conclude));
            }
            return deletions;
        });
    }
}
