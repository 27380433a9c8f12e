package org.apipilot.ui.findings;

import java.util.List;
import org.apipilot.finding.Finding;
import org.apipilot.ui.state.Texts;

/** A line of the findings list. */
sealed interface FindingRow {
    String key();

    List<Finding> findings();

    /** @param grouped whether it stands under a group's heading */
    record Single(Finding finding, boolean grouped) implements FindingRow {
        @Override
        public String key() {
            return finding.id();
        }

        @Override
        public List<Finding> findings() {
            return List.of(finding);
        }
    }

    /** The heading of many findings with the same check and status. */
    record Group(String key, List<Finding> findings, boolean open) implements FindingRow {
        String title() {
            int status = findings.get(0).status();
            return Texts.count(findings.size(), "finding") + (status == 0 ? "" : " with status " + status);
        }

        String remark() {
            long operations =
                    findings.stream().map(Finding::operation).distinct().count();
            long expected = findings.stream().filter(Finding::expected).count();
            return Texts.join(
                    "On " + Texts.count(operations, "operation"),
                    expected == 0 ? "" : Texts.number(expected) + " marked as expected");
        }
    }

    /** The finding that speaks for the row: the first that is not expected, if there is one. */
    default Finding lead() {
        return findings().stream()
                .filter(finding -> !finding.expected())
                .findFirst()
                .orElse(findings().get(0));
    }
}
