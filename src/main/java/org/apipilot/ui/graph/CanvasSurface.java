package org.apipilot.ui.graph;

import java.util.List;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;

/** Paints on a JavaFX canvas. */
final class CanvasSurface implements Surface {
    private final GraphicsContext graphics;
    private final String family;

    CanvasSurface(GraphicsContext graphics, String family) {
        this.graphics = graphics;
        this.family = family;
    }

    @Override
    public void box(Rectangle2D box, Color fill, Color stroke, double strokeWidth) {
        graphics.setFill(fill);
        graphics.fillRoundRect(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight(), 10, 10);
        graphics.setStroke(stroke);
        graphics.setLineWidth(strokeWidth);
        graphics.setLineDashes();
        graphics.strokeRoundRect(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight(), 10, 10);
    }

    @Override
    public void curve(List<Point2D> points, Color colour, double width, double[] dashes) {
        graphics.setStroke(colour);
        graphics.setLineWidth(width);
        graphics.setLineCap(StrokeLineCap.BUTT);
        graphics.setLineDashes(dashes);
        graphics.beginPath();
        graphics.moveTo(points.get(0).getX(), points.get(0).getY());
        for (int i = 1; i < points.size(); i += 3) {
            Point2D pull = points.get(i);
            Point2D push = points.get(i + 1);
            Point2D end = points.get(i + 2);
            graphics.bezierCurveTo(pull.getX(), pull.getY(), push.getX(), push.getY(), end.getX(), end.getY());
        }
        graphics.stroke();
    }

    @Override
    public void polygon(List<Point2D> corners, Color colour) {
        graphics.setFill(colour);
        graphics.fillPolygon(
                corners.stream().mapToDouble(Point2D::getX).toArray(),
                corners.stream().mapToDouble(Point2D::getY).toArray(),
                corners.size());
    }

    @Override
    public void text(String text, Point2D at, double room, Color colour, double size, boolean bold) {
        graphics.setFill(colour);
        graphics.setFont(Font.font(family, bold ? FontWeight.BOLD : FontWeight.NORMAL, size));
        graphics.fillText(text, at.getX(), at.getY(), room);
    }
}
