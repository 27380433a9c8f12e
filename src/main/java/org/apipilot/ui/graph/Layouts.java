package org.apipilot.ui.graph;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;

/** Remembers each scope's arrangement. Used by one background task at a time. */
final class Layouts {
    private final Map<Scope, Arrangement> settled = new ConcurrentHashMap<>();

    /** An arrangement is kept once inference is over, for as long as its vertices are the same. */
    Arrangement of(Scope scope, Snapshot snapshot) {
        List<Vertex> vertices = scope.vertices(snapshot.edges());
        Arrangement known = settled.get(scope);
        if (known != null && known.vertices().equals(vertices)) {
            return known;
        }
        Arrangement fresh = Arrangement.of(vertices, Skeleton.of(vertices, snapshot.edges()));
        if (snapshot.progress().phase().compareTo(Phase.INFER) > 0) {
            settled.put(scope, fresh);
        }
        return fresh;
    }
}
