package org.apipilot.report;

import java.nio.file.Path;
import java.util.List;
import org.apipilot.model.Decision;
import org.apipilot.model.Edge;
import org.apipilot.model.EdgeKey;
import org.apipilot.model.Snapshot;

/** A tester's review, apart from its session, so that one review serves many runs. */
public record Decisions(List<Entry> entries) {
    /**
     * The last decision on one edge.
     *
     * @param added whether the tester added the edge by hand
     */
    public record Entry(EdgeKey edge, Edge.Type type, Decision decision, String note, boolean added) {}

    /** The tester's own decisions and edges; starting decisions are left out. */
    public static Decisions of(Snapshot snapshot) {
        throw new UnsupportedOperationException();
    }

    /** Reads what the {@code decisions} export wrote. */
    public static Decisions read(Path file) {
        throw new UnsupportedOperationException();
    }
}
