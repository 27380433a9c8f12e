package org.apipilot.ui.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.paint.Color;

/** Paints into the text of an SVG file. */
final class SvgSurface implements Surface {
    private final StringBuilder svg = new StringBuilder();

    SvgSurface(Rectangle2D page, Color paper) {
        add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"%.0f %.0f %.0f %.0f\" width=\"%3$.0f\" height=\"%4$.0f\""
                        + " font-family=\"Helvetica, Arial, sans-serif\">",
                page.getMinX(), page.getMinY(), page.getWidth(), page.getHeight());
        box(page, paper, paper, 12);
    }

    String finish() {
        return svg + "</svg>\n";
    }

    @Override
    public void box(Rectangle2D box, Color fill, Color stroke, double strokeWidth) {
        add(
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" rx=\"5\" %s %s stroke-width=\"%.1f\"/>",
                box.getMinX(),
                box.getMinY(),
                box.getWidth(),
                box.getHeight(),
                paint("fill", fill),
                paint("stroke", stroke),
                strokeWidth);
    }

    @Override
    public void curve(List<Point2D> points, Color colour, double width, double[] dashes) {
        String pattern = Arrays.stream(dashes).mapToObj(Double::toString).collect(Collectors.joining(" "));
        add(
                "<path d=\"M%s C%s\" fill=\"none\" %s stroke-width=\"%.1f\" stroke-dasharray=\"%s\"/>",
                point(points.get(0)),
                points.stream().skip(1).map(SvgSurface::point).collect(Collectors.joining(" ")),
                paint("stroke", colour),
                width,
                pattern.isEmpty() ? "none" : pattern);
    }

    @Override
    public void polygon(List<Point2D> corners, Color colour) {
        add(
                "<polygon points=\"%s\" %s/>",
                corners.stream().map(SvgSurface::point).collect(Collectors.joining(" ")), paint("fill", colour));
    }

    @Override
    public void text(String text, Point2D at, double room, Color colour, double size, boolean bold) {
        String escaped = text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cntrl}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
        add(
                "<text x=\"%.1f\" y=\"%.1f\" %s font-size=\"%.1f\" font-weight=\"%s\">%s</text>",
                at.getX(), at.getY(), paint("fill", colour), size, bold ? "bold" : "normal", escaped);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String element, Object... values) {
        svg.append(String.format(Locale.ROOT, element, values)).append('\n');
    }

    private static String point(Point2D point) {
        return String.format(Locale.ROOT, "%.1f,%.1f", point.getX(), point.getY());
    }

    private static String paint(String attribute, Color colour) {
        return String.format(
                Locale.ROOT,
                "%s=\"#%02x%02x%02x\" %1$s-opacity=\"%5$.2f\"",
                attribute,
                Math.round(colour.getRed() * 255),
                Math.round(colour.getGreen() * 255),
                Math.round(colour.getBlue() * 255),
                colour.getOpacity());
    }
}
