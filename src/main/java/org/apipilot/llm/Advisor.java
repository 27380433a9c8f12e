package org.apipilot.llm;

import java.time.Duration;
import java.util.List;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.traffic.Exchange;

/** A language model that thinks in the background. Only {@link #await} blocks, and nothing here throws for a model's failings. */
public interface Advisor extends AutoCloseable {
    /** Asks which fields feed which inputs, in the order given. */
    void judge(List<Shortlist> shortlists);

    /** Asks for values of under-specified inputs. */
    void proposeValues(Operation operation, List<InputSlot> inputs);

    /** Asks what to change in a request that failed. */
    void explain(Operation operation, Exchange failure);

    /** Takes the answers that have come since the last call. Recorded answers come at once. */
    List<Advice> poll();

    /** How many questions are still open. */
    int pending();

    /** Waits until an answer is there, no question is open, or the time has passed. */
    void await(Duration atMost);

    @Override
    void close();
}
