package org.apipilot.execute;

import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;

/**
 * A draft on its way through the {@link Interceptor}s.
 *
 * @param note what is special about it, for a person to read
 * @param essential whether it is sent even when the budget is spent, as the clean-up depends on it
 */
public record Request(
        Endpoint endpoint,
        Draft draft,
        Exchange.Purpose purpose,
        Expectation expectation,
        String note,
        boolean essential) {
    /** A read that serves another request. */
    public static Request probe(Endpoint reader, Draft draft, String note, boolean essential) {
        return new Request(reader, draft, Exchange.Purpose.PROBE, Expectation.UNKNOWN, note, essential);
    }

    public Request with(Draft changed) {
        return new Request(endpoint, changed, purpose, expectation, note, essential);
    }

    public boolean writes() {
        return endpoint.effect().writes();
    }

    /** Whether its values are odd on purpose, so that nothing is to be mended in it or built on it. */
    public boolean odd() {
        return purpose == Exchange.Purpose.VARIANT || purpose == Exchange.Purpose.CONTROL;
    }
}
