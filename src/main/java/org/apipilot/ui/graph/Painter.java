package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
    private static final double METHOD_WIDTH = 42;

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
                Math.max(bounds.getWidth(), LEGEND_ENTRY * diagram.looks().size() + 32),
                bounds.getHeight() + LEGEND_HEIGHT);
    }

    void paintPage(Diagram diagram, Emphasis emphasis) {
        paint(diagram, emphasis);
        Rectangle2D page = page(diagram);
        for (Look look : diagram.looks()) {
            Point2D at = new Point2D(
                    page.getMinX() + 16 + diagram.looks().indexOf(look) * LEGEND_ENTRY,
                    page.getMaxY() - LEGEND_HEIGHT / 2 - 2);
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
        List<Route> plain = new ArrayList<>();
        Set<String> labelled = new HashSet<>();
        boolean crowded = diagram.ofKinds() && diagram.routes().size() > CROWDED;
        for (Route route : diagram.routes()) {
            if (emphasis.litLinks().test(route.link()) || emphasis.chosen().test(route.link())) {
                onTop.add(route);
            } else {
                Look look = route.link().look();
                boolean settledAgainst = look.compareTo(Look.INCONCLUSIVE) >= 0;
                // On a crowded map the nesting of kinds carries the picture. The other lines come out at the box under
                // the pointer.
                boolean backdrop = emphasis.fades()
                        || (crowded && !route.link().structural() && look.compareTo(Look.CANDIDATE) >= 0);
                paint(
                        route,
                        backdrop
                                ? FADED
                                : crowded ? (route.link().structural() ? 0.8 : 0.2) : settledAgainst ? ink * 0.7 : ink,
                        0);
                if (!backdrop
                        && (!crowded
                                || (route.link().structural()
                                        && labelled.add(route.link().from())))) {
                    plain.add(route);
                }
            }
        }
        Predicate<Vertex> faded = vertex -> emphasis.fades() && !emphasis.lit().contains(vertex.id());
        diagram.vertices().stream().filter(faded).forEach(vertex -> paint(vertex, diagram, 0.3, false));
        onTop.forEach(route -> paint(route, 1, emphasis.chosen().test(route.link()) ? 1.1 : 0.2));
        diagram.vertices().stream()
                .filter(faded.negate())
                .forEach(vertex -> paint(vertex, diagram, 1, emphasis.ringed().contains(vertex.id())));
        LinkLabels labels = new LinkLabels(diagram.arrangement().boxes().values());
        Stream.concat(onTop.stream(), plain.stream())
                .filter(route -> !route.link().label().isEmpty())
                .sorted(Comparator.comparing((Route route) -> !emphasis.chosen().test(route.link()))
                        .thenComparing(route -> route.link().look()))
                .forEachOrdered(route -> labels.place(route).ifPresent(place -> label(route.link(), place)));
    }

    private void label(Link link, Rectangle2D place) {
        surface.box(place, palette.paper(), palette.paper(), 1);
        surface.text(
                link.label(),
                new Point2D(place.getMinX() + 4, place.getMaxY() - 4),
                place.getWidth() - 6,
                palette.colour(link.look()),
                LinkLabels.FONT_SIZE,
                false);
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
        if (vertex.grouped() && vertex.role() != Vertex.Role.KIND) {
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
        if (vertex.role() == Vertex.Role.KIND) {
            String count = covered + "/" + vertex.operations().size();
            double countWidth = count.length() * 6.2;
            surface.text(
                    Words.clip(vertex.id(), vertex.compact() ? 20 : 26),
                    corner.add(0, 16.5),
                    room - countWidth - 3,
                    tint.apply(palette.text()),
                    vertex.id().length() > 13 ? 11 : 13,
                    true);
            surface.text(
                    count,
                    corner.add(room + 3 - countWidth, 16.5),
                    countWidth,
                    tint.apply(covered == vertex.operations().size() ? palette.good() : palette.muted()),
                    10.5,
                    false);
            if (!vertex.compact()) {
                list(vertex, box, diagram.covered(), tint);
            }
            return;
        }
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
            tick(new Point2D(box.getMaxX() - 17, box.getMinY() + 26), tint.apply(palette.good()));
        }
    }

    /** A kind's operations, a line each. The last line counts those that have no room. */
    private void list(Vertex kind, Rectangle2D box, Set<String> covered, UnaryOperator<Color> tint) {
        double top = box.getMinY() + Arrangement.HEADER - 2;
        Point2D left = new Point2D(box.getMinX(), top);
        Point2D right = new Point2D(box.getMaxX(), top);
        surface.curve(List.of(left, left, right, right), tint.apply(palette.border()), 1, new double[0]);
        int shown = kind.operations().size() > kind.listed() ? kind.listed() - 1 : kind.listed();
        for (int i = 0; i < shown; i++) {
            Vertex operation = Vertex.of(kind.operations().get(i));
            Point2D at = left.add(9, (i + 1) * Arrangement.LINE);
            surface.text(
                    operation.method(),
                    at,
                    METHOD_WIDTH - 4,
                    tint.apply(palette.method(operation.method())),
                    9.5,
                    true);
            surface.text(
                    kind.wide() ? ending(operation.path(), 54) : ending(operation.tail(), 22),
                    at.add(METHOD_WIDTH, 0),
                    box.getWidth() - METHOD_WIDTH - 27,
                    tint.apply(palette.text()),
                    11,
                    false);
            if (covered.contains(operation.id())) {
                tick(new Point2D(box.getMaxX() - 15, at.getY() - 4), tint.apply(palette.good()));
            }
        }
        if (shown < kind.listed()) {
            surface.text(
                    "and " + (kind.operations().size() - shown) + " more",
                    left.add(9, kind.listed() * Arrangement.LINE),
                    box.getWidth() - 18,
                    tint.apply(palette.muted()),
                    11,
                    false);
        }
    }

    private void tick(Point2D at, Color colour) {
        surface.polygon(
                List.of(at, at.add(1.2, -1.2), at.add(3.4, 1), at.add(8.6, -4.4), at.add(9.8, -3.2), at.add(3.4, 3.4)),
                colour);
    }

    private static String ending(String text, int length) {
        return text.length() <= length ? text : "…" + text.substring(text.length() - Math.max(1, length - 1));
    }
}
