package org.apipilot.llm;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** A reply as it arrives, for others to watch or to give up on. Safe for any thread. */
final class ReplyStream {
    private final StringBuilder text = new StringBuilder();
    private final CompletableFuture<Boolean> abandoned = new CompletableFuture<>();
    private final long start = System.nanoTime();

    synchronized void append(String part) {
        text.append(part);
    }

    /** The model's thinking and its answer so far. */
    synchronized String text() {
        return text.toString();
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    void abandon() {
        abandoned.complete(true);
    }

    CompletableFuture<?> abandoned() {
        return abandoned;
    }
}
