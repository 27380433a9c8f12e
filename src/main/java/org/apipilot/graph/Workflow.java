package org.apipilot.graph;

import java.util.List;
import org.apipilot.api.Input;

/**
 * A planned way to an operation.
 *
 * @param id a digest of the steps and edges
 * @param rank from 1, among the target's workflows
 * @param steps operation names, the target last
 * @param unresolved required inputs that no proved edge feeds
 * @param name what the tester calls a workflow of their own; empty for a planned one
 * @param recorded whether it was not planned, but taken from the requests by which the target once succeeded
 */
public record Workflow(
        String id,
        String target,
        int rank,
        List<String> steps,
        List<EdgeKey> edges,
        List<Input> unresolved,
        String name,
        boolean recorded) {
    public Workflow(
            String id, String target, int rank, List<String> steps, List<EdgeKey> edges, List<Input> unresolved) {
        this(id, target, rank, steps, edges, unresolved, "");
    }

    public Workflow(
            String id,
            String target,
            int rank,
            List<String> steps,
            List<EdgeKey> edges,
            List<Input> unresolved,
            String name) {
        this(id, target, rank, steps, edges, unresolved, name, false);
    }

    public Workflow ranked(int next) {
        return new Workflow(id, target, next, steps, edges, unresolved, name, recorded);
    }
}
