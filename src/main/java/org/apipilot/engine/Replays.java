package org.apipilot.engine;

import java.util.Optional;
import java.util.function.Consumer;
import org.apipilot.behaviour.Lag;
import org.apipilot.check.Checks;
import org.apipilot.cleanup.CleanUp;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Timers;
import org.apipilot.finding.Finding;
import org.apipilot.finding.ReplayResult;
import org.apipilot.pool.Ownership;
import org.apipilot.resource.Catalog;
import org.apipilot.traffic.Script;
import org.apipilot.traffic.Transport;
import org.jspecify.annotations.Nullable;

/** Starts replays, for the tester and within the run. */
final class Replays {
    private final Timers timers;
    private final Catalog catalog;
    private final Checks checks;
    private final Ownership ownership;
    private final RequestBuilder builder;
    private final Sender sender;
    private final RequestRunner runner;
    private final CleanUp cleanUp;
    private final Transport transport;

    Replays(
            Timers timers,
            Catalog catalog,
            Checks checks,
            Ownership ownership,
            RequestBuilder builder,
            Sender sender,
            RequestRunner runner,
            CleanUp cleanUp,
            Transport transport) {
        this.timers = timers;
        this.catalog = catalog;
        this.checks = checks;
        this.ownership = ownership;
        this.builder = builder;
        this.sender = sender;
        this.runner = runner;
        this.cleanUp = cleanUp;
        this.transport = transport;
    }

    /** @param turn runs a piece of work while the engine does nothing else */
    Replay begin(String id, Script script, @Nullable Finding finding, Consumer<Runnable> turn) {
        return new Replay(
                timers, catalog, checks, ownership, builder, sender, runner, cleanUp, transport, id, script, finding,
                false, turn);
    }

    /** A replay within the run: it asks for the very same fault, and shares the ancestors that are slow to make. */
    ReplayResult.Outcome rerun(Finding finding, Script script) {
        return withinRun(finding, script).finish().outcome();
    }

    /** A rerun that leaves nothing behind, since what it writes may be what breaks the server. */
    boolean showsAndTidies(Finding finding, Script script) {
        Replay replay = withinRun(finding, script);
        boolean shown = replay.finish().outcome() == ReplayResult.Outcome.STILL_FAILING;
        replay.tidy();
        return shown;
    }

    Optional<Finding> confirm(Finding suspected, Lag lag) {
        return withinRun(suspected, suspected.reproducer()).confirm(suspected, lag);
    }

    private Replay withinRun(Finding finding, Script script) {
        return new Replay(
                timers,
                catalog,
                checks,
                ownership,
                builder,
                sender,
                runner,
                cleanUp,
                transport,
                finding.id(),
                script,
                finding,
                true,
                Runnable::run);
    }
}
