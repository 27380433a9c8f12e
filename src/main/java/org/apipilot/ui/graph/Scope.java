package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apipilot.graph.Edge;

/** The part of an API that the graph shows. */
sealed interface Scope {
    /** More operations than this are drawn in groups. */
    int MOST_SINGLES = 36;

    String title();

    /** @param focus the one kind to show with its neighbours; empty for all kinds */
    record OfKinds(String focus) implements Scope {
        @Override
        public String title() {
            return focus.isEmpty() ? "All kinds" : focus;
        }
    }

    /** Boxes are operations, or groups of them. */
    sealed interface OfOperations extends Scope {
        List<Vertex> vertices(List<Edge> edges);
    }

    /** Some operations, or all of them, grouped if they are many. */
    record Part(String title, List<String> operations) implements OfOperations {
        @Override
        public List<Vertex> vertices(List<Edge> edges) {
            return Grouping.of(operations, MOST_SINGLES);
        }
    }

    /** An opened group. A small one has room for its neighbours too. */
    record Group(String title, List<String> operations) implements OfOperations {
        @Override
        public List<Vertex> vertices(List<Edge> edges) {
            return operations.size() <= 10
                    ? withNeighbours(operations, edges, 8)
                    : Grouping.of(operations, MOST_SINGLES);
        }
    }

    /** One operation between those that feed it and those that it feeds. */
    record Focus(String operation) implements OfOperations {
        @Override
        public String title() {
            return operation;
        }

        @Override
        public List<Vertex> vertices(List<Edge> edges) {
            return withNeighbours(List.of(operation), edges, 20);
        }
    }

    private static List<Vertex> withNeighbours(List<String> inside, List<Edge> edges, int mostSingles) {
        Set<String> sources = new LinkedHashSet<>();
        Set<String> targets = new LinkedHashSet<>();
        for (Edge edge : edges) {
            boolean leaves = inside.contains(edge.key().source());
            boolean arrives = inside.contains(edge.key().target());
            if (arrives && !leaves) {
                sources.add(edge.key().source());
            } else if (leaves && !arrives) {
                targets.add(edge.key().target());
            }
        }
        List<Vertex> vertices = new ArrayList<>(inside.stream().map(Vertex::of).toList());
        Grouping.of(List.copyOf(sources), mostSingles).forEach(vertex -> vertices.add(vertex.as(Vertex.Role.SOURCE)));
        Grouping.of(List.copyOf(targets), mostSingles).forEach(vertex -> vertices.add(vertex.as(Vertex.Role.TARGET)));
        return vertices;
    }
}
