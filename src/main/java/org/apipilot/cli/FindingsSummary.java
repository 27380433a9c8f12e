package org.apipilot.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apipilot.cli.Terminal.Style;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.report.FindingGroup;
import org.apipilot.report.Results;
import org.apipilot.report.Text;

/** The summary's findings. Each check has its own share of the lines, so that none can bury another. */
final class FindingsSummary {
    private static final int SHOWN_SERVER_ERRORS = 15;
    private static final int SHOWN_OF_OTHER_CHECKS = 5;
    private static final String INDENT = " ".repeat(11);

    private final Terminal terminal;
    private final Results results;

    FindingsSummary(Terminal terminal, Results results) {
        this.terminal = terminal;
        this.results = results;
    }

    void print() {
        Map<Map.Entry<String, Check>, List<FindingGroup>> byKind = FindingGroup.of(results).stream()
                .collect(Collectors.groupingBy(
                        group -> Map.entry(
                                results.severity(group.first()), group.first().check()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        byKind.forEach((kind, groups) -> print(kind.getValue(), groups));
    }

    private void print(Check check, List<FindingGroup> groups) {
        int shown = check == Check.SERVER_ERROR ? SHOWN_SERVER_ERRORS : SHOWN_OF_OTHER_CHECKS;
        groups.stream().limit(shown).forEach(this::print);
        int more = groups.stream()
                .skip(shown)
                .mapToInt(group -> group.findings().size())
                .sum();
        if (more > 0) {
            terminal.print(
                    Style.FAINT, "  and " + more + " more of " + Words.label(check) + ", which the reports list");
        }
    }

    private void print(FindingGroup group) {
        Finding first = group.first();
        Style style = results.settings().fails(first) ? Style.RED : first.expected() ? Style.FAINT : Style.YELLOW;
        terminal.print(
                style,
                String.format(Locale.ROOT, "  %-8s", results.severity(first)),
                String.format(
                        Locale.ROOT,
                        " %-8s  %s on %s, seen %s",
                        group.single() ? first.id() : group.findings().size() + " alike",
                        Results.fault(first),
                        group.where(),
                        Text.count(group.timesSeen(), "time")));
        if (!group.single()) {
            terminal.print(Style.FAINT, INDENT + "such as " + first.id() + " on " + first.operation());
        }
        if (!first.message().isEmpty()) {
            terminal.print(Style.FAINT, INDENT + Words.clip(first.message(), Summary.MESSAGE_LENGTH));
        }
    }
}
