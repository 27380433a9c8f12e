package org.apipilot.ui.graph;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.paint.Color;

/** The graph's colours in each theme. They match the style sheet's, which neither a canvas nor an SVG file can read. */
record Palette(
        Color paper, Color box, Color border, Color text, Color muted, Color good, Color info, Color warn, Color bad) {
    private static final Palette LIGHT = of("#ffffff #f6f8fa #c4ccd4 #24292f #57606a #1a7f37 #0969da #9a6700 #cf222e");
    private static final Palette DARK = of("#0d1117 #161b22 #3d444d #c9d1d9 #8b949e #3fb950 #58a6ff #d29922 #f85149");

    static Palette of(boolean dark) {
        return dark ? DARK : LIGHT;
    }

    private static Palette of(String colours) {
        List<Color> c = Stream.of(colours.split(" ")).map(Color::web).toList();
        return new Palette(c.get(0), c.get(1), c.get(2), c.get(3), c.get(4), c.get(5), c.get(6), c.get(7), c.get(8));
    }

    Color colour(Look look) {
        return switch (look) {
            case VALIDATED, IMPLIED -> good;
            case REFINED -> info;
            case INCONCLUSIVE -> warn;
            case REJECTED -> bad;
            case CANDIDATE, DECLINED -> muted;
        };
    }

    Color method(String method) {
        return switch (method) {
            case "GET" -> info;
            case "POST" -> good;
            case "PUT", "PATCH" -> warn;
            case "DELETE" -> bad;
            default -> muted;
        };
    }
}
