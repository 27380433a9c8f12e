package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;

/** Finds each label a place on its line that covers no box and no earlier label. */
final class LinkLabels {
    static final double FONT_SIZE = 11;
    private static final double LETTER = 5.7;
    private static final double HEIGHT = 15;
    private static final double CLEAR_OF_ARROW = 7;

    private final List<Rectangle2D> taken;

    LinkLabels(Collection<Rectangle2D> boxes) {
        taken = new ArrayList<>(boxes);
    }

    /** As near the target as there is room, since lines from one source part only late. Empty if there is none. */
    Optional<Rectangle2D> place(Route route) {
        double width = route.link().label().length() * LETTER + 8;
        List<Point2D> points = route.samples();
        for (int i = points.size() - 1; i >= 0; i--) {
            Point2D at = points.get(i);
            Rectangle2D label = new Rectangle2D(at.getX() - width / 2, at.getY() - HEIGHT / 2, width, HEIGHT);
            Rectangle2D room = new Rectangle2D(
                    label.getMinX() - CLEAR_OF_ARROW, label.getMinY(), width + 2 * CLEAR_OF_ARROW, HEIGHT);
            if (taken.stream().noneMatch(room::intersects)) {
                taken.add(label);
                return Optional.of(label);
            }
        }
        return Optional.empty();
    }
}
