package org.apipilot.ui.graph;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Texts;

/**
 * Picks the few links that decide the layout. Laying out every link takes JGraphX seconds and gives a picture many
 * screens tall; a forest that follows the order in which operations become callable takes milliseconds.
 */
final class Skeleton {
    private static final int MAX_DEPTH = 8;

    private Skeleton() {}

    static List<Link> of(List<Vertex> vertices, List<ClaimRow> edges) {
        List<Vertex> inner = vertices.stream()
                .filter(vertex -> vertex.role() == Vertex.Role.BOTH)
                .toList();
        Set<String> innerIds = inner.stream().map(Vertex::id).collect(Collectors.toSet());
        Map<Boolean, List<Link>> within = Link.merge(vertices, edges).stream()
                .collect(Collectors.partitioningBy(
                        link -> innerIds.contains(link.from()) && innerIds.contains(link.to())));
        return Stream.concat(
                        within.getOrDefault(false, List.of()).stream(),
                        forest(inner, within.getOrDefault(true, List.of()), edges).stream())
                .toList();
    }

    private static List<Link> forest(List<Vertex> vertices, List<Link> links, List<ClaimRow> edges) {
        Map<String, Integer> operationDepths = depths(vertices, edges);
        Map<String, Integer> earliest = new HashMap<>();
        vertices.forEach(vertex -> vertex.operations()
                .forEach(name -> earliest.merge(vertex.id(), operationDepths.getOrDefault(name, 0), Math::min)));
        // Most groups can be entered equally early, so those that feed their peers go before those that are fed.
        Map<String, Integer> surplus = new HashMap<>();
        if (vertices.stream().anyMatch(Vertex::grouped)) {
            links.stream()
                    .filter(link -> Objects.equals(earliest.get(link.from()), earliest.get(link.to())))
                    .forEach(link -> {
                        surplus.merge(link.from(), link.rows().size(), Integer::sum);
                        surplus.merge(link.to(), -link.rows().size(), Integer::sum);
                    });
        }
        ToIntFunction<String> depth =
                id -> 2 * earliest.getOrDefault(id, 0) + (surplus.getOrDefault(id, 0) > 0 ? 0 : 1);
        Comparator<Link> bestFirst = Comparator.<Link>comparingInt(link -> -depth.applyAsInt(link.from()))
                .thenComparing(Link::look)
                .thenComparingInt(link -> -link.rows().size());
        return links.stream()
                .filter(link -> depth.applyAsInt(link.from()) < depth.applyAsInt(link.to()))
                .collect(Collectors.groupingBy(Link::to, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(incoming -> incoming.stream().sorted(bestFirst).limit(2))
                .toList();
    }

    /** How many rounds of calls it takes until each required input of an operation has a source. */
    private static Map<String, Integer> depths(List<Vertex> vertices, List<ClaimRow> edges) {
        Set<String> waiting = new LinkedHashSet<>();
        vertices.forEach(vertex -> waiting.addAll(vertex.operations()));
        Map<String, Map<String, Set<String>>> sourcesByInput = new HashMap<>();
        for (ClaimRow row : edges) {
            Edge edge = Objects.requireNonNull(row.edge());
            EdgeKey key = edge.key();
            // Where a path has parameters they tell the order, and body members would only blur it.
            boolean decides = key.target().contains("{")
                    ? !key.ordersOnly() && key.requireInput().inPath()
                    : edge.required();
            if (decides
                    && Look.of(row).compareTo(Look.REJECTED) < 0
                    && waiting.contains(key.source())
                    && !key.source().equals(key.target())) {
                sourcesByInput
                        .computeIfAbsent(key.target(), unused -> new HashMap<>())
                        .computeIfAbsent(Texts.input(key), unused -> new HashSet<>())
                        .add(key.source());
            }
        }
        Map<String, Integer> depths = new HashMap<>();
        for (int round = 0; round < MAX_DEPTH && !waiting.isEmpty(); round++) {
            ToLongFunction<String> unfed = name -> sourcesByInput.getOrDefault(name, Map.of()).values().stream()
                    .filter(sources -> sources.stream().noneMatch(depths::containsKey))
                    .count();
            List<String> ready = waiting.stream()
                    .filter(name -> unfed.applyAsLong(name) == 0)
                    .toList();
            if (ready.isEmpty()) {
                // Operations that wait for one another: start with the shortest paths.
                int shortest = waiting.stream()
                        .mapToInt(name -> name.split("/").length)
                        .min()
                        .orElse(0);
                ready = waiting.stream()
                        .filter(name -> name.split("/").length == shortest)
                        .toList();
            }
            for (String name : ready) {
                depths.put(name, round);
                waiting.remove(name);
            }
        }
        waiting.forEach(name -> depths.put(name, MAX_DEPTH));
        return depths;
    }
}
