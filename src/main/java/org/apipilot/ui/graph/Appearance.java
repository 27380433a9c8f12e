package org.apipilot.ui.graph;

import java.util.List;
import java.util.Set;

/** All that decides a diagram's picture. Most verdicts leave it as it is, and then nothing need be drawn again. */
record Appearance(
        Arrangement arrangement,
        Set<String> covered,
        List<Stroke> strokes,
        Set<String> lit,
        Set<String> ringed,
        boolean fades) {
    record Stroke(String from, String to, Look look, String label, boolean lit, boolean chosen) {}

    static Appearance of(Diagram diagram, Emphasis emphasis) {
        List<Stroke> strokes = diagram.links().stream()
                .map(link -> new Stroke(
                        link.from(),
                        link.to(),
                        link.look(),
                        link.label(),
                        emphasis.litLinks().test(link),
                        emphasis.chosen().test(link)))
                .toList();
        return new Appearance(
                diagram.arrangement(), diagram.covered(), strokes, emphasis.lit(), emphasis.ringed(), emphasis.fades());
    }
}
