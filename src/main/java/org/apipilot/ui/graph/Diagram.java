package org.apipilot.ui.graph;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Edge;

/**
 * Everything that is drawn.
 *
 * @param covered the operations that have answered 2xx
 */
record Diagram(Arrangement arrangement, List<Route> routes, Set<String> covered) {
    static final Diagram EMPTY = new Diagram(Arrangement.EMPTY, List.of(), Set.of());

    /** Links with better looks come last, and so lie on top. */
    static Diagram of(Arrangement arrangement, List<Edge> edges, Snapshot snapshot) {
        List<Route> routes = new Router(arrangement)
                .route(Link.merge(arrangement.vertices(), edges)).stream()
                        .sorted(Comparator.comparing(route -> route.link().look(), Comparator.reverseOrder()))
                        .toList();
        return new Diagram(
                arrangement,
                routes,
                snapshot.statuses().keySet().stream().filter(snapshot::covered).collect(Collectors.toSet()));
    }

    List<Vertex> vertices() {
        return arrangement.vertices();
    }

    List<Link> links() {
        return routes.stream().map(Route::link).toList();
    }

    /** The boxes with room for the links around them. It does not depend on the links, so a fitted view stays still. */
    Rectangle2D bounds() {
        Collection<Rectangle2D> boxes = arrangement.boxes().values();
        double left = boxes.stream().mapToDouble(Rectangle2D::getMinX).min().orElse(0) - 20;
        double top = boxes.stream().mapToDouble(Rectangle2D::getMinY).min().orElse(0) - 22;
        double right = boxes.stream().mapToDouble(Rectangle2D::getMaxX).max().orElse(0) + 60;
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
