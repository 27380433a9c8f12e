package org.apipilot.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apipilot.finding.Finding;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.Workflow;
import org.apipilot.graph.WorkflowRun;

/**
 * A session at one moment, but for its exchanges, which are too many to hold. Lists and maps are in order of first appearance.
 *
 * @param runs by workflow id
 * @param statuses by operation, how often each status came on the wire; 0 counts requests with no answer
 * @param coverageCurve a point for each newly covered operation
 * @param aborted why the last run could not go on, else empty
 */
public record Snapshot(
        Event.Progressed progress,
        List<Claim> claims,
        List<Edge> edges,
        List<Phantom> phantoms,
        List<ModelCall> modelCalls,
        Map<String, List<Workflow>> workflows,
        Map<String, RunTally> runs,
        List<Finding> findings,
        List<Lesson> lessons,
        List<Event.PoolChanged> pool,
        List<OwnResource> resources,
        List<JournalEntry> journal,
        Map<String, Obstacle> obstacles,
        List<Event.GeneratorChanged> generators,
        Map<String, JsonNode> memory,
        Map<String, Map<Integer, Long>> statuses,
        List<CoveragePoint> coverageCurve,
        long requests,
        List<String> warnings,
        String aborted) {

    public static final Snapshot EMPTY = new Snapshot(
            new Event.Progressed(Phase.LOAD, 0, "Sort out which operations may be sent", 0, 1),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Map.of(),
            Map.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Map.of(),
            List.of(),
            Map.of(),
            Map.of(),
            List.of(),
            0,
            List.of(),
            "");

    /**
     * How one workflow has fared.
     *
     * @param shown its latest successful run, or else its latest
     */
    public record RunTally(WorkflowRun shown, int succeeded, int failed) {}

    /** The request with which an operation first succeeded. */
    public record CoveragePoint(String operation, long request, Instant at) {}

    public boolean covered(String operation) {
        return coverageCurve.stream().anyMatch(point -> point.operation().equals(operation));
    }
}
