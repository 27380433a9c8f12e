package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Point2D;

/**
 * The curve along which a link is drawn.
 *
 * @param points the start, then two control points and an end for each cubic piece
 * @param tip where the arrowhead, which stands on the last point, touches the target
 */
record Route(Link link, List<Point2D> points, Point2D tip) {
    private static final int SAMPLES = 16;

    /** Points along the curve, close enough together to stand for it. */
    List<Point2D> samples() {
        List<Point2D> samples = new ArrayList<>();
        for (int piece = 0; piece + 3 < points.size(); piece += 3) {
            for (int i = 0; i <= SAMPLES; i++) {
                double t = (double) i / SAMPLES;
                double u = 1 - t;
                samples.add(points.get(piece)
                        .multiply(u * u * u)
                        .add(points.get(piece + 1).multiply(3 * u * u * t))
                        .add(points.get(piece + 2).multiply(3 * u * t * t))
                        .add(points.get(piece + 3).multiply(t * t * t)));
            }
        }
        return samples;
    }

    double distanceTo(Point2D point) {
        double nearest = Double.MAX_VALUE;
        Point2D previous = points.get(0);
        for (Point2D next : samples()) {
            Point2D piece = next.subtract(previous);
            double along = point.subtract(previous).dotProduct(piece) / Math.max(1e-9, piece.dotProduct(piece));
            nearest = Math.min(nearest, point.distance(previous.add(piece.multiply(Math.max(0, Math.min(1, along))))));
            previous = next;
        }
        return nearest;
    }
}
