package org.apipilot.ui.graph;

import java.util.List;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.paint.Color;

/** What a diagram is painted on. */
interface Surface {
    void box(Rectangle2D box, Color fill, Color stroke, double strokeWidth);

    /** @param points the start, then two control points and an end for each cubic piece */
    void curve(List<Point2D> points, Color colour, double width, double[] dashes);

    void polygon(List<Point2D> corners, Color colour);

    /** @param at the left end of the baseline */
    void text(String text, Point2D at, double room, Color colour, double size, boolean bold);
}
