package org.apipilot.ui.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.report.Metrics;
import org.apipilot.report.Results;
import org.apipilot.session.RunState;
import org.apipilot.session.Session;
import org.jspecify.annotations.Nullable;

/**
 * The session at one moment, with the counts that are always in view. The other {@link Metrics} cost too much to
 * follow several times a second, so the screens that show them work them out.
 *
 * @param waiting how many edges wait for the tester
 * @param proved how many edges are validated or refined
 */
public record Live(
        Results results,
        RunState state,
        Metrics.Ratio covered,
        Map<EdgeKey, Edge> edgesByKey,
        int waiting,
        int proved) {
    static Live of(Session session) {
        RunState state = session.state();
        Results results = session.results();
        List<Edge> edges = results.snapshot().edges();
        Map<EdgeKey, Edge> byKey = new HashMap<>(2 * edges.size());
        int waiting = 0;
        int proved = 0;
        for (Edge edge : edges) {
            byKey.put(edge.key(), edge);
            waiting += edge.decision() == Decision.UNDECIDED ? 1 : 0;
            proved += edge.status().proved() ? 1 : 0;
        }
        List<Operation> operations = results.api().operations();
        long covered = operations.stream()
                .map(Operation::name)
                .filter(results.snapshot()::covered)
                .count();
        return new Live(results, state, new Metrics.Ratio(covered, operations.size()), byKey, waiting, proved);
    }

    public Snapshot snapshot() {
        return results.snapshot();
    }

    public Api api() {
        return results.api();
    }

    public Phase phase() {
        return snapshot().progress().phase();
    }

    public Optional<Edge> edge(@Nullable EdgeKey key) {
        return Optional.ofNullable(key).map(edgesByKey::get);
    }

    /** Whether no step is under way. */
    public boolean resting() {
        return state == RunState.PAUSED || state == RunState.DONE;
    }

    /** Not for the UI thread. */
    public Metrics metrics() {
        return Metrics.of(api(), snapshot());
    }
}
