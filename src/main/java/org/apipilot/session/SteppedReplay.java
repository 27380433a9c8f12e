package org.apipilot.session;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apipilot.model.Exchange;
import org.apipilot.model.ReplayResult;
import org.apipilot.model.Script;

/** A replay that the tester walks through. Always {@link #finish} it, so that what it created is tidied away. */
public interface SteppedReplay {
    Script script();

    /** Sends the next step; empty if none remains or it could not be sent. */
    CompletableFuture<Optional<Exchange>> next();

    /** Sends the steps that remain, tidies up, and tells how it went. */
    CompletableFuture<ReplayResult> finish();
}
