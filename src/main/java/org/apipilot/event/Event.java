package org.apipilot.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.finding.Finding;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.Workflow;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.settings.Generator;
import org.apipilot.traffic.Exchange;
import org.jspecify.annotations.Nullable;

/** What the engine tells the store, the screens and the progress line. Folding a session's events gives its {@link Snapshot}. */
public sealed interface Event {
    /**
     * Where the engine stands after a step.
     *
     * @param next what the next step will do, in words; when done, why the run ended
     * @param done steps done in this phase, of {@code total} known so far
     */
    record Progressed(Phase phase, int iteration, String next, int done, int total) implements Event {}

    /** The edge is new, or replaces the one with its key. */
    record EdgeChanged(Edge edge) implements Event {}

    /** The claim is new, or replaces the one with its id. */
    record ClaimChanged(Claim claim) implements Event {}

    record PhantomFound(Phantom phantom) implements Event {}

    record ModelCalled(ModelCall call) implements Event {}

    record Exchanged(Exchange exchange) implements Event {}

    /** These replace the target's workflows. */
    record Planned(String target, List<Workflow> workflows) implements Event {}

    record WorkflowRan(WorkflowRun run) implements Event {}

    /** The tester has removed a workflow of their own, with its runs. */
    record WorkflowDropped(String id) implements Event {}

    /** The finding is new, or replaces the one with its id. */
    record FindingChanged(Finding finding) implements Event {}

    record Learnt(Lesson lesson) implements Event {}

    /** These replace the pool's values for one field. */
    record PoolChanged(String source, Field field, List<PoolValue> values) implements Event {}

    record OwnershipChanged(OwnResource resource) implements Event {}

    /** It is in the session file by the time that the event has been told. */
    record WriteBegun(JournalEntry entry) implements Event {}

    /** What that write created, if anything, is now known. */
    record WriteSettled(long id) implements Event {}

    /** Null once nothing stands in the operation's way. */
    record ObstacleChanged(String operation, @Nullable Obstacle obstacle) implements Event {}

    record GeneratorChanged(String operation, Input input, Generator generator) implements Event {}

    /** What the engine needs in order to resume, opaque to others. Replaces the value under its key. */
    record Remembered(String key, JsonNode value) implements Event {}

    record Warned(String message) implements Event {}

    /** The run cannot go on, as when the server has died. What was learnt stands. */
    record Aborted(String reason) implements Event {}
}
