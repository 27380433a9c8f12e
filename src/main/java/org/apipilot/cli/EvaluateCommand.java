package org.apipilot.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Words;
import org.apipilot.demo.EvaluationApi;
import org.apipilot.evaluation.Evaluation;
import org.apipilot.evaluation.ScoreFiles;
import org.apipilot.evaluation.Scoreboard;
import org.apipilot.report.Metrics;
import org.apipilot.report.WholeFile;
import org.apipilot.session.Setting;
import org.apipilot.session.Units;
import org.apipilot.settings.Settings;
import org.apipilot.store.FileErrors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "evaluate",
        description = "Score models on bundled APIs whose true dependencies are known.",
        footer = {
            "  apipilot evaluate --llm llama3.2 qwen3:8b",
            "  apipilot evaluate --llm llama3.2 --free-proposals --seeds 5 --report-dir scores",
            "",
            "Rules and embeddings are always scored too. Answers are cached, so an evaluation",
            "that was interrupted goes on where it was."
        })
final class EvaluateCommand implements Callable<Integer> {
    private static final Set<Setting> SETTINGS = Set.of(
            Setting.OLLAMA_URL,
            Setting.LLM_TIMEOUT,
            Setting.FREE_PROPOSALS,
            Setting.PROMPTS,
            Setting.ASK_AGAIN,
            Setting.EMBEDDING_MODEL,
            Setting.ALLOW_CLOUD_MODEL);
    private static final int BAR = 30;

    private final Terminal terminal;
    private final Flags flags;

    @Option(
            names = "--llm",
            arity = "1..*",
            split = ",",
            paramLabel = "MODEL",
            description = "The Ollama models to score, or off (default: the one that a run would use).")
    List<String> models = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "How many seeds to run each API with (default: 3).")
    int seeds = Evaluation.USUAL_SEEDS;

    @Option(
            names = "--api",
            split = ",",
            paramLabel = "NAME",
            description = "Only these APIs: clinic, freight or school.")
    List<String> apis = new ArrayList<>();

    @Option(names = "--format", paramLabel = "text|csv", description = "How to print the scores (default: text).")
    String format = "text";

    @Option(names = "--report-dir", paramLabel = "DIR", description = "Write evaluation.csv and evaluation.svg here.")
    @Nullable
    Path reportDir;

    private EvaluateCommand(Terminal terminal) {
        this.terminal = terminal;
        flags = new Flags(terminal, SETTINGS);
    }

    static CommandLine create(Terminal terminal) {
        EvaluateCommand command = new EvaluateCommand(terminal);
        return command.flags.addTo(command);
    }

    @Override
    public Integer call() {
        boolean csv = Units.choice("format", format, List.of("text", "csv"), Function.identity())
                .equals("csv");
        Evaluation evaluation = new Evaluation(plan());
        if (reportDir != null) {
            try {
                Files.createDirectories(reportDir);
            } catch (IOException e) {
                throw FileErrors.cannot("create the report folder", reportDir, e);
            }
        }
        StatusLine status = new StatusLine(terminal);
        Scoreboard scores = status.follow(CompletableFuture.supplyAsync(evaluation::run), () -> {
            Evaluation.Progress now = evaluation.progress();
            status.show(
                    now.done() + "/" + now.total() + (now.model().busy() ? " runs" : " " + now.doing()), now.model());
        });
        scores.warnings().forEach(warning -> terminal.note("warning: " + warning));
        if (csv) {
            terminal.data().write(ScoreFiles.csv(scores));
        } else {
            printTable(scores.rows());
            printChart(scores.rows());
        }
        if (reportDir != null) {
            WholeFile.write(reportDir.resolve(ScoreFiles.CSV), out -> out.write(ScoreFiles.csv(scores)));
            WholeFile.write(reportDir.resolve(ScoreFiles.SVG), out -> out.write(ScoreFiles.svg(scores)));
            terminal.note("Wrote " + reportDir.resolve(ScoreFiles.CSV) + " and " + ScoreFiles.SVG);
        }
        return Main.CLEAN;
    }

    private Evaluation.Plan plan() {
        Settings.Models settings = flags.settings(flags.project()).models();
        List<EvaluationApi> all = EvaluationApi.all();
        return new Evaluation.Plan(
                models.isEmpty() ? List.of(settings.llm()) : models,
                settings,
                apis.isEmpty()
                        ? all
                        : apis.stream()
                                .map(name -> Units.choice("api", name, all, EvaluationApi::name))
                                .distinct()
                                .toList(),
                seeds,
                terminal.folders().cache());
    }

    private void printTable(List<Scoreboard.Row> rows) {
        terminal.print(Terminal.Style.BOLD, line("", rows.stream().map(row -> Words.clip(row.proposer(), 22))));
        for (Scoreboard.Figure figure : Scoreboard.figures()) {
            terminal.print(line(figure.name(), rows.stream().map(figure.text())));
        }
    }

    private static String line(String name, Stream<String> cells) {
        return String.format(Locale.ROOT, "%-29s", name)
                + cells.map(cell -> String.format(Locale.ROOT, " %22s", cell)).collect(Collectors.joining());
    }

    private void printChart(List<Scoreboard.Row> rows) {
        ScoreFiles.charted().forEach((name, figure) -> {
            terminal.print("");
            terminal.print(Terminal.Style.BOLD, name);
            for (Scoreboard.Row row : rows) {
                Metrics.Ratio ratio = figure.apply(row.total());
                int filled = (int) (BAR * ratio.rate().orElse(0.0));
                terminal.print(String.format(
                        Locale.ROOT,
                        "  %-27s %s%s %4s",
                        Words.clip(row.proposer(), 27),
                        "#".repeat(filled),
                        ".".repeat(BAR - filled),
                        ratio.percent()));
            }
        });
    }
}
