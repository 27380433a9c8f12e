package org.apipilot.ui.graph;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import org.apipilot.event.Snapshot;
import org.apipilot.ui.state.ClaimRow;

/**
 * Everything that is drawn.
 *
 * @param claimsByKind empty unless the boxes are kinds
 * @param covered the operations that have answered 2xx
 */
record Diagram(
        Arrangement arrangement, List<Route> routes, Map<String, List<ClaimRow>> claimsByKind, Set<String> covered) {
    static final Diagram EMPTY = new Diagram(Arrangement.EMPTY, List.of(), Map.of(), Set.of());

    /** Links with better looks come last, and so lie on top. */
    static Diagram of(
            Arrangement arrangement, List<Link> links, Map<String, List<ClaimRow>> claimsByKind, Snapshot snapshot) {
        List<Route> routes = new Router(arrangement)
                .route(links).stream()
                        .sorted(Comparator.comparing(route -> route.link().look(), Comparator.reverseOrder()))
                        .toList();
        return new Diagram(
                arrangement,
                routes,
                claimsByKind,
                snapshot.statuses().keySet().stream().filter(snapshot::covered).collect(Collectors.toSet()));
    }

    List<Vertex> vertices() {
        return arrangement.vertices();
    }

    List<Link> links() {
        return routes.stream().map(Route::link).toList();
    }

    boolean ofKinds() {
        return vertices().stream().anyMatch(vertex -> vertex.role() == Vertex.Role.KIND);
    }

    /** The looks that its legend explains. */
    List<Look> looks() {
        return Stream.of(Look.values())
                .filter(look -> look != Look.IMPLIED || !ofKinds())
                .toList();
    }

    /** A kind's claims, or the edges at an operation's box, those that arrive first. */
    List<ClaimRow> rowsAt(Vertex vertex) {
        return ofKinds()
                ? claimsByKind.getOrDefault(vertex.id(), List.of())
                : links().stream()
                        .filter(link -> link.touches(vertex.id()))
                        .sorted(Comparator.comparing((Link link) -> link.from().equals(vertex.id()))
                                .thenComparing(Link::from)
                                .thenComparing(Link::to))
                        .flatMap(link -> link.rows().stream())
                        .toList();
    }

    /** The boxes with room for the links around them. It does not depend on the links, so a fitted view stays still. */
    Rectangle2D bounds() {
        Collection<Rectangle2D> boxes = arrangement.boxes().values();
        double left = boxes.stream().mapToDouble(Rectangle2D::getMinX).min().orElse(0) - 20;
        double top = boxes.stream().mapToDouble(Rectangle2D::getMinY).min().orElse(0) - 22;
        // Lines within the last column bulge to the right, and between kinds they have labels.
        double right = boxes.stream().mapToDouble(Rectangle2D::getMaxX).max().orElse(0)
                + (ofKinds() && !vertices().stream().allMatch(Vertex::compact) ? 115 : 60);
        double bottom = boxes.stream().mapToDouble(Rectangle2D::getMaxY).max().orElse(0) + 22;
        return new Rectangle2D(left, top, right - left, bottom - top);
    }

    Optional<Vertex> vertexAt(Point2D point) {
        return vertices().stream()
                .filter(vertex -> arrangement.box(vertex.id()).contains(point))
                .findFirst();
    }

    Optional<Link> linkNear(Point2D point, double reach) {
        return routes.stream()
                .map(route -> Map.entry(route.link(), route.distanceTo(point)))
                .filter(near -> near.getValue() <= reach)
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}
