package org.apipilot.session;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.report.WholeFile;

/** The sessions last used in either front. Its methods do file I/O, and never fail: the list is only a convenience. */
public final class RecentSessions {
    private static final int KEPT = 20;

    /** One session, with the API's title and base URL. */
    public record Entry(Path file, String title, String baseUrl, Instant used) {}

    private final Path list;

    public RecentSessions(Folders folders) {
        list = folders.settings().resolve("recent-sessions.json");
    }

    /** The latest first; files that are gone are left out. */
    public List<Entry> list() {
        try {
            return Json.elements(Json.parse(Files.readString(list))).stream()
                    .map(entry -> new Entry(
                            Path.of(entry.path("file").asText()),
                            entry.path("title").asText(),
                            entry.path("url").asText(),
                            Instant.ofEpochMilli(entry.path("used").asLong())))
                    .filter(entry -> Files.isRegularFile(entry.file()))
                    .toList();
        } catch (IOException | InvalidPathException e) {
            return List.of();
        }
    }

    public void add(Session session) {
        Entry latest = new Entry(
                absolute(session.file()),
                session.api().title(),
                session.settings().baseUrl(),
                Instant.now());
        save(Stream.concat(Stream.of(latest), without(session.file())));
    }

    public void remove(Path file) {
        save(without(file));
    }

    private Stream<Entry> without(Path file) {
        return list().stream().filter(entry -> !entry.file().equals(absolute(file)));
    }

    private static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private void save(Stream<Entry> entries) {
        ArrayNode saved = Json.array();
        entries.limit(KEPT)
                .forEach(entry -> saved.addObject()
                        .put("file", entry.file().toString())
                        .put("title", entry.title())
                        .put("url", entry.baseUrl())
                        .put("used", entry.used().toEpochMilli()));
        try {
            WholeFile.write(list, out -> out.write(saved.toPrettyString()));
        } catch (UserError e) {
            // As on a read-only home folder: the session itself is unharmed.
        }
    }
}
