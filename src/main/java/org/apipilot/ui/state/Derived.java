package org.apipilot.ui.state;

import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** A value worked out off the UI thread. Of the requests made while one is under way, only the last is carried out. */
public final class Derived<T> {
    private final Background background;
    private final ObjectProperty<T> value;
    private @Nullable Supplier<T> waiting;
    private boolean busy;

    public Derived(Background background, T initial) {
        this.background = background;
        this.value = new SimpleObjectProperty<>(initial);
    }

    public ObservableValue<T> value() {
        return value;
    }

    public T get() {
        return value.get();
    }

    public void compute(Supplier<T> work) {
        waiting = work;
        if (!busy) {
            startNext();
        }
    }

    private void startNext() {
        Supplier<T> work = waiting;
        waiting = null;
        busy = work != null;
        if (work != null) {
            background.run(
                    work,
                    result -> {
                        try {
                            value.set(result);
                        } finally {
                            startNext();
                        }
                    },
                    message -> {
                        background.notices().error(message);
                        startNext();
                    });
        }
    }
}
