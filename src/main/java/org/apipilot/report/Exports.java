package org.apipilot.report;

import java.nio.file.Path;

/** Writes a session in each {@link Format}. */
public final class Exports {
    private Exports() {}

    /** Replaces the file only once the export is whole. */
    public static void write(Format format, Results results, Traffic traffic, Path file) {
        throw new UnsupportedOperationException();
    }
}
