package org.apipilot.llm;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.event.ModelCall;
import org.apipilot.traffic.Exchange;

/** A language model that thinks in the background. Only {@link #await} blocks, and nothing here throws for a model's failings. */
public interface Advisor extends AutoCloseable {
    /** Asks which fields feed which inputs, in the order given. */
    void judge(List<Shortlist> shortlists);

    /** Asks what feeds these operations' inputs, showing whole operations and no shortlist. */
    void proposeEdges(List<Operation> operations);

    /** Tells which shortlists' inputs execution has found a source for. Questions about the others go first. */
    void settled(Set<InputSlot> inputs);

    /** Asks for values of under-specified inputs. */
    void proposeValues(Operation operation, List<InputSlot> inputs);

    /** Asks what to change in a request that failed. */
    void explain(Operation operation, Exchange failure);

    /** Takes the answers that have come since the last call. Recorded answers come at once. */
    List<Advice> poll();

    ModelWork work();

    /** Whether a question is open, or an answer has yet to be polled. */
    boolean pending();

    /** The questions that are still open, as calls that were never answered. */
    List<ModelCall> open();

    /** Gives up on the question that is being answered, and goes on to the next. */
    void skip();

    /** Gives up on all open questions, and asks no more. Known answers still serve. */
    void cancel();

    /** Waits until an answer is there, no question is open, or the time has passed. */
    void await(Duration atMost);

    @Override
    void close();
}
