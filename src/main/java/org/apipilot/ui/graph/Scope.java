package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apipilot.model.Edge;
import org.apipilot.model.EdgeKey;

/** The part of an API that the graph shows. */
sealed interface Scope {
    String title();

    List<Vertex> vertices(List<Edge> edges);

    /** Some operations, or all of them, grouped if they are many. */
    record Part(String title, List<String> operations) implements Scope {
        @Override
        public List<Vertex> vertices(List<Edge> edges) {
            return Grouping.of(operations, 36);
        }
    }

    /** One operation between those that feed it and those that it feeds. */
    record Focus(String operation) implements Scope {
        @Override
        public String title() {
            return operation;
        }

        @Override
        public List<Vertex> vertices(List<Edge> edges) {
            List<Vertex> vertices = new ArrayList<>(List.of(Vertex.of(operation)));
            neighbours(edges, EdgeKey::target, EdgeKey::source)
                    .forEach(vertex -> vertices.add(vertex.as(Vertex.Role.SOURCE)));
            neighbours(edges, EdgeKey::source, EdgeKey::target)
                    .forEach(vertex -> vertices.add(vertex.as(Vertex.Role.TARGET)));
            return vertices;
        }

        private List<Vertex> neighbours(
                List<Edge> edges, Function<EdgeKey, String> near, Function<EdgeKey, String> far) {
            return Grouping.of(
                    edges.stream()
                            .map(Edge::key)
                            .filter(key -> near.apply(key).equals(operation))
                            .map(far)
                            .filter(other -> !other.equals(operation))
                            .distinct()
                            .toList(),
                    20);
        }
    }
}
