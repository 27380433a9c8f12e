package org.apipilot.ui.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.report.Metrics;
import org.apipilot.report.Results;
import org.apipilot.session.RunState;
import org.apipilot.session.Session;
import org.apipilot.triage.Cause;
import org.jspecify.annotations.Nullable;

/**
 * The session at one moment, with the counts that are always in view. The other {@link Metrics} cost too much to
 * follow several times a second, so the screens that show them work them out.
 *
 * @param waiting how many claims wait for the tester
 * @param proved how many claims are validated or refined
 */
public record Live(
        Results results,
        RunState state,
        Metrics.Ratio covered,
        List<Cause> causes,
        Map<EdgeKey, Edge> edgesByKey,
        Map<String, Claim> claimsById,
        int waiting,
        int proved) {
    /** @param earlier lends what has not changed since */
    static Live of(Session session, @Nullable Live earlier) {
        RunState state = session.state();
        Results results = session.results();
        List<Edge> edges = results.snapshot().edges();
        Map<EdgeKey, Edge> byKey = new HashMap<>(2 * edges.size());
        edges.forEach(edge -> byKey.put(edge.key(), edge));
        Map<String, Claim> byId = new HashMap<>();
        int waiting = 0;
        int proved = 0;
        for (Claim claim : results.snapshot().claims()) {
            byId.put(claim.id(), claim);
            waiting += claim.decision() == Decision.UNDECIDED ? 1 : 0;
            proved += claim.status().proved() ? 1 : 0;
        }
        List<Cause> causes = earlier != null
                        && earlier.snapshot()
                                .findings()
                                .equals(results.snapshot().findings())
                        && earlier.results().settings().equals(results.settings())
                ? earlier.causes()
                : results.causes();
        List<Operation> operations = results.api().operations();
        long covered = operations.stream()
                .map(Operation::name)
                .filter(results.snapshot()::covered)
                .count();
        return new Live(
                results, state, new Metrics.Ratio(covered, operations.size()), causes, byKey, byId, waiting, proved);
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

    public Optional<Claim> claim(@Nullable String id) {
        return Optional.ofNullable(id).map(claimsById::get);
    }

    public Optional<ClaimRow> row(@Nullable Subject subject) {
        if (subject instanceof Subject.OfEdge of) {
            return edge(of.key()).flatMap(edge -> claim(edge.claim()).map(claim -> new ClaimRow(claim, edge, false)));
        }
        return subject instanceof Subject.OfClaim of ? claim(of.id()).map(ClaimRow::of) : Optional.empty();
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
