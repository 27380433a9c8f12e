package org.apipilot.session;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apipilot.common.UserError;
import org.apipilot.engine.Engine;
import org.apipilot.engine.Replay;
import org.apipilot.finding.ReplayResult;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;

/** A replay that the tester walks through. Always {@link #finish} it, so that what it created is tidied away. */
public final class SteppedReplay {
    private final EngineHost host;
    private final Session session;
    private final Engine engine;
    private final Replay replay;

    SteppedReplay(EngineHost host, String id, Session session) {
        this.host = host;
        this.session = session;
        engine = host.connectedEngine();
        replay = engine.replay(id);
    }

    public Script script() {
        return replay.script();
    }

    /** Sends the next step; empty if none remains or it could not be sent. */
    public CompletableFuture<Optional<Exchange>> next() {
        return session.use(() -> current().hasNext() ? replay.next() : Optional.empty());
    }

    /** Sends the steps that remain, tidies up, and tells how it went. */
    public CompletableFuture<ReplayResult> finish() {
        return session.use(() -> current().finish());
    }

    private Replay current() {
        if (!host.built().equals(Optional.of(engine))) {
            throw new UserError("the settings or the connection have changed since this replay began: start it again");
        }
        return replay;
    }
}
