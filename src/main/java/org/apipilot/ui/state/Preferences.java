package org.apipilot.ui.state;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;

/** The theme and layout, kept between launches. Losing them costs nothing, so a file that fails is passed over. */
public final class Preferences {
    private final Properties values = new Properties();
    private final Path file;
    private final BooleanProperty dark = new SimpleBooleanProperty();

    /** Blocks. */
    public Preferences(Path file) {
        this.file = file;
        try (Reader reader = Files.newBufferedReader(file)) {
            values.load(reader);
        } catch (IOException | IllegalArgumentException e) {
            values.clear();
        }
        dark.set("dark".equals(values.getProperty("theme")));
        dark.subscribe(on -> values.setProperty("theme", on ? "dark" : "light"));
    }

    public BooleanProperty dark() {
        return dark;
    }

    public double number(String key, double fallback) {
        try {
            double value = Double.parseDouble(values.getProperty(key, ""));
            return Double.isFinite(value) ? value : fallback;
        } catch (NumberFormatException e) {
            return fallback;
        }
    }

    public void put(String key, double value) {
        values.setProperty(key, Double.toString(value));
    }

    /** Blocks. Returns whether it worked. */
    public boolean save() {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            try (Writer writer = Files.newBufferedWriter(file)) {
                values.store(writer, "APIPilot Workbench");
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
