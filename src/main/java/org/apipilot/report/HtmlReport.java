package org.apipilot.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apipilot.api.DocumentProblem;
import org.apipilot.api.Operation;
import org.apipilot.common.Words;
import org.apipilot.event.Lesson;
import org.apipilot.event.Obstacle;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.triage.Severity;

/** One page that needs no network and runs no script. */
final class HtmlReport {
    private final Results results;
    private final Snapshot snapshot;
    private final Metrics metrics;

    private HtmlReport(Results results) {
        this.results = results;
        snapshot = results.snapshot();
        metrics = Metrics.of(results.api(), snapshot);
    }

    static String of(Results results, ExchangeLog log) throws IOException {
        try (InputStream style = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return new HtmlReport(results)
                    .page(Markup.of(new String(style.readAllBytes(), StandardCharsets.UTF_8)), log)
                    .toString();
        }
    }

    private Markup page(Markup style, ExchangeLog log) {
        return Markup.of(
                """
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%s: APIPilot report</title>
                <style>%s</style>
                </head>
                <body>
                <nav><b>%s</b><a href="#findings">Findings</a><a href="#coverage">Coverage</a><a href="#graph">Graph</a><a href="#edges">Edges</a><a href="#workflows">Workflows</a></nav>
                <main>
                %s</main>
                </body>
                </html>
                """,
                results.api().title(),
                style,
                Version.PRODUCT,
                Markup.each(
                        List.of(
                                header(),
                                tiles(),
                                HtmlFindings.of(results, log),
                                leftBehind(),
                                HtmlBlockers.of(results.blockers()),
                                coverage(),
                                HtmlGraph.of(snapshot),
                                HtmlClaims.of(snapshot, metrics),
                                workflows(),
                                lessons(),
                                notes("warnings", "Warnings", results.warnings()),
                                notes(
                                        "document",
                                        "Problems in the document",
                                        results.api().problems().stream()
                                                .map(DocumentProblem::toString)
                                                .toList())),
                        Function.identity()));
    }

    private Markup header() {
        Settings settings = results.settings();
        List<String> facts = new ArrayList<>(List.of(
                settings.baseUrl(), "writes " + Words.label(settings.safety().writes()), "seed " + settings.seed()));
        snapshot.coverageCurve().stream()
                .limit(1)
                .forEach(first -> facts.add(
                        1,
                        DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT)
                                .format(first.at().atZone(ZoneId.of("UTC")))));
        settings.ablations().stream().sorted().forEach(ablation -> facts.add(Words.spaced(ablation)));
        facts.add(
                snapshot.progress().phase() == Phase.DONE
                        ? snapshot.progress().next()
                        : "paused in " + Words.label(snapshot.progress().phase()));
        return Markup.of(
                "<header><h1>%s <small>%s</small></h1><p class=\"muted\">%s</p>%s</header>\n",
                results.api().title(),
                results.api().version(),
                String.join(" · ", facts),
                Markup.when(
                        !snapshot.aborted().isEmpty(),
                        Markup.of("<p class=\"alert\">The run could not go on: %s</p>", snapshot.aborted())));
    }

    private Markup tiles() {
        int failures = results.failures().size();
        Metrics.Ratio proved = metrics.proved();
        return Markup.of(
                "<div class=\"tiles\">%s%s%s%s%s</div>\n",
                tile(
                        failures > 0 ? "bad" : "good",
                        "Errors",
                        Text.number(failures),
                        Html.aside("from "
                                + Text.count(
                                        results.causes().stream()
                                                .filter(cause -> cause.severity() == Severity.ERROR)
                                                .count(),
                                        "cause"))),
                tile("", "Operations covered", metrics.covered().percent(), bar(metrics.covered())),
                tile("", "Workflows succeeded", metrics.workflows().percent(), bar(metrics.workflows())),
                tile("", "Claims proved", Text.number(proved.part()), bar(proved)),
                tile(
                        "",
                        "Requests",
                        Text.number(metrics.requests()),
                        Html.aside("in " + Text.count(snapshot.progress().iteration(), "round"))));
    }

    private static Markup tile(String style, String title, String figure, Markup below) {
        return Markup.of(
                "<div class=\"card tile %s\"><div class=\"muted\">%s</div><strong>%s</strong>%s</div>",
                style, title, figure, below);
    }

    private static Markup bar(Metrics.Ratio ratio) {
        return Markup.of(
                "%s<div class=\"bar\"><i style=\"width:%s%\"></i></div>",
                Html.aside(of(ratio)), Math.round(100 * ratio.rate().orElse(0.0)));
    }

    private static String of(Metrics.Ratio ratio) {
        return Text.number(ratio.part()) + " of " + Text.number(ratio.whole());
    }

    private Markup coverage() {
        List<String> operations = results.api().operations().stream()
                .map(Operation::name)
                .sorted(Comparator.comparing(snapshot::covered))
                .toList();
        String codes = "Documented codes seen: " + of(metrics.successCodes()) + " 2xx, "
                + of(metrics.clientErrorCodes()) + " 4xx."
                + metrics.testCasesPerCoveredOperation()
                        .map(rate -> String.format(Locale.ROOT, " Test cases per covered operation: %.1f.", rate))
                        .orElse("");
        return Html.section(
                "coverage",
                "Coverage",
                of(metrics.covered()),
                Markup.of(
                        "<p class=\"muted\">%s</p>%s%s",
                        codes,
                        HtmlCurve.of(snapshot.coverageCurve(), operations.size()),
                        Html.table(List.of("Operation", "Result", "Answers"), operations, this::coverageRow)));
    }

    private List<Object> coverageRow(String name) {
        Optional<Obstacle> obstacle = results.obstacle(name);
        Markup why = obstacle.map(reason -> Markup.of(
                        "%s%s",
                        Html.aside(reason.reason()),
                        Markup.when(
                                !reason.advice().isEmpty(),
                                Markup.of("<div class=\"advice\">%s</div>", reason.advice()))))
                .orElse(Markup.NONE);
        return List.of(
                Markup.of("%s%s", Html.operation(name), why),
                obstacle.map(reason -> Html.badge("warning", Words.label(reason.kind())))
                        .orElse(Html.badge("validated", "covered")),
                Markup.each(
                        snapshot.statuses().getOrDefault(name, Map.of()).entrySet(),
                        seen -> Html.status(seen.getKey(), " × " + Text.number(seen.getValue()))));
    }

    private Markup workflows() {
        List<Snapshot.RunTally> runs = snapshot.runs().values().stream()
                .filter(run -> run.succeeded() + run.failed() > 0)
                .sorted(Comparator.comparing(run -> run.succeeded() > 0))
                .toList();
        return Html.section(
                "workflows",
                "Workflows",
                of(metrics.workflows()) + " succeeded; " + of(metrics.withWorkflow()) + " covered operations have one",
                Html.folded(
                        "Every workflow that ran",
                        false,
                        Html.table(
                                List.of("Id", "Steps", "#Succeeded", "#Failed"),
                                runs,
                                run -> List.of(
                                        Markup.of(
                                                "<code class=\"id\">%s</code>",
                                                run.shown().workflow().id()),
                                        Markup.of(
                                                "<div class=\"chain\">%s</div>%s",
                                                Markup.each(
                                                        run.shown().workflow().steps(), Html::operation),
                                                Html.aside(run.shown().detail())),
                                        run.succeeded(),
                                        run.failed()))));
    }

    private Markup lessons() {
        List<Lesson> lessons = snapshot.lessons();
        return Markup.when(
                !lessons.isEmpty(),
                Html.section(
                        "lessons",
                        "Lessons",
                        lessons.size(),
                        Html.table(
                                List.of("Operation", "Cause", "What changed"),
                                lessons,
                                lesson -> List.of(
                                        Markup.of(
                                                "%s%s",
                                                Html.operation(lesson.operation()),
                                                Html.aside(Objects.toString(lesson.input(), ""))),
                                        Words.spaced(lesson.cause()),
                                        lesson.change() + (lesson.fromModel() ? " (advised by the model)" : "")))));
    }

    private Markup leftBehind() {
        List<OwnResource> resources = results.leftBehind();
        return Markup.when(
                !resources.isEmpty(),
                Html.section(
                        "left",
                        "Left on the server",
                        resources.size(),
                        Html.folded(
                                "What this session created and did not remove",
                                resources.size() <= 10,
                                Html.table(
                                        List.of("Resource", "Created by", "Why"),
                                        resources,
                                        resource -> List.of(
                                                resource.kind() + " "
                                                        + Words.clip(String.join(", ", resource.names()), 120),
                                                Html.operation(resource.operation()),
                                                resource.detail())))));
    }

    private static Markup notes(String id, String title, List<String> notes) {
        return Markup.when(
                !notes.isEmpty(),
                Html.section(
                        id,
                        title,
                        notes.size(),
                        Markup.of(
                                "<ul class=\"card\">%s</ul>",
                                Markup.each(notes, note -> Markup.of("<li>%s</li>", note)))));
    }
}
