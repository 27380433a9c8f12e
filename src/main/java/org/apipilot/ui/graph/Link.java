package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;

/** All edges from one vertex to another, merged into one line. The edge with the best look comes first. */
record Link(String from, String to, List<Edge> edges) {
    Look look() {
        return Look.of(edges.get(0));
    }

    boolean touches(String vertex) {
        return from.equals(vertex) || to.equals(vertex);
    }

    boolean carries(Predicate<EdgeKey> wanted) {
        return edges.stream().map(Edge::key).anyMatch(wanted);
    }

    /** Edges inside one vertex, or with an end that is not drawn, give no link. */
    static List<Link> merge(List<Vertex> vertices, List<Edge> edges) {
        Map<String, Vertex> sources = index(vertices, Vertex.Role.TARGET);
        Map<String, Vertex> targets = index(vertices, Vertex.Role.SOURCE);
        Map<List<String>, List<Edge>> parallel = new LinkedHashMap<>();
        for (Edge edge : edges) {
            Vertex from = sources.get(edge.key().source());
            Vertex to = targets.get(edge.key().target());
            if (from != null
                    && to != null
                    && !from.id().equals(to.id())
                    && (from.role() == Vertex.Role.BOTH || to.role() == Vertex.Role.BOTH)) {
                parallel.computeIfAbsent(List.of(from.id(), to.id()), unused -> new ArrayList<>())
                        .add(edge);
            }
        }
        List<Link> links = new ArrayList<>();
        parallel.forEach((ends, merged) -> links.add(new Link(
                ends.get(0),
                ends.get(1),
                merged.stream().sorted(Comparator.comparing(Look::of)).toList())));
        return List.copyOf(links);
    }

    private static Map<String, Vertex> index(List<Vertex> vertices, Vertex.Role without) {
        Map<String, Vertex> byOperation = new HashMap<>();
        for (Vertex vertex : vertices) {
            if (vertex.role() != without) {
                vertex.operations().forEach(operation -> byOperation.put(operation, vertex));
            }
        }
        return byOperation;
    }
}
