package org.apipilot.engine;

import java.util.Optional;
import org.apipilot.model.Exchange;
import org.apipilot.model.ReplayResult;
import org.apipilot.model.Script;

/** Sends a recorded script again, step by step, with fresh values along its bindings. */
public final class Replay {
    public Script script() {
        throw new UnsupportedOperationException();
    }

    public boolean hasNext() {
        throw new UnsupportedOperationException();
    }

    /** Sends the next step; empty if it could not be sent, which ends the replay. */
    public Optional<Exchange> next() {
        throw new UnsupportedOperationException();
    }

    /** Sends the steps that remain, tidies away what the replay created, and tells how it went. */
    public ReplayResult finish() {
        throw new UnsupportedOperationException();
    }
}
