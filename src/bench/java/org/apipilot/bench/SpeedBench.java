package org.apipilot.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.demo.DemoServer;
import org.apipilot.report.Results;
import org.apipilot.session.Access;
import org.apipilot.session.Inference;
import org.apipilot.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures start-up, inference, throughput and memory. Launches go through the launcher; the rest runs in this JVM. */
@Command(name = "speed", description = "Start-up, inference, request rate and memory.")
final class SpeedBench implements Callable<Integer> {
    private static final int MEDIUM = 60;
    private static final int LARGE = 945;
    private static final int SCALED = 300;
    private static final double MEGABYTE = 1e6;

    /** What can be measured. */
    enum Row {
        LAUNCH,
        WINDOW,
        INFER,
        SCALING,
        RATE,
        WORKERS,
        ENDURANCE;

        @Override
        public String toString() {
            return Words.label(this);
        }
    }

    private record Cost(double seconds, double bytes) {}

    @Parameters(paramLabel = "ROW", description = "Any of ${COMPLETION-CANDIDATES}.")
    List<Row> rows = new ArrayList<>(List.of(Row.values()));

    @Option(
            names = "--medium",
            paramLabel = "FILE",
            description = "A document of about 60 operations, for launch; else a synthetic one.")
    Optional<Path> medium = Optional.empty();

    @Option(
            names = "--large",
            paramLabel = "FILE",
            description = "A document of about 1,000 operations, for infer; else a synthetic one.")
    Optional<Path> large = Optional.empty();

    @Option(names = "--repeats", paramLabel = "N", description = "Times are the median of so many.")
    int repeats = 3;

    @Option(names = "--seconds", paramLabel = "N", description = "How long each rate is measured.")
    int seconds = 20;

    @Option(names = "--requests", paramLabel = "N", description = "The length of the endurance session.")
    long requests = 500_000;

    @Override
    public Integer call() throws Exception {
        if (repeats < 1 || seconds < 1 || requests < 1) {
            throw new UserError("--repeats, --seconds and --requests must each be at least 1");
        }
        Figures.heading("what", "measured", "target");
        for (Row row : rows) {
            switch (row) {
                case LAUNCH -> launch();
                case WINDOW ->
                    Figures.row(
                            "launch to a usable window",
                            medianTime(() -> new Product("speed/window")
                                    .secondsToFirstLine("-Dapipilot.exitWhenShown=true", List.of())),
                            "3 s");
                case INFER -> infer();
                case SCALING -> scaling();
                case RATE -> Throughput.againstBareClient(Duration.ofSeconds(seconds));
                case WORKERS -> Throughput.withWorkers(Duration.ofSeconds(seconds));
                case ENDURANCE -> Throughput.endurance(requests);
            }
        }
        return 0;
    }

    private void launch() throws Exception {
        Path document = document(medium, MEDIUM);
        String time = medianTime(() -> {
            Product product = new Product("speed/launch");
            try (DemoServer server = DemoServer.start(0);
                    Relay relay = new Relay(server.url(), Duration.ZERO)) {
                long start = System.nanoTime();
                product.run(
                        "",
                        List.of(
                                "run",
                                document.toString(),
                                "--url",
                                relay.url(),
                                "-H",
                                DemoServer.headers().get(0),
                                "--llm",
                                "off",
                                "--max-requests",
                                "1"));
                return (relay.firstRequestNanos() - start) / 1e9;
            }
        });
        Figures.row("launch to the first request, on `" + document.getFileName() + "`", time, "2 s");
    }

    private void infer() throws Exception {
        Path document = document(large, LARGE);
        String what = "launch, load and inference on `" + document.getFileName() + "` in a 1 GB heap, ";
        Figures.row(
                what + "structure only", medianTime(() -> secondsToInfer(document, "--ablate", "embeddings")), "5 s");
        Figures.row(what + "with embeddings", medianTime(() -> secondsToInfer(document)), "30 s");
    }

    private static double secondsToInfer(Path document, String... flags) throws IOException, InterruptedException {
        Product product = new Product("speed/infer");
        long start = System.nanoTime();
        product.run(
                "-Xmx1g",
                Stream.concat(Stream.of("infer", document.toString(), "--llm", "off"), Stream.of(flags))
                        .toList());
        return Figures.secondsSince(start);
    }

    /** In a warm JVM, since the fixed cost of a launch would flatter the ratio. */
    private void scaling() throws Exception {
        Path small = document(Optional.empty(), SCALED);
        Path big = document(Optional.empty(), 10 * SCALED);
        costToInfer(big);
        Cost one = medianCost(small);
        Cost ten = medianCost(big);
        Figures.row(
                "load and structural inference, " + Figures.whole(10 * SCALED) + " operations against " + SCALED,
                String.format(
                        Locale.ROOT,
                        "%.1f times the time (%.2f s, %.2f s); %.1f times the memory held (%.1f MB, %.1f MB)",
                        ten.seconds() / one.seconds(),
                        ten.seconds(),
                        one.seconds(),
                        ten.bytes() / one.bytes(),
                        ten.bytes() / MEGABYTE,
                        one.bytes() / MEGABYTE),
                "12 times");
    }

    private Cost medianCost(Path document) throws Exception {
        List<Cost> costs = repeat(() -> costToInfer(document));
        return new Cost(Figures.median(costs, Cost::seconds), Figures.median(costs, Cost::bytes));
    }

    private static Cost costToInfer(Path document) {
        Settings settings = Settings.of(document.toString(), "")
                .with(Settings.Models.NO_LLM)
                .without(Settings.Ablation.NO_EMBEDDINGS);
        long before = Throughput.liveHeap();
        long start = System.nanoTime();
        Results results = Inference.of(settings, Access.NONE, List.of());
        Cost cost = new Cost(Figures.secondsSince(start), (double) (Throughput.liveHeap() - before));
        if (results.snapshot().edges().isEmpty()) {
            throw new UserError("inference found no edge in " + document);
        }
        return cost;
    }

    private static Path document(Optional<Path> given, int operations) throws IOException {
        String name = "synthetic-" + operations;
        return given.isPresent()
                ? given.get().toAbsolutePath()
                : new Product("speed/" + name).write(name + ".json", SyntheticDocument.of(operations));
    }

    private String medianTime(Callable<Double> measure) throws Exception {
        return Figures.decimal(Figures.median(repeat(measure), Double::doubleValue)) + " s";
    }

    private <T> List<T> repeat(Callable<T> measure) throws Exception {
        List<T> results = new ArrayList<>();
        for (int run = 0; run < repeats; run++) {
            results.add(measure.call());
        }
        return results;
    }
}
