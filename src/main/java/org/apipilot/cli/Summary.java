package org.apipilot.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Operation;
import org.apipilot.cli.Terminal.Style;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Obstacle;
import org.apipilot.event.Phase;
import org.apipilot.graph.Status;
import org.apipilot.report.Metrics;
import org.apipilot.report.Results;
import org.apipilot.report.Text;

/** What a run prints at its end. Long lists are cut short; the reports hold them whole. */
final class Summary {
    static final int MESSAGE_LENGTH = 160;

    private static final int SHOWN = 10;
    private static final int SHOWN_LESSONS = 5;
    private static final int SHOWN_BLOCKERS = 6;

    private final Terminal terminal;
    private final Results results;
    private final Metrics metrics;

    Summary(Terminal terminal, Results results) {
        this.terminal = terminal;
        this.results = results;
        metrics = Metrics.of(results.api(), results.snapshot());
    }

    void print(Duration elapsed) {
        section("Warnings", results.warnings(), SHOWN, warning -> terminal.print("  " + warning));
        section(
                "Lessons",
                results.snapshot().lessons(),
                SHOWN_LESSONS,
                lesson ->
                        terminal.print("  " + lesson.operation() + ": " + Words.clip(lesson.change(), MESSAGE_LENGTH)));
        proposals();
        section("Held for safety", uncovered(kind -> kind == Obstacle.Kind.HELD), SHOWN, this::obstacle);
        blockers();
        section(
                "Left on the server",
                results.leftBehind(),
                SHOWN,
                resource -> terminal.print("  " + Results.describe(resource)));
        new FindingsSummary(terminal, results).print();
        terminal.print("");
        totals(elapsed);
    }

    private <T> void section(String title, List<T> items, int shown, Consumer<T> print) {
        if (!items.isEmpty()) {
            heading(title, items.size());
            items.stream().limit(shown).forEach(print);
            if (items.size() > shown) {
                terminal.print(Style.FAINT, "  and " + (items.size() - shown) + " more, which the reports list");
            }
        }
    }

    private void heading(String title, int count) {
        terminal.print("");
        terminal.print(Style.BOLD, title + " (" + count + ")");
    }

    /** Those that are nothing but holds have just been listed. */
    private void blockers() {
        List<String> held = uncovered(kind -> kind == Obstacle.Kind.HELD);
        section(
                "Blockers",
                results.blockers().stream()
                        .filter(blocker -> !held.containsAll(blocker.operations()))
                        .toList(),
                SHOWN_BLOCKERS,
                blocker -> {
                    terminal.print("  " + blocker.title() + ". " + blocker.explanation());
                    terminal.print(Style.FAINT, "    " + blocker.remedy().onCommandLine());
                });
    }

    private List<String> uncovered(Predicate<Obstacle.Kind> kind) {
        return results.api().operations().stream()
                .map(Operation::name)
                .filter(name ->
                        results.obstacle(name).map(Obstacle::kind).filter(kind).isPresent())
                .toList();
    }

    private void obstacle(String operation) {
        Obstacle obstacle = results.obstacle(operation).orElseThrow();
        terminal.print("  " + operation + ": " + Words.clip(obstacle.reason(), MESSAGE_LENGTH));
        if (!obstacle.advice().isEmpty()) {
            terminal.print(Style.FAINT, "    " + obstacle.advice());
        }
    }

    private void proposals() {
        Map<String, Metrics.Proposals> rows = metrics.proposers();
        if (!rows.isEmpty()) {
            terminal.print("");
            terminal.print(Style.BOLD, proposalsRow("Claims by origin", Metrics.Proposals.COLUMNS, "tokens"));
        }
        rows.forEach((name, row) -> terminal.print(proposalsRow(
                "  " + Words.clip(name, 22),
                row.figures(),
                row.tokens().calls() == 0
                        ? "-"
                        : Text.number(row.tokens().in() + row.tokens().out()))));
        metrics.byModel().forEach((model, row) -> {
            if (!row.mistakesInWords().isEmpty()) {
                terminal.print(
                        Style.FAINT,
                        "  Mistakes of " + model + ": " + row.mistakesInWords() + "; left untried "
                                + row.leftUntried().withCounts());
            }
        });
    }

    private static String proposalsRow(String name, List<?> figures, String tokens) {
        List<Object> cells = new ArrayList<>(List.of(name));
        cells.addAll(figures);
        cells.add(tokens);
        return String.format(Locale.ROOT, "%-24s %8s %9s %8s %12s %7s %7s %16s %9s %7s", cells.toArray());
    }

    /** A run that was shut out, or sent to the wrong place, finds little. That must not pass for a clean result. */
    private void likelyMistake() {
        long shutOut = uncoveredAfter(401);
        if (shutOut > metrics.covered().part()) {
            hint(Text.count(shutOut, "operation")
                    + " answered 401 and never 2xx: give valid credentials with -H or --auth");
        } else if (metrics.covered().part() == 0 && uncoveredAfter(404) > 0) {
            hint("Nothing answered 2xx: check that --url ends with the API's base path");
        }
    }

    private long uncoveredAfter(int status) {
        return results.snapshot().statuses().entrySet().stream()
                .filter(seen -> !results.snapshot().covered(seen.getKey())
                        && seen.getValue().containsKey(status))
                .count();
    }

    private void hint(String text) {
        terminal.print(Style.YELLOW, "Hint       ", text);
    }

    private void totals(Duration elapsed) {
        int excluded = uncovered(kind -> kind == Obstacle.Kind.EXCLUDED).size();
        total(
                "Coverage ",
                of(metrics.covered()) + " operations (" + metrics.covered().percent() + ")"
                        + (excluded > 0 ? ", " + excluded + " excluded" : "") + "; documented codes seen: "
                        + of(metrics.successCodes()) + " 2xx, " + of(metrics.clientErrorCodes()) + " 4xx");
        likelyMistake();
        total(
                "Claims   ",
                Stream.of(Status.VALIDATED, Status.REFINED, Status.REJECTED, Status.INCONCLUSIVE, Status.CANDIDATE)
                        .map(status -> metrics.claims().get(status) + " " + Words.label(status))
                        .collect(Collectors.joining(", ")));
        total(
                "Workflows",
                of(metrics.workflows()) + " succeeded (" + metrics.workflows().percent() + "); "
                        + of(metrics.withWorkflow()) + " covered operations have one");
        Event.Progressed progress = results.snapshot().progress();
        total(
                "Requests ",
                Text.number(metrics.requests())
                        + String.format(Locale.ROOT, " after %.1f s", elapsed.toMillis() / 1000.0)
                        + (progress.phase() == Phase.DONE ? ". " + progress.next() : ""));
        Metrics.Tokens tokens = metrics.tokens();
        if (tokens.calls() + tokens.unanswered() > 0) {
            total(
                    "Model    ",
                    Text.count(tokens.calls(), "call") + ", " + Text.number(tokens.in()) + " tokens in, "
                            + Text.number(tokens.out()) + " out"
                            + (tokens.unanswered() == 0
                                    ? ""
                                    : "; " + Text.count(tokens.unanswered(), "question") + " unanswered"));
        }
        int causes = results.causes().size();
        terminal.print(
                results.failures().isEmpty() ? Style.GREEN : Style.RED,
                "Findings   ",
                results.tally() + (causes == 0 ? "" : ", from " + Text.count(causes, "cause")));
    }

    private void total(String label, String text) {
        terminal.print(Style.BOLD, label + "  ", text);
    }

    private static String of(Metrics.Ratio ratio) {
        return ratio.part() + " of " + ratio.whole();
    }
}
