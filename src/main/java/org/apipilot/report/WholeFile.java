package org.apipilot.report;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import org.apipilot.store.FileErrors;

/** Writes a text file so that a reader, or a failure, never leaves half of it. */
public final class WholeFile {
    /** What to write. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private WholeFile() {}

    /** Creates the folder if need be. */
    public static void write(Path file, Content content) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                // A link, a pipe or a device such as /dev/stdout must be written through, not replaced.
                writeDirectly(file, content);
                return;
            }
            Path folder = Files.createDirectories(
                    Objects.requireNonNull(file.toAbsolutePath().getParent()));
            Path draft = folder.resolve("." + UUID.randomUUID() + ".draft");
            try {
                writeDirectly(draft, content);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw FileErrors.cannot("write", file, e);
        } catch (UncheckedIOException e) {
            throw FileErrors.cannot("write", file, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Unlike {@link Files#newBufferedWriter}, this writer replaces half a surrogate pair instead of failing on it. */
    private static void writeDirectly(Path file, Content content) throws IOException {
        try (Writer out =
                new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8))) {
            content.writeTo(out);
        }
    }
}
