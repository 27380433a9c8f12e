package org.apipilot.ui.shell;

import javafx.animation.PauseTransition;
import javafx.geometry.Dimension2D;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.apipilot.ui.state.Preferences;

/** The window's size and place, remembered between launches. */
final class Placement {
    private static final Dimension2D USUAL = new Dimension2D(1400, 860);
    private static final Dimension2D SMALLEST = new Dimension2D(1100, 620);
    private static final Duration SETTLING = Duration.seconds(2);

    private Placement() {}

    static void restore(Stage stage, Preferences preferences) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        double width = Math.min(
                screen.getWidth(), Math.max(SMALLEST.getWidth(), preferences.number("window.width", USUAL.getWidth())));
        double height = Math.min(
                screen.getHeight(),
                Math.max(SMALLEST.getHeight(), preferences.number("window.height", USUAL.getHeight())));
        stage.setWidth(width);
        stage.setHeight(height);

        // Under some window managers GTK shrinks an opening window to its minimum, so at first that is the whole size.
        stage.setMinWidth(width);
        stage.setMinHeight(height);
        PauseTransition settling = new PauseTransition(SETTLING);
        settling.setOnFinished(settled -> {
            stage.setMinWidth(Math.min(width, SMALLEST.getWidth()));
            stage.setMinHeight(Math.min(height, SMALLEST.getHeight()));
        });
        stage.setOnShown(shown -> settling.play());

        double x = preferences.number("window.x", Double.NaN);
        double y = preferences.number("window.y", Double.NaN);
        // The display that it was on may be gone.
        if (!Double.isNaN(x + y)
                && !Screen.getScreensForRectangle(x + 50, y + 10, 100, 20).isEmpty()) {
            stage.setX(x);
            stage.setY(y);
        } else {
            stage.setX(screen.getMinX() + (screen.getWidth() - width) / 2);
            stage.setY(screen.getMinY() + (screen.getHeight() - height) / 2);
        }
        stage.setMaximized(preferences.number("window.maximized", 0) == 1);
    }

    static void remember(Stage stage, Preferences preferences) {
        preferences.put("window.maximized", stage.isMaximized() ? 1 : 0);
        if (!stage.isMaximized() && !stage.isIconified()) {
            preferences.put("window.x", stage.getX());
            preferences.put("window.y", stage.getY());
            preferences.put("window.width", stage.getWidth());
            preferences.put("window.height", stage.getHeight());
        }
    }
}
