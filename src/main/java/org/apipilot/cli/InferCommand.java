package org.apipilot.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apipilot.api.DocumentProblem;
import org.apipilot.api.Operation;
import org.apipilot.common.Words;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.llm.KnownAnswers;
import org.apipilot.report.Exports;
import org.apipilot.report.JsonReport;
import org.apipilot.report.Metrics;
import org.apipilot.report.Results;
import org.apipilot.report.Text;
import org.apipilot.session.Inference;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.Setting;
import org.apipilot.session.Units;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "infer",
        description = "List a document's claims and their edges. Sends nothing to the API.",
        footer = {
            "  apipilot infer openapi.yaml",
            "  apipilot infer openapi.yaml --llm off --format json",
            "",
            "Each edge reads: input <- source operation and field (type, origins, score).",
            "Credentials serve only to fetch a document that lies on the origin of --url."
        })
final class InferCommand implements Callable<Integer> {
    private static final int PROBLEMS_SHOWN = 20;

    private static final Set<Setting> SETTINGS = Set.of(
            Setting.URL,
            Setting.AUTH,
            Setting.CA_CERT,
            Setting.CLIENT_CERT,
            Setting.CLIENT_KEY,
            Setting.INSECURE,
            Setting.PROXY,
            Setting.ALLOW_REFS,
            Setting.LLM,
            Setting.OLLAMA_URL,
            Setting.LLM_TIMEOUT,
            Setting.FREE_PROPOSALS,
            Setting.PROMPTS,
            Setting.ASK_AGAIN,
            Setting.EMBEDDING_MODEL,
            Setting.ALLOW_CLOUD_MODEL,
            Setting.ANSWERS_FROM,
            Setting.ABLATE);

    private final Terminal terminal;
    private final Flags flags;

    @Parameters(arity = "0..1", paramLabel = "SPEC", description = "The OpenAPI document: a file or a URL.")
    @Nullable
    String spec;

    @Option(names = "--format", paramLabel = "text|json", description = "How to print the edges (default: text).")
    String format = "text";

    private InferCommand(Terminal terminal) {
        this.terminal = terminal;
        flags = new Flags(terminal, SETTINGS);
    }

    static CommandLine create(Terminal terminal) {
        InferCommand command = new InferCommand(terminal);
        return command.flags.addTo(command);
    }

    @Override
    public Integer call() {
        boolean json = Units.choice("format", format, List.of("text", "json"), Function.identity())
                .equals("json");
        ProjectFile project = flags.project(spec);
        KnownAnswers known =
                new KnownAnswers(project.recordedAnswers(), terminal.folders().cache());
        Results results;
        try (StatusLine status = new StatusLine(terminal)) {
            results =
                    Inference.of(flags.settings(project), flags.access(project), known, work -> status.show("", work));
        }
        if (json) {
            terminal.data().write(Exports.pretty(JsonReport.inference(results)));
        } else {
            print(results);
        }
        int unanswered = Metrics.of(results.api(), results.snapshot()).tokens().unanswered();
        if (unanswered > 0) {
            terminal.note("warning: the language model left " + Text.count(unanswered, "question") + " unanswered");
        }
        return Main.CLEAN;
    }

    private void print(Results results) {
        Snapshot snapshot = results.snapshot();
        Map<String, List<Edge>> byTarget = snapshot.edges().stream()
                .collect(Collectors.groupingBy(edge -> edge.key().target()));
        for (Operation operation : results.api().operations()) {
            List<Edge> edges = byTarget.getOrDefault(operation.name(), List.of());
            if (!edges.isEmpty()) {
                terminal.print(Terminal.Style.BOLD, operation.name());
                edges.stream()
                        .sorted(Comparator.comparing(
                                        (Edge edge) -> String.valueOf(edge.key().input()))
                                .thenComparing(edge -> -edge.score()))
                        .map(InferCommand::line)
                        .forEach(terminal::print);
            }
        }
        snapshot.phantoms()
                .forEach(phantom -> terminal.print(
                        "Phantom from " + phantom.model() + ": " + phantom.target() + " " + phantom.input() + " <- "
                                + phantom.source() + " " + phantom.field() + " (" + phantom.lacking() + ")"));
        if (!snapshot.claims().isEmpty()) {
            terminal.print("");
            terminal.print(Terminal.Style.BOLD, "Claims");
        }
        snapshot.claims().stream()
                .sorted(Comparator.comparingInt((Claim claim) -> -claim.unblocks())
                        .thenComparing(claim -> claim.key().target())
                        .thenComparingDouble(claim -> -claim.score()))
                .forEach(claim -> terminal.print("  " + claim.words() + ", "
                        + Text.count(claim.operations().size(), "operation")));
        terminal.print(Text.count(snapshot.claims().size(), "claim") + " with "
                + Text.count(snapshot.edges().size(), "candidate edge") + " among "
                + Text.count(results.api().operations().size(), "operation"));
        results.warnings().forEach(warning -> terminal.note("warning: " + warning));
        List<DocumentProblem> problems = results.api().problems();
        problems.stream().limit(PROBLEMS_SHOWN).forEach(problem -> terminal.note("in the document: " + problem));
        if (problems.size() > PROBLEMS_SHOWN) {
            terminal.note("and " + (problems.size() - PROBLEMS_SHOWN)
                    + " more problems in the document; --format json lists all");
        }
    }

    private static String line(Edge edge) {
        EdgeKey key = edge.key();
        String link =
                key.ordersOnly() ? "after " + key.source() : key.input() + " <- " + key.source() + " " + key.field();
        return String.format(
                Locale.ROOT,
                "  %s  (%s, %s, %.2f)",
                link,
                Words.label(edge.type()),
                edge.origins().stream().map(Words::label).collect(Collectors.joining("+")),
                edge.score());
    }
}
