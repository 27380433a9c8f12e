package org.apipilot.ui.state;

import org.jspecify.annotations.Nullable;

/** Tells whether any of a screen's inputs is another object than last time. A snapshot keeps its unchanged parts. */
public final class Changes {
    private @Nullable Object[] last = {};

    public boolean in(@Nullable Object... inputs) {
        boolean changed = inputs.length != last.length;
        for (int i = 0; !changed && i < inputs.length; i++) {
            changed = inputs[i] != last[i];
        }
        last = inputs;
        return changed;
    }
}
