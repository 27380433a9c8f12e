package org.apipilot.session;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apipilot.engine.Engine;
import org.apipilot.engine.Replay;
import org.apipilot.model.Exchange;
import org.apipilot.model.ReplayResult;
import org.apipilot.model.Script;
import org.apipilot.model.UserError;

/** A replay that the tester walks through. Always {@link #finish} it, so that what it created is tidied away. */
public final class SteppedReplay {
    private final Rig rig;
    private final Session session;
    private final Engine engine;
    private final Replay replay;

    SteppedReplay(Rig rig, String id, Session session) {
        this.rig = rig;
        this.session = session;
        engine = rig.connectedEngine();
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
        if (!rig.built().equals(Optional.of(engine))) {
            throw new UserError("the settings or the connection have changed since this replay began: start it again");
        }
        return replay;
    }
}
