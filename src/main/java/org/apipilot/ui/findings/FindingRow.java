package org.apipilot.ui.findings;

import java.util.List;
import org.apipilot.finding.Finding;
import org.apipilot.triage.Cause;
import org.apipilot.triage.Severity;
import org.apipilot.ui.state.Texts;

/** A line of the findings list: a section's heading, a cause, or one finding of an opened cause. */
sealed interface FindingRow {
    String key();

    List<Finding> findings();

    /** The finding that stands for the row. */
    default Finding lead() {
        return findings().get(0);
    }

    record Heading(Cause.Section section, List<Cause> causes) implements FindingRow {
        @Override
        public String key() {
            return section.name();
        }

        @Override
        public List<Finding> findings() {
            return causes.stream().flatMap(cause -> cause.findings().stream()).toList();
        }
    }

    record OfCause(Cause cause, boolean open) implements FindingRow {
        @Override
        public String key() {
            return cause.id();
        }

        @Override
        public List<Finding> findings() {
            return cause.findings();
        }

        boolean opens() {
            return findings().size() > 1;
        }

        String where() {
            int operations = cause.operations().size();
            return operations == 1 ? lead().operation() : Texts.count(operations, "operation");
        }
    }

    record Single(Finding finding, Severity severity) implements FindingRow {
        @Override
        public String key() {
            return finding.id();
        }

        @Override
        public List<Finding> findings() {
            return List.of(finding);
        }
    }
}
