package org.apipilot.ui.graph;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Subject;

/**
 * What stands out on a diagram. If anything is lit, the rest fades.
 *
 * @param lit vertices
 * @param ringed selected vertices, which get an outline
 * @param litLinks accepts the lit links
 * @param chosen accepts the selected link, which is drawn thick
 */
record Emphasis(Set<String> lit, Set<String> ringed, Predicate<Link> litLinks, Predicate<Link> chosen, boolean fades) {
    static final Emphasis NONE = new Emphasis(Set.of(), Set.of(), link -> false, link -> false, false);

    static Emphasis around(String vertex, Diagram diagram) {
        Set<String> lit = new HashSet<>(Set.of(vertex));
        diagram.links().stream()
                .filter(link -> link.touches(vertex))
                .forEach(link -> lit.addAll(List.of(link.from(), link.to())));
        return new Emphasis(lit, Set.of(vertex), link -> link.touches(vertex), link -> false, true);
    }

    /** A claim may be drawn as several lines. */
    static Emphasis on(List<Link> chosen) {
        Predicate<Link> same = link -> chosen.stream()
                .anyMatch(one -> link.from().equals(one.from()) && link.to().equals(one.to()));
        return new Emphasis(
                chosen.stream()
                        .flatMap(link -> Stream.of(link.from(), link.to()))
                        .collect(Collectors.toSet()),
                Set.of(),
                same,
                same,
                true);
    }

    static Emphasis along(Selection.Trail trail, Diagram diagram) {
        Predicate<Link> used = link -> link.carries(subject ->
                subject instanceof Subject.OfEdge edge && trail.edges().contains(edge.key()));
        return new Emphasis(
                holding(trail.operations()::contains, diagram),
                holding(trail.current()::equals, diagram),
                used,
                used,
                true);
    }

    static Set<String> holding(Predicate<String> operation, Diagram diagram) {
        return diagram.vertices().stream()
                .filter(vertex -> vertex.operations().stream().anyMatch(operation))
                .map(Vertex::id)
                .collect(Collectors.toSet());
    }
}
