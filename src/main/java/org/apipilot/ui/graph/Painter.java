package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.paint.Color;
import org.apipilot.common.Words;

/** Paints a diagram, alike on the screen and in a saved picture. */
final class Painter {
    private static final double FADED = 0.07;
    private static final double LEGEND_HEIGHT = 28;
    private static final double LEGEND_ENTRY = 122;
    private static final int CROWDED = 40;

    private final Surface surface;
    private final Palette palette;

    Painter(Surface surface, Palette palette) {
        this.surface = surface;
        this.palette = palette;
    }

    /** The area of a saved picture: the diagram with the legend below. */
    static Rectangle2D page(Diagram diagram) {
        Rectangle2D bounds = diagram.bounds();
        return new Rectangle2D(
                bounds.getMinX(),
                bounds.getMinY(),
                Math.max(bounds.getWidth(), LEGEND_ENTRY * Look.values().length + 32),
                bounds.getHeight() + LEGEND_HEIGHT);
    }

    void paintPage(Diagram diagram, Emphasis emphasis) {
        paint(diagram, emphasis);
        Rectangle2D page = page(diagram);
        for (Look look : Look.values()) {
            Point2D at = new Point2D(
                    page.getMinX() + 16 + look.ordinal() * LEGEND_ENTRY, page.getMaxY() - LEGEND_HEIGHT / 2 - 2);
            sample(look, at);
            surface.text(look.title(), at.add(38, 4), LEGEND_ENTRY - 42, palette.muted(), 11.5, false);
        }
    }

    void sample(Look look, Point2D at) {
        surface.curve(
                List.of(at, at, at.add(32, 0), at.add(32, 0)), palette.colour(look), look.width() + 0.4, look.dashes());
    }

    void paint(Diagram diagram, Emphasis emphasis) {
        // The more links there are, the lighter each is, and those that execution did not bear out recede most.
        double ink = Math.max(
                0.3,
                Math.min(
                        0.9,
                        Math.sqrt((double) CROWDED
                                        / Math.max(1, diagram.routes().size()))
                                * 0.8));
        List<Route> onTop = new ArrayList<>();
        for (Route route : diagram.routes()) {
            if (emphasis.litLinks().test(route.link()) || emphasis.chosen().test(route.link())) {
                onTop.add(route);
            } else {
                boolean settledAgainst = route.link().look().compareTo(Look.INCONCLUSIVE) >= 0;
                paint(route, emphasis.fades() ? FADED : settledAgainst ? ink * 0.7 : ink, 0);
            }
        }
        Predicate<Vertex> faded = vertex -> emphasis.fades() && !emphasis.lit().contains(vertex.id());
        diagram.vertices().stream().filter(faded).forEach(vertex -> paint(vertex, diagram, 0.3, false));
        onTop.forEach(route -> paint(route, 1, emphasis.chosen().test(route.link()) ? 1.1 : 0.2));
        diagram.vertices().stream()
                .filter(faded.negate())
                .forEach(vertex -> paint(vertex, diagram, 1, emphasis.ringed().contains(vertex.id())));
    }

    private void paint(Route route, double opacity, double thicker) {
        Look look = route.link().look();
        Color colour = palette.colour(look).deriveColor(0, 1, 1, opacity);
        Point2D base = route.points().get(route.points().size() - 1);
        surface.curve(route.points(), colour, look.width() + thicker, look.dashes());
        surface.polygon(List.of(route.tip(), base.add(0, 3.2 + thicker), base.subtract(0, 3.2 + thicker)), colour);
    }

    private void paint(Vertex vertex, Diagram diagram, double strength, boolean ringed) {
        UnaryOperator<Color> tint = colour -> palette.paper().interpolate(colour, strength);
        Rectangle2D box = diagram.arrangement().box(vertex.id());
        Point2D corner = new Point2D(box.getMinX() + 9, box.getMinY());
        double room = box.getWidth() - 18;
        if (vertex.grouped()) {
            surface.box(
                    new Rectangle2D(box.getMinX() + 3, box.getMinY() + 3, box.getWidth(), box.getHeight()),
                    tint.apply(palette.box()),
                    tint.apply(palette.border()),
                    1);
        }
        surface.box(
                box, tint.apply(palette.box()), ringed ? palette.info() : tint.apply(palette.border()), ringed ? 2 : 1);
        long covered =
                vertex.operations().stream().filter(diagram.covered()::contains).count();
        if (vertex.grouped()) {
            String name = vertex.tail().length() > 1 ? vertex.tail().substring(1) : "other";
            surface.text(
                    Words.clip(name, 32),
                    corner.add(0, 16),
                    room,
                    tint.apply(palette.text()),
                    name.length() > 22 ? 11 : 13,
                    true);
            surface.text(
                    covered + " of " + vertex.operations().size() + " operations covered",
                    corner.add(0, 31),
                    room,
                    tint.apply(palette.muted()),
                    11,
                    false);
            return;
        }
        String method = vertex.method();
        double indent = method.length() * 7.4 + 6;
        surface.text(method, corner.add(0, 14), indent - 3, tint.apply(palette.method(method)), 10.5, true);
        surface.text(
                ending(vertex.head(), (int) ((room - indent) / 4.7)),
                corner.add(indent, 14),
                room - indent,
                tint.apply(palette.muted()),
                10.5,
                false);
        surface.text(ending(vertex.tail(), 26), corner.add(0, 30), room - 12, tint.apply(palette.text()), 13, false);
        if (covered > 0) {
            Point2D tick = new Point2D(box.getMaxX() - 17, box.getMinY() + 26);
            surface.polygon(
                    List.of(
                            tick,
                            tick.add(1.2, -1.2),
                            tick.add(3.4, 1),
                            tick.add(8.6, -4.4),
                            tick.add(9.8, -3.2),
                            tick.add(3.4, 3.4)),
                    tint.apply(palette.good()));
        }
    }

    private static String ending(String text, int length) {
        return text.length() <= length ? text : "…" + text.substring(text.length() - Math.max(1, length - 1));
    }
}
