package org.apipilot.cli;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.cli.Terminal.Style;
import org.apipilot.model.Event;
import org.apipilot.model.Finding;
import org.apipilot.model.Obstacle;
import org.apipilot.model.Operation;
import org.apipilot.model.Phase;
import org.apipilot.model.Status;
import org.apipilot.model.Words;
import org.apipilot.report.Metrics;
import org.apipilot.report.Results;
import org.apipilot.report.Text;

/** What a run prints at its end. Long lists are cut short; the reports hold them whole. */
final class Summary {
    private static final int SHOWN = 10;
    private static final int SHOWN_LESSONS = 5;
    private static final int SHOWN_FINDINGS = 25;
    private static final int MESSAGE_LENGTH = 160;
    private static final String PROPOSALS_ROW = "%-26s %8s %9s %8s %12s %7s %12s %9s %8s";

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
        section(
                "Not covered",
                uncovered(kind -> kind != Obstacle.Kind.HELD && kind != Obstacle.Kind.EXCLUDED),
                SHOWN,
                this::obstacle);
        section(
                "Left on the server",
                results.leftBehind(),
                SHOWN,
                resource -> terminal.print("  " + Results.describe(resource)));
        section("Findings", results.findingsByWeight(), SHOWN_FINDINGS, this::finding);
        terminal.print("");
        totals(elapsed);
    }

    private <T> void section(String title, List<T> items, int shown, Consumer<T> print) {
        if (!items.isEmpty()) {
            terminal.print("");
            terminal.print(Style.BOLD, title + " (" + items.size() + ")");
            items.stream().limit(shown).forEach(print);
            if (items.size() > shown) {
                terminal.print(Style.FAINT, "  and " + (items.size() - shown) + " more, which the reports list");
            }
        }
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

    private void finding(Finding finding) {
        Style style = results.settings().fails(finding) ? Style.RED : finding.expected() ? Style.FAINT : Style.YELLOW;
        terminal.print(
                style,
                String.format(Locale.ROOT, "  %-8s", results.severity(finding)),
                " " + finding.id() + "  " + Results.headline(finding) + ", seen "
                        + Text.count(finding.count(), "time"));
        if (!finding.message().isEmpty()) {
            terminal.print(Style.FAINT, " ".repeat(11) + Words.clip(finding.message(), MESSAGE_LENGTH));
        }
    }

    private void proposals() {
        if (!results.snapshot().edges().isEmpty() || !metrics.byModel().isEmpty()) {
            terminal.print("");
            terminal.print(
                    Style.BOLD,
                    String.format(
                            Locale.ROOT,
                            PROPOSALS_ROW,
                            "Edges by origin",
                            "proposed",
                            "validated",
                            "rejected",
                            "inconclusive",
                            "phantom",
                            "hallucinated",
                            "agreement",
                            "tokens"));
            metrics.byOrigin().forEach((origin, proposals) -> proposals(Words.label(origin), proposals));
            metrics.byModel().forEach((model, proposals) -> proposals(Words.clip("model " + model, 24), proposals));
        }
    }

    private void proposals(String name, Metrics.Proposals row) {
        if (row.proposed() > 0 || row.tokens().calls() > 0) {
            terminal.print(String.format(
                    Locale.ROOT,
                    PROPOSALS_ROW,
                    "  " + name,
                    row.proposed(),
                    row.validated(),
                    row.rejected(),
                    row.inconclusive(),
                    row.phantom(),
                    row.hallucinations().percent(),
                    row.agreement().percent(),
                    row.tokens().calls() == 0
                            ? "-"
                            : Text.number(row.tokens().in() + row.tokens().out())));
        }
    }

    private void totals(Duration elapsed) {
        int excluded = uncovered(kind -> kind == Obstacle.Kind.EXCLUDED).size();
        total(
                "Coverage ",
                of(metrics.covered()) + " operations (" + metrics.covered().percent() + ")"
                        + (excluded > 0 ? ", " + excluded + " excluded" : "") + "; documented codes seen: "
                        + of(metrics.successCodes()) + " 2xx, " + of(metrics.clientErrorCodes()) + " 4xx");
        total(
                "Edges    ",
                Stream.of(Status.VALIDATED, Status.REFINED, Status.REJECTED, Status.INCONCLUSIVE, Status.CANDIDATE)
                        .map(status -> metrics.edges().get(status) + " " + Words.label(status))
                        .collect(Collectors.joining(", ")));
        total(
                "Workflows",
                of(metrics.workflows()) + " succeeded (" + metrics.workflows().percent() + ")");
        Event.Progressed progress = results.snapshot().progress();
        total(
                "Requests ",
                Text.number(metrics.requests())
                        + String.format(Locale.ROOT, " after %.1f s", elapsed.toMillis() / 1000.0)
                        + (progress.phase() == Phase.DONE ? ". " + progress.next() : ""));
        Metrics.Tokens tokens = metrics.tokens();
        if (tokens.calls() > 0) {
            total(
                    "Model    ",
                    Text.count(tokens.calls(), "call") + ", " + Text.number(tokens.in()) + " tokens in, "
                            + Text.number(tokens.out()) + " out");
        }
        int failures = results.failures().size();
        long expected =
                results.snapshot().findings().stream().filter(Finding::expected).count();
        terminal.print(
                failures > 0 ? Style.RED : Style.GREEN,
                "Findings   ",
                Text.count(failures, "error") + ", "
                        + Text.count(results.snapshot().findings().size() - failures - expected, "warning")
                        + (expected > 0 ? ", " + expected + " expected" : ""));
    }

    private void total(String label, String text) {
        terminal.print(Style.BOLD, label + "  ", text);
    }

    private static String of(Metrics.Ratio ratio) {
        return ratio.part() + " of " + ratio.whole();
    }
}
