package org.apipilot.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apipilot.http.Connection;
import org.apipilot.model.Settings;
import org.jspecify.annotations.Nullable;

/** Settings that CI and the window share: a YAML file whose keys are the command line's flags. Holds no credentials. */
public final class ProjectFile {
    public static final String NAME = "apipilot.yaml";

    private ProjectFile() {}

    /** Paths in the file are relative to it. */
    public static ProjectFile read(Path file) {
        throw new UnsupportedOperationException();
    }

    public static ProjectFile of(Settings settings, @Nullable Path authFile, Connection connection) {
        throw new UnsupportedOperationException();
    }

    /** The base with whatever this file sets; {@code Settings.of("", "")} is the base for a new session. */
    public Settings applyTo(Settings base) {
        throw new UnsupportedOperationException();
    }

    public Optional<Path> authFile() {
        throw new UnsupportedOperationException();
    }

    public Connection connection() {
        throw new UnsupportedOperationException();
    }

    public List<String> referenceRoots() {
        throw new UnsupportedOperationException();
    }

    /** Gives a new session the decisions and generators that this file names. Blocks. */
    public TakeOver prepare(Session session) {
        throw new UnsupportedOperationException();
    }

    public void write(Path file) {
        throw new UnsupportedOperationException();
    }
}
