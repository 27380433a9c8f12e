package org.apipilot.teach;

import java.util.List;
import org.apipilot.check.Fault;
import org.apipilot.event.Obstacle;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;

/** What came of a request that the tester sent. */
public sealed interface Outcome {
    /**
     * @param step the request as it went out, with the origin of its values
     * @param faults what the checks find in the answer
     */
    record Answered(Exchange exchange, Script.Step step, List<Fault> faults) implements Outcome {}

    record NotSent(Obstacle obstacle) implements Outcome {}
}
