package org.apipilot.engine;

import java.util.function.Consumer;
import java.util.function.Function;
import org.apipilot.event.Event;
import org.apipilot.infer.Retriever;
import org.apipilot.llm.Advisor;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Transport;
import org.jspecify.annotations.Nullable;

/**
 * What an engine works with.
 *
 * @param retriever null without embeddings
 * @param advisor null without a language model
 * @param attended whether a tester is there to decide on edges; if not, undecided ones are accepted
 * @param errorLog keeps the stack trace of a step that crashed, and returns words that say where
 */
public record Wiring(
        Transport transport,
        @Nullable Retriever retriever,
        @Nullable Advisor advisor,
        ExchangeLog log,
        Consumer<Event> events,
        boolean attended,
        Function<Throwable, String> errorLog) {
    /** With no log of errors. */
    public Wiring(
            Transport transport,
            @Nullable Retriever retriever,
            @Nullable Advisor advisor,
            ExchangeLog log,
            Consumer<Event> events,
            boolean attended) {
        this(transport, retriever, advisor, log, events, attended, failure -> "");
    }
}
