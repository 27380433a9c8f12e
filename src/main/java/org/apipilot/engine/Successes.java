package org.apipilot.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Trace;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;

/** A few of each operation's successful requests, with their ancestry: the first ones and the latest. */
final class Successes {
    private static final int KEPT = 4;

    private static final Set<Exchange.Purpose> USUAL =
            Set.of(Exchange.Purpose.REACH, Exchange.Purpose.SUPPLY, Exchange.Purpose.TRIAL, Exchange.Purpose.WORKFLOW);

    /** These carry values whose origin is not known, so they would not work on another server. */
    private static final Set<Exchange.Purpose> LITERAL =
            Set.of(Exchange.Purpose.REPRODUCE, Exchange.Purpose.REPLAY, Exchange.Purpose.MANUAL);

    private final Map<String, List<Trace>> usual = new HashMap<>();
    private final Map<String, Trace> others = new HashMap<>();

    void observe(Sent success) {
        Exchange exchange = success.exchange();
        if (USUAL.contains(exchange.purpose())) {
            List<Trace> traces = usual.computeIfAbsent(exchange.operation(), name -> new ArrayList<>());
            traces.subList(Math.min(traces.size(), KEPT - 1), traces.size()).clear();
            traces.add(success.trace());
        } else if (!LITERAL.contains(exchange.purpose()) && exchange.expectation() != Expectation.REFUSE) {
            others.putIfAbsent(exchange.operation(), success.trace());
        }
    }

    /** Variants, controls and the like count only for an operation that nothing else has got through to. */
    List<Trace> of(String operation) {
        return usual.getOrDefault(
                operation, Stream.ofNullable(others.get(operation)).toList());
    }
}
