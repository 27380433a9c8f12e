package org.apipilot.ui.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.jspecify.annotations.Nullable;

/** Orders findings with the gravest first, and folds those that are alike so that they cannot bury the others. */
final class FindingGroups {
    private static final int MOST_UNGROUPED = 4;

    private final Map<String, Boolean> opened = new HashMap<>();

    /**
     * @param searched whether a search chose the findings, which then should be seen
     * @param selected a row's key; the group of a selected finding stays open
     */
    List<FindingRow> rows(List<Finding> findings, boolean searched, @Nullable String selected) {
        Map<String, List<Finding>> alike = gravestFirst(findings).stream()
                .collect(Collectors.groupingBy(
                        finding -> finding.check() + " " + finding.status(), LinkedHashMap::new, Collectors.toList()));
        List<FindingRow> rows = new ArrayList<>();
        alike.forEach((key, members) -> {
            boolean grouped = members.size() > MOST_UNGROUPED;
            if (grouped && members.stream().anyMatch(finding -> finding.id().equals(selected))) {
                opened.put(key, true);
            }
            boolean open = opened.getOrDefault(key, searched || members.get(0).check() == Check.SERVER_ERROR);
            if (grouped) {
                rows.add(new FindingRow.Group(key, members, open));
            }
            if (open || !grouped) {
                members.forEach(finding -> rows.add(new FindingRow.Single(finding, grouped)));
            }
        });
        return rows;
    }

    static List<Finding> gravestFirst(List<Finding> findings) {
        return findings.stream()
                .sorted(Comparator.comparing(
                                (Finding finding) -> finding.check().warning())
                        .thenComparing(Finding::check)
                        .thenComparingInt(Finding::status))
                .toList();
    }

    void setOpen(FindingRow.Group group, boolean open) {
        opened.put(group.key(), open);
    }
}
