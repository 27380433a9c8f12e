package org.apipilot.session;

import java.util.List;
import org.apipilot.report.Decisions;

/** What came of taking over another session's decisions. */
public record TakeOver(List<Decisions.Entry> applied, List<Stale> stale) {
    /** A decision on an edge that this document cannot have. */
    public record Stale(Decisions.Entry entry, String reason) {}
}
