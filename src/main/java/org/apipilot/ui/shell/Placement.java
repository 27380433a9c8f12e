package org.apipilot.ui.shell;

import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.apipilot.ui.state.Preferences;

/** The window's size and place, remembered between launches. */
final class Placement {
    private Placement() {}

    static void restore(Stage stage, Preferences preferences) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        stage.setMinWidth(Math.min(1100, screen.getWidth()));
        stage.setMinHeight(Math.min(620, screen.getHeight()));
        stage.setWidth(
                Math.max(stage.getMinWidth(), Math.min(screen.getWidth(), preferences.number("window.width", 1400))));
        stage.setHeight(
                Math.max(stage.getMinHeight(), Math.min(screen.getHeight(), preferences.number("window.height", 860))));
        double x = preferences.number("window.x", Double.NaN);
        double y = preferences.number("window.y", Double.NaN);
        // The display that it was on may be gone.
        if (!Double.isNaN(x + y)
                && !Screen.getScreensForRectangle(x + 50, y + 10, 100, 20).isEmpty()) {
            stage.setX(x);
            stage.setY(y);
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
