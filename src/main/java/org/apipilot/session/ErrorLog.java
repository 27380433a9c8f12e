package org.apipilot.session;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import org.apipilot.report.Version;

/** The file that keeps the stack traces of internal errors, the latest last. */
public record ErrorLog(Folders folders) {
    private static final long MAX_BYTES = 1 << 20;

    /** Returns words to add to the error's message, which say where the trace is; none if it could not be written. */
    public String add(Throwable failure) {
        Path file = folders.logs().resolve("last-error.log");
        StringWriter entry = new StringWriter();
        entry.write(
                Version.PRODUCT + " " + Version.NUMBER + ", Java " + Runtime.version() + ", " + Instant.now() + "\n");
        failure.printStackTrace(new PrintWriter(entry));
        try {
            Files.createDirectories(folders.logs());
            boolean full = Files.exists(file) && Files.size(file) > MAX_BYTES;
            Files.write(
                    file,
                    entry.toString().getBytes(StandardCharsets.UTF_8),
                    StandardOpenOption.CREATE,
                    full ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND);
            return " (details in " + file + ")";
        } catch (IOException e) {
            return "";
        }
    }
}
