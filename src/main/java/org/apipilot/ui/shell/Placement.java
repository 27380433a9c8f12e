package org.apipilot.ui.shell;

import javafx.geometry.Dimension2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.apipilot.ui.state.Preferences;

/** The window's size and place, remembered between launches. */
final class Placement {
    private static final Dimension2D USUAL = new Dimension2D(1400, 840);
    private static final Dimension2D SMALLEST = new Dimension2D(1100, 620);

    /** About what a title bar takes. */
    private static final double DECORATION = 40;

    private Placement() {}

    static void show(Stage stage, Parent root, String styleSheet, Preferences preferences) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        double width = Math.max(SMALLEST.getWidth(), preferences.number("window.width", USUAL.getWidth()));
        double height = Math.max(SMALLEST.getHeight(), preferences.number("window.height", USUAL.getHeight()));
        Scene scene = new Scene(root, Math.min(screen.getWidth(), width), Math.min(screen.getHeight() - DECORATION, height));
        scene.getStylesheets().add(styleSheet);
        stage.setScene(scene);
        double x = preferences.number("window.x", Double.NaN);
        double y = preferences.number("window.y", Double.NaN);
        // The display that it was on may be gone.
        if (!Double.isNaN(x + y) && !Screen.getScreensForRectangle(x + 50, y + 10, 100, 20).isEmpty()) {
            stage.setX(x);
            stage.setY(y);
        }
        stage.show();
        // GTK shrinks a window that is just opening to its minimum, so that is set only once it is needed.
        scene.widthProperty().subscribe((before, now) -> {
            if (now.doubleValue() < SMALLEST.getWidth()) {
                stage.setMinWidth(Math.min(SMALLEST.getWidth(), screen.getWidth()));
            }
        });
        scene.heightProperty().subscribe((before, now) -> {
            if (now.doubleValue() < SMALLEST.getHeight() - DECORATION) {
                stage.setMinHeight(Math.min(SMALLEST.getHeight(), screen.getHeight()));
            }
        });
        if (preferences.number("window.maximized", 0) == 1) {
            stage.setMaximized(true);
        }
    }

    static void remember(Stage stage, Preferences preferences) {
        preferences.put("window.maximized", stage.isMaximized() ? 1 : 0);
        if (!stage.isMaximized() && !stage.isIconified()) {
            preferences.put("window.x", stage.getX());
            preferences.put("window.y", stage.getY());
            preferences.put("window.width", stage.getScene().getWidth());
            preferences.put("window.height", stage.getScene().getHeight());
        }
    }
}
