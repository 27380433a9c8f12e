package org.apipilot.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apipilot.cli.Terminal.Style;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.finding.Contrast;
import org.apipilot.finding.Finding;
import org.apipilot.finding.KnownFinding;
import org.apipilot.report.Results;
import org.apipilot.report.Text;
import org.apipilot.triage.Cause;

/** The summary's causes, and the baseline's entries that are gone. Each check has its own share of the lines. */
final class FindingsSummary {
    private static final int SHOWN_SERVER_ERRORS = 15;
    private static final int SHOWN_OF_OTHER_CHECKS = 5;
    private static final int SHOWN_GONE = 15;
    private static final String INDENT = " ".repeat(11);

    private final Terminal terminal;
    private final Results results;

    FindingsSummary(Terminal terminal, Results results) {
        this.terminal = terminal;
        this.results = results;
    }

    void print() {
        Cause.bySection(results.causes()).forEach((section, causes) -> {
            heading(section.title() + " (" + Results.size(causes) + ")");
            causes.stream()
                    .collect(Collectors.groupingBy(
                            cause -> Map.entry(cause.severity(), cause.check()),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .forEach((kind, ofOneCheck) -> print(kind.getValue(), ofOneCheck));
        });
        List<KnownFinding> gone = results.triage().gone();
        if (!gone.isEmpty()) {
            heading("In the baseline, but no longer found (" + gone.size() + ")");
            gone.stream()
                    .limit(SHOWN_GONE)
                    .forEach(entry -> terminal.print(
                            "  " + Words.clip(entry.id() + "  " + Results.headline(entry), Summary.MESSAGE_LENGTH)));
            more(gone.size() - SHOWN_GONE, "");
        }
    }

    private void heading(String text) {
        terminal.print("");
        terminal.print(Style.BOLD, text);
    }

    private void print(Check check, List<Cause> causes) {
        int shown = check == Check.SERVER_ERROR ? SHOWN_SERVER_ERRORS : SHOWN_OF_OTHER_CHECKS;
        causes.stream().limit(shown).forEach(this::print);
        more(causes.size() - shown, " of " + Words.label(check));
    }

    private void more(int count, String of) {
        if (count > 0) {
            terminal.print(Style.FAINT, "  and " + count + " more" + of + ", which the reports list");
        }
    }

    private void print(Cause cause) {
        Style style = switch (cause.severity()) {
            case ERROR -> Style.RED;
            case WARNING -> Style.YELLOW;
            case KNOWN, EXPECTED -> Style.FAINT;
        };
        Finding example = cause.example();
        int others = cause.operations().size() - 1;
        terminal.print(style, String.format(Locale.ROOT, "  %-8s ", Words.label(cause.severity())), cause.title());
        terminal.print(
                Style.FAINT,
                INDENT + example.id() + "  " + Results.headline(example)
                        + (others == 0 ? "" : " and " + Text.count(others, "other operation"))
                        + ", seen " + Text.count(cause.timesSeen(), "time"));
        Contrast contrast = example.contrast();
        if (contrast != null) {
            detail("expected  " + Words.clip(contrast.expected(), Summary.MESSAGE_LENGTH));
            detail("actual    " + Words.clip(contrast.actual(), Summary.MESSAGE_LENGTH));
        }
        if (!example.earlierState().isEmpty()) {
            detail(Words.clip(example.earlierState(), Summary.MESSAGE_LENGTH));
        }
    }

    private void detail(String text) {
        terminal.print(Style.FAINT, INDENT + text);
    }
}
