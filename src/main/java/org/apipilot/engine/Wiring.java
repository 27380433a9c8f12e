package org.apipilot.engine;

import java.util.function.Consumer;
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
 */
public record Wiring(
        Transport transport,
        @Nullable Retriever retriever,
        @Nullable Advisor advisor,
        ExchangeLog log,
        Consumer<Event> events,
        boolean attended) {}
