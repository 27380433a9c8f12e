package org.apipilot.cli;

import java.nio.file.Path;

/** The command line, for the tests of other packages. */
public final class CommandLines {
    private CommandLines() {}

    /** Runs a command in this process, and returns its exit status. */
    public static int run(Path home, Object... args) {
        return Outcome.of(home, args).status();
    }
}
