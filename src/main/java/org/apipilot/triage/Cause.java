package org.apipilot.triage;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;

/**
 * Findings that one fix would mend.
 *
 * @param id the same in every run that finds it
 * @param severity that of its gravest finding
 * @param findings the gravest first
 */
public record Cause(String id, Check check, Side side, Severity severity, String title, List<Finding> findings) {
    /** Where the fix most likely belongs. */
    public enum Side {
        SERVER,
        DOCUMENT
    }

    /** The headings under which every front lists causes, in this order. */
    public enum Section {
        SERVER("Faults of the server"),
        DOCUMENT("Gaps in the document"),
        ACCEPTED("Known or expected");

        private final String title;

        Section(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /** The sections that have any of the causes, each with its own in the order given. */
    public static Map<Section, List<Cause>> bySection(List<Cause> causes) {
        return causes.stream().collect(Collectors.groupingBy(Cause::section, TreeMap::new, Collectors.toList()));
    }

    public Section section() {
        return !severity.open() ? Section.ACCEPTED : side == Side.SERVER ? Section.SERVER : Section.DOCUMENT;
    }

    /** The finding that stands for the others. */
    public Finding example() {
        return findings.get(0);
    }

    public List<String> operations() {
        return findings.stream().map(Finding::operation).distinct().toList();
    }

    public long timesSeen() {
        return findings.stream().mapToLong(Finding::count).sum();
    }
}
