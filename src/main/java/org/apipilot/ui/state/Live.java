package org.apipilot.ui.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apipilot.model.Api;
import org.apipilot.model.Decision;
import org.apipilot.model.Edge;
import org.apipilot.model.EdgeKey;
import org.apipilot.model.Phase;
import org.apipilot.model.Snapshot;
import org.apipilot.report.Metrics;
import org.apipilot.report.Results;
import org.apipilot.session.RunState;
import org.apipilot.session.Session;
import org.jspecify.annotations.Nullable;

/**
 * The session at one moment, with the figures that several screens need.
 *
 * @param waiting how many edges wait for the tester
 */
public record Live(Results results, Metrics metrics, RunState state, Map<EdgeKey, Edge> edgesByKey, int waiting) {
    static Live of(Session session) {
        RunState state = session.state();
        Results results = session.results();
        List<Edge> edges = results.snapshot().edges();
        Map<EdgeKey, Edge> byKey = new HashMap<>();
        edges.forEach(edge -> byKey.put(edge.key(), edge));
        long waiting = edges.stream().filter(edge -> edge.decision() == Decision.UNDECIDED).count();
        return new Live(results, Metrics.of(results.api(), results.snapshot()), state, byKey, (int) waiting);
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
}
