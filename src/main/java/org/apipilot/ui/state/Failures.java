package org.apipilot.ui.state;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.apipilot.common.UserError;

/** Turns an exception into one line for the user. */
public final class Failures {
    private final Path log;

    /** @param log where the traces of unexpected exceptions go */
    public Failures(Path log) {
        this.log = log;
    }

    /** Writes to the log, so not for the UI thread. */
    public String explain(Throwable failure) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UserError error) {
                return Texts.sentence(error.getMessage());
            }
            root = cause;
        }
        String summary = "That failed unexpectedly (" + root.getClass().getSimpleName() + ").";
        try {
            Files.createDirectories(log.toAbsolutePath().getParent());
            Files.writeString(log, trace(root), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            return summary + " Details for a bug report are in " + log;
        } catch (IOException e) {
            return summary;
        }
    }

    /** Leaves the message out, since a library may quote a credential in it. */
    private static String trace(Throwable failure) {
        return Arrays.stream(failure.getStackTrace())
                .map(frame -> "    at " + frame + "\n")
                .collect(Collectors.joining(
                        "", Instant.now() + " " + failure.getClass().getName() + "\n", ""));
    }
}
