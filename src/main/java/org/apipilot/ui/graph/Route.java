package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;

/** The cubic curve along which a link is drawn. It leaves and arrives level. */
record Route(Link link, Point2D start, Point2D pull, Point2D push, Point2D end) {
    private static final int SAMPLES = 60;

    /** Links fan out along a box's sides in the order of their far ends, so that they cross less. */
    static List<Route> of(Arrangement arrangement, List<Link> links) {
        Map<String, List<End>> sides = new HashMap<>();
        for (int i = 0; i < links.size(); i++) {
            Rectangle2D from = arrangement.box(links.get(i).from());
            Rectangle2D to = arrangement.box(links.get(i).to());
            boolean leavesRight = to.getMinX() >= from.getMinX();
            boolean arrivesRight = to.getMinX() <= from.getMinX();
            sides.computeIfAbsent(leavesRight + links.get(i).from(), unused -> new ArrayList<>())
                    .add(new End(2 * i, from, leavesRight, to.getMinY()));
            sides.computeIfAbsent(arrivesRight + links.get(i).to(), unused -> new ArrayList<>())
                    .add(new End(2 * i + 1, to, arrivesRight, from.getMinY()));
        }
        Point2D[] ports = new Point2D[2 * links.size()];
        for (List<End> side : sides.values()) {
            side.sort(Comparator.comparingDouble(End::farY));
            for (int i = 0; i < side.size(); i++) {
                End end = side.get(i);
                ports[end.port()] = new Point2D(
                        end.right() ? end.box().getMaxX() : end.box().getMinX(),
                        end.box().getMinY() + end.box().getHeight() * (i + 1) / (side.size() + 1));
            }
        }
        return IntStream.range(0, links.size()).mapToObj(i -> between(links.get(i), ports[2 * i], ports[2 * i + 1])).toList();
    }

    private static Route between(Link link, Point2D start, Point2D end) {
        double across = end.getX() - start.getX();
        if (Math.abs(across) < 1) {
            double bulge = Math.min(80, 22 + Math.abs(end.getY() - start.getY()) / 6);
            return new Route(link, start, start.add(bulge, 0), end.add(bulge, 0), end);
        }
        // Between boxes in one row the curve arches, so as not to hide behind those in between.
        boolean level = Math.abs(end.getY() - start.getY()) < Arrangement.HEIGHT && Math.abs(across) > Arrangement.WIDTH;
        double reach = level ? Math.signum(across) * 30 : across / 2;
        double arch = level ? -Arrangement.HEIGHT : 0;
        return new Route(link, start, start.add(reach, arch), end.add(-reach, arch), end);
    }

    Point2D at(double t) {
        double u = 1 - t;
        return start.multiply(u * u * u).add(pull.multiply(3 * u * u * t)).add(push.multiply(3 * u * t * t)).add(end.multiply(t * t * t));
    }

    double distanceTo(Point2D point) {
        double nearest = Double.MAX_VALUE;
        Point2D previous = start;
        for (int i = 1; i <= SAMPLES; i++) {
            Point2D next = at((double) i / SAMPLES);
            Point2D piece = next.subtract(previous);
            double along = point.subtract(previous).dotProduct(piece) / Math.max(1e-9, piece.dotProduct(piece));
            nearest = Math.min(nearest, point.distance(previous.add(piece.multiply(Math.max(0, Math.min(1, along))))));
            previous = next;
        }
        return nearest;
    }

    private record End(int port, Rectangle2D box, boolean right, double farY) {}
}
