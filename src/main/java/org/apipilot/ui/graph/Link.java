package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Subject;

/**
 * All claims or edges from one vertex to another, merged into one line.
 *
 * @param rows that with the best look first
 * @param label empty between operations
 * @param structural whether it leads from a kind to one that lives below it
 */
record Link(String from, String to, List<ClaimRow> rows, String label, boolean structural) {
    Look look() {
        return Look.of(rows.get(0));
    }

    boolean touches(String vertex) {
        return from.equals(vertex) || to.equals(vertex);
    }

    /** Whether any of its rows, or any edge of a claim among them, is wanted. */
    boolean carries(Predicate<Subject> wanted) {
        return rows.stream()
                .anyMatch(row -> wanted.test(row.subject())
                        || (row.edge() == null
                                && row.claim().edges().stream()
                                        .map(Subject.OfEdge::new)
                                        .anyMatch(wanted)));
    }

    /** Edges inside one vertex, or with an end that is not drawn, give no link. */
    static List<Link> merge(List<Vertex> vertices, List<ClaimRow> edges) {
        Map<String, Vertex> sources = index(vertices, Vertex.Role.TARGET);
        Map<String, Vertex> targets = index(vertices, Vertex.Role.SOURCE);
        Map<List<String>, List<ClaimRow>> parallel = new LinkedHashMap<>();
        for (ClaimRow edge : edges) {
            Vertex from = sources.get(edge.example().source());
            Vertex to = targets.get(edge.example().target());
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
                merged.stream().sorted(Comparator.comparing(Look::of)).toList(),
                "",
                false)));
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
