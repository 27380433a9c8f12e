package org.apipilot.ui.graph;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apipilot.event.Phase;
import org.apipilot.graph.Claim;
import org.apipilot.ui.state.ClaimFilter;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Subject;
import org.jspecify.annotations.Nullable;

/** Makes each scope's diagram, and remembers its arrangement. Used by one background task at a time. */
final class Layouts {
    private final Map<Scope, Arrangement> settled = new ConcurrentHashMap<>();
    private volatile @Nullable KindMap kinds;

    Diagram diagram(Scope scope, Live live, ClaimFilter.Fixed filter) {
        return scope instanceof Scope.OfOperations part
                ? ofOperations(part, live, filter)
                : ofKinds((Scope.OfKinds) scope, live, filter);
    }

    private Diagram ofOperations(Scope.OfOperations scope, Live live, ClaimFilter.Fixed filter) {
        List<Vertex> vertices = scope.vertices(live.snapshot().edges());
        List<ClaimRow> edges = live.snapshot().edges().stream()
                .flatMap(edge -> live.row(new Subject.OfEdge(edge.key())).stream())
                .toList();
        Arrangement arrangement = arrange(scope, live, vertices, () -> Skeleton.of(vertices, edges));
        return Diagram.of(
                arrangement,
                Link.merge(vertices, edges.stream().filter(filter::allows).toList()),
                Map.of(),
                live.snapshot());
    }

    private Diagram ofKinds(Scope.OfKinds scope, Live live, ClaimFilter.Fixed filter) {
        KindMap map = Objects.requireNonNullElseGet(kinds, () -> new KindMap(live.api()));
        kinds = map;
        List<Claim> all = live.snapshot().claims();
        List<Claim> shown =
                all.stream().filter(claim -> filter.allows(ClaimRow.of(claim))).toList();
        List<Vertex> vertices = map.vertices(scope.focus(), all);
        Arrangement arrangement = arrange(
                scope, live, vertices, () -> map.skeleton(scope.focus(), map.links(scope.focus(), vertices, all)));
        return Diagram.of(
                arrangement, map.links(scope.focus(), vertices, shown), map.claimsByKind(shown), live.snapshot());
    }

    /** An arrangement is kept once inference is over, for as long as its vertices are the same. */
    private Arrangement arrange(Scope scope, Live live, List<Vertex> vertices, Supplier<List<Link>> skeleton) {
        Arrangement known = settled.get(scope);
        if (known != null && known.vertices().equals(vertices)) {
            return known;
        }
        Arrangement fresh = Arrangement.of(vertices, skeleton.get());
        if (live.phase().compareTo(Phase.INFER) > 0) {
            settled.put(scope, fresh);
        }
        return fresh;
    }
}
