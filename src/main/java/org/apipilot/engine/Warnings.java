package org.apipilot.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apipilot.event.Event;

/** Tells each warning once. */
final class Warnings {
    private final Set<String> told;
    private final Consumer<Event> events;

    Warnings(List<String> earlier, Consumer<Event> events) {
        this.told = new HashSet<>(earlier);
        this.events = events;
    }

    void add(String message) {
        if (told.add(message)) {
            events.accept(new Event.Warned(message));
        }
    }
}
