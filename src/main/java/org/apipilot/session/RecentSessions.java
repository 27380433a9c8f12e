package org.apipilot.session;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** The sessions last used in either front. Its methods do file I/O, and never fail: the list is only a convenience. */
public final class RecentSessions {
    /** One session, with the API's title and base URL. */
    public record Entry(Path file, String title, String baseUrl, Instant used) {}

    public RecentSessions(Folders folders) {}

    /** The latest first; files that are gone are left out. */
    public List<Entry> list() {
        return List.of();
    }

    public void add(Session session) {}

    public void remove(Path file) {}
}
