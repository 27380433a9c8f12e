package org.apipilot.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.report.Format;
import org.apipilot.session.Session;
import org.apipilot.session.Units;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "export",
        description = "Write a session in a format that people or other tools read.",
        footer = {
            "  apipilot export shop.apipilot --format html --output report.html",
            "  apipilot export shop.apipilot --format rest-assured --output api-tests",
            "  apipilot export shop.apipilot --format csv > edges.csv"
        })
final class ExportCommand implements Callable<Integer> {
    static final class Formats extends ArrayList<String> {
        private static final long serialVersionUID = 1;

        Formats() {
            super(Stream.of(Format.values())
                    .map(format -> Words.label(format).replace('_', '-'))
                    .toList());
        }
    }

    private final Terminal terminal;

    @Parameters(paramLabel = "SESSION", description = "The session file.")
    Path file = Path.of("");

    @Option(
            names = "--format",
            required = true,
            paramLabel = "FORMAT",
            completionCandidates = Formats.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    String format = "";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write it (default: standard output). For rest-assured, a folder.")
    @Nullable
    Path output;

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Format chosen = Units.choice("format", format, Format.class);
        try (Session session = Session.inspect(file)) {
            String note = output != null ? session.export(chosen, output) : session.export(chosen, terminal.data());
            if (!note.isEmpty()) {
                terminal.note(note);
            }
        }
        if (terminal.out().checkError()) {
            throw new UserError("cannot write to standard output");
        }
        return Main.CLEAN;
    }
}
