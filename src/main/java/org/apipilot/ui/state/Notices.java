package org.apipilot.ui.state;

import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** The latest thing that the window has to tell the user. */
public final class Notices {
    /** An error stays until it is dismissed. */
    public record Notice(String text, boolean error) {}

    private final ObjectProperty<Optional<Notice>> current = new SimpleObjectProperty<>(Optional.empty());

    public ObservableValue<Optional<Notice>> current() {
        return current;
    }

    public void inform(String text) {
        current.set(Optional.of(new Notice(text, false)));
    }

    public void error(String text) {
        current.set(Optional.of(new Notice(text, true)));
    }

    public void dismiss() {
        current.set(Optional.empty());
    }
}
