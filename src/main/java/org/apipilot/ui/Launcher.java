package org.apipilot.ui;

import java.nio.file.Path;
import org.apipilot.model.UserError;
import org.jspecify.annotations.Nullable;

/** Opens the window. */
public final class Launcher {
    private Launcher() {}

    /** Shows the start screen, or the given session, and returns when the window closes. */
    public static void open(@Nullable Path session) {
        throw new UserError("The window is not part of this build.");
    }
}
