package org.apipilot.ui.controls;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Objects;
import javafx.fxml.FXMLLoader;
import javafx.scene.Parent;

/** Loads a layout from {@code fxml/}. */
public final class Fxml {
    private Fxml() {}

    public static Parent load(String name, Object view) {
        FXMLLoader loader = new FXMLLoader(resource("/fxml/" + name + ".fxml"));
        loader.setController(view);
        loader.setClassLoader(Fxml.class.getClassLoader());
        try {
            return loader.load();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static URL resource(String path) {
        return Objects.requireNonNull(Fxml.class.getResource(path), path);
    }
}
