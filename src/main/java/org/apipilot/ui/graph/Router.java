package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;

/**
 * Leads links through the gaps between boxes, never behind one. Links from one source share a lane, so that they read
 * as one line that branches. Between operations a route depends only on its own two ends, so new links leave the others where they are.
 */
final class Router {
    private static final double ARROW = 7;
    private static final double BACKWARD_PORT = 11;
    private static final double OUTER_LANE = 12;
    private static final double PORT_SPACING = 20;
    private static final int TRACKS = 5;

    private final Arrangement arrangement;

    /** By each column's left edge, the heights at which it can be crossed. */
    private final NavigableMap<Double, List<Lane>> lanes = new TreeMap<>();

    private final Map<String, Integer> tracks = new HashMap<>();

    private record Lane(double centre, double breadth, double length) {}

    Router(Arrangement arrangement) {
        this.arrangement = arrangement;
        arrangement.boxes().values().stream()
                .sorted(Comparator.comparingDouble(Rectangle2D::getMinY))
                .collect(Collectors.groupingBy(Rectangle2D::getMinX))
                .forEach((x, column) -> lanes.put(x, lanesOf(column)));
        arrangement.vertices().stream()
                .map(Vertex::id)
                .sorted(Comparator.<String>comparingDouble(
                                id -> arrangement.box(id).getMinX())
                        .thenComparingDouble(id -> arrangement.box(id).getMinY()))
                .forEach(id -> tracks.put(id, tracks.size() % TRACKS));
    }

    List<Route> route(List<Link> links) {
        Map<List<Object>, List<Route>> bySide = links.stream()
                .map(link -> route(link, 0))
                .collect(Collectors.groupingBy(
                        route -> List.of(route.link().to(), route.tip().getX()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return bySide.values().stream().flatMap(this::fannedOut).toList();
    }

    /** Lines that arrive at one side of a tall box each get a point of their own, so that their labels can be told apart. */
    private Stream<Route> fannedOut(List<Route> arriving) {
        double room = arrangement.box(arriving.get(0).link().to()).getHeight() - Arrangement.HEIGHT;
        if (room <= 0 || arriving.size() == 1) {
            return arriving.stream();
        }
        double step = Math.min(PORT_SPACING, room / (arriving.size() - 1));
        List<Route> downward = arriving.stream()
                .sorted(Comparator.comparingDouble(
                        route -> route.points().get(route.points().size() - 4).getY()))
                .toList();
        return IntStream.range(0, downward.size())
                .mapToObj(i -> route(downward.get(i).link(), (i - (downward.size() - 1) / 2.0) * step));
    }

    private static List<Lane> lanesOf(List<Rectangle2D> column) {
        double length = column.get(0).getWidth();
        List<Lane> lanes = new ArrayList<>(List.of(new Lane(column.get(0).getMinY() - OUTER_LANE, OUTER_LANE, length)));
        for (int i = 1; i < column.size(); i++) {
            double top = column.get(i - 1).getMaxY();
            double bottom = column.get(i).getMinY();
            lanes.add(new Lane((top + bottom) / 2, (bottom - top) / 2, length));
        }
        lanes.add(new Lane(column.get(column.size() - 1).getMaxY() + OUTER_LANE, OUTER_LANE, length));
        return lanes;
    }

    private Route route(Link link, double shift) {
        Rectangle2D from = arrangement.box(link.from());
        Rectangle2D to = arrangement.box(link.to());
        double direction = Math.signum(to.getMinX() - from.getMinX());
        if (direction == 0) {
            Point2D start = port(from, true, 0);
            Point2D tip = port(to, true, BACKWARD_PORT + shift);
            double bulge = Math.min(56, 20 + Math.abs(tip.getY() - start.getY()) / 7);
            return new Route(link, List.of(start, start.add(bulge, 0), tip.add(bulge, 0), tip.add(ARROW, 0)), tip);
        }
        boolean forward = direction > 0;
        Point2D start = port(from, forward, forward ? 0 : -BACKWARD_PORT);
        Point2D tip = port(to, !forward, shift + (forward ? 0 : BACKWARD_PORT));
        List<Point2D> points = new ArrayList<>(List.of(start));
        NavigableMap<Double, List<Lane>> crossed = lanes.subMap(
                Math.min(from.getMinX(), to.getMinX()), false, Math.max(from.getMinX(), to.getMinX()), false);
        double track = (double) tracks.getOrDefault(link.from(), 0) / (TRACKS - 1) - 0.5;
        int bends = crossed.size() + 1;
        for (Map.Entry<Double, List<Lane>> column : (forward ? crossed : crossed.descendingMap()).entrySet()) {
            double last = points.get(points.size() - 1).getY();
            double wanted = last + (tip.getY() - last) / bends--;
            Lane lane = Collections.min(
                    column.getValue(), Comparator.comparingDouble(one -> Math.abs(one.centre() - wanted)));
            double y = lane.centre() + track * lane.breadth();
            double entry = column.getKey() + (forward ? 0 : lane.length());
            extend(points, new Point2D(entry, y));
            extend(points, new Point2D(entry + direction * lane.length(), y));
        }
        extend(points, tip.subtract(direction * ARROW, 0));
        return new Route(link, List.copyOf(points), tip);
    }

    /** Adds a piece that leaves and arrives level. */
    private static void extend(List<Point2D> points, Point2D end) {
        Point2D start = points.get(points.size() - 1);
        double half = (end.getX() - start.getX()) / 2;
        points.addAll(List.of(start.add(half, 0), end.subtract(half, 0), end));
    }

    private static Point2D port(Rectangle2D box, boolean right, double belowMiddle) {
        return new Point2D(right ? box.getMaxX() : box.getMinX(), box.getMinY() + box.getHeight() / 2 + belowMiddle);
    }
}
