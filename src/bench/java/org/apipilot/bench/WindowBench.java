package org.apipilot.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.control.ButtonBase;
import javafx.stage.Stage;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.event.Phase;
import org.apipilot.http.Connection;
import org.apipilot.http.Credentials;
import org.apipilot.session.Access;
import org.apipilot.session.Folders;
import org.apipilot.session.Futures;
import org.apipilot.session.Session;
import org.apipilot.settings.Settings;
import org.apipilot.ui.shell.MainWindow;
import org.apipilot.ui.shell.SystemFileDialogs;
import org.apipilot.ui.start.StartViewModel;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Notices;
import org.apipilot.ui.state.Preferences;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Texts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Drives the real window through a long run, visiting every screen, and measures how it keeps up. */
@Command(
        name = "window",
        description =
                "Measures the window during a run: time to the graph, time to pause, and stalls. Needs a display.")
public final class WindowBench implements Callable<Integer> {
    private static final double GRAPH_SECONDS = 2;
    private static final double PAUSE_SECONDS = 1;
    private static final double STALL_MILLIS = 100;
    private static final long ON_EACH_SCREEN_MILLIS = 1000;

    @Parameters(
            paramLabel = "SPEC",
            description = "The OpenAPI document, or a session to continue. A copy of the session is used.")
    private String spec;

    @Option(names = "--url", required = true, description = "The API's base URL. The run writes to it.")
    private String url;

    @Option(
            names = {"-H", "--header"},
            description = "A header to send.")
    private List<String> headers = new ArrayList<>();

    @Option(names = "--exchanges", description = "Run until the session holds this many.")
    private long exchanges = 50_000;

    @Option(names = "--max-seconds", description = "Give up on reaching them after this long.")
    private long maxSeconds = 900;

    private final List<Double> pauses = new ArrayList<>();
    private Stage stage;
    private MainWindow window;

    public static void main(String[] args) {
        Bench.main(Stream.concat(Stream.of("window"), Stream.of(args)).toArray(String[]::new));
    }

    @Override
    public Integer call() throws IOException {
        System.setProperty("java.awt.headless", "true");
        Folders folders = Folders.under(Files.createTempDirectory("apipilot-window-bench"));
        Session session = session(folders);
        Platform.startup(() -> {});
        onUi(() -> {
            stage = new Stage();
            window = new MainWindow(
                    stage,
                    folders,
                    new Preferences(folders.settings().resolve("window.properties")),
                    Settings.Models.NO_LLM,
                    new SystemFileDialogs(stage));
            window.show();
            window.sessions().adopt(session);
        });
        await(() -> window.sessions().workspace().getValue().isPresent());
        if (session.phase().compareTo(Phase.REVIEW) < 0) {
            press("#runAll");
            await(() -> live().resting() && live().phase() == Phase.REVIEW);
        }
        double firstGraph = secondsToGraph();
        await(() -> stage.getScene().lookup("#traffic-screen .table-row-cell") != null);
        List<StallMeter.Sample> waits = run();

        onUi(() -> window.sessions().openSession(session.file()));
        await(() -> window.sessions().workspace().getValue().isPresent());
        double reopenedGraph = secondsToGraph();
        Live end = read(this::live);
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        onUi(() -> window.sessions().close(() -> closed.complete(true)));
        closed.join();
        Platform.exit();
        try (Stream<Path> files = Files.walk(folders.sessions().getParent())) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        return report(end, firstGraph, reopenedGraph, waits) ? 0 : 1;
    }

    private Session session(Folders folders) throws IOException {
        Access access = new Access(Credentials.of(headers, null, Map.of()), Connection.DEFAULT, List.of());
        Settings.Budget budget = new Settings.Budget(null, exchanges * 2, 0, true);
        Path file = folders.newSession("bench");
        if (spec.contains("://") || !StartViewModel.isSession(Path.of(spec))) {
            return Session.create(
                    file, Settings.of(spec, url).with(Settings.Models.NO_LLM).with(budget), access, true);
        }
        Files.createDirectories(folders.sessions());
        Session session = Session.open(Files.copy(Path.of(spec), file), true);
        Futures.await(
                session.change(session.settings().with(Settings.Models.NO_LLM).with(budget)));
        Futures.await(session.connect(access, url));
        return session;
    }

    /** From the click on Graph to the first frame after the one that draws it. */
    private double secondsToGraph() {
        long clicked = System.nanoTime();
        press("#go-graph");
        await(() -> stage.getScene()
                .lookup("#graph-screen #canvas")
                .getAccessibleText()
                .matches("Graph of [1-9].*"));
        awaitFrames();
        return Figures.secondsSince(clicked);
    }

    /** Tours the screens while the engine runs, and pauses after each tour. */
    private List<StallMeter.Sample> run() {
        long started = System.nanoTime();
        try (StallMeter meter = new StallMeter()) {
            do {
                press("#runAll");
                for (Screen screen : Screen.values()) {
                    meter.measure(Texts.of(screen));
                    press("#go-" + Words.label(screen));
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(ON_EACH_SCREEN_MILLIS));
                }
                if (!read(this::live).resting()) {
                    long clicked = System.nanoTime();
                    press("#pause");
                    await(() -> live().resting());
                    pauses.add(Figures.secondsSince(clicked));
                }
                meter.measure("");
                System.err.println(Texts.count(read(this::live).snapshot().requests(), "exchange"));
            } while (read(this::live).snapshot().requests() < exchanges && Figures.secondsSince(started) < maxSeconds);
            return meter.samples();
        }
    }

    private boolean report(Live end, double firstGraph, double reopenedGraph, List<StallMeter.Sample> waits) {
        double longestPause =
                pauses.stream().mapToDouble(seconds -> seconds).max().orElse(Double.POSITIVE_INFINITY);
        double longestStall =
                waits.stream().mapToDouble(StallMeter.Sample::millis).max().orElseThrow();
        System.out.println(Texts.join(
                        Texts.count(end.api().operations().size(), "operation"),
                        Texts.count(end.snapshot().edges().size(), "edge"),
                        Texts.count(end.snapshot().requests(), "exchange"))
                + "\n");
        Figures.heading("figure", "measured", "target");
        Figures.row("graph shown, first time", Figures.decimal(firstGraph) + " s", "2 s");
        Figures.row("graph shown, in the reopened session", Figures.decimal(reopenedGraph) + " s", "2 s");
        Figures.row("Pause, slowest of " + pauses.size(), Figures.decimal(longestPause) + " s", "1 s");
        Figures.row("longest stall of the UI thread", Figures.whole(longestStall) + " ms", "100 ms");
        System.out.println();
        Figures.heading("screen", "median wait, ms", "longest, ms", "most processor time, ms", "waits over 100 ms");
        waits.stream()
                .collect(Collectors.groupingBy(StallMeter.Sample::activity, LinkedHashMap::new, Collectors.toList()))
                .forEach((screen, samples) -> Figures.row(
                        screen,
                        Figures.decimal(Figures.median(samples, StallMeter.Sample::millis)),
                        Figures.whole(samples.stream()
                                .mapToDouble(StallMeter.Sample::millis)
                                .max()
                                .orElseThrow()),
                        Figures.whole(samples.stream()
                                .mapToDouble(StallMeter.Sample::busyMillis)
                                .max()
                                .orElseThrow()),
                        Figures.share(
                                samples.stream()
                                        .filter(sample -> sample.millis() > STALL_MILLIS)
                                        .count(),
                                samples.size())));
        return end.snapshot().requests() >= exchanges
                && Math.max(firstGraph, reopenedGraph) <= GRAPH_SECONDS
                && longestPause <= PAUSE_SECONDS
                && longestStall <= STALL_MILLIS;
    }

    private Live live() {
        return window.sessions().workspace().getValue().orElseThrow().now();
    }

    private void press(String button) {
        onUi(() -> ((ButtonBase) stage.getScene().lookup(button)).fire());
    }

    private void await(BooleanSupplier condition) {
        while (!read(condition::getAsBoolean)) {
            read(window.background().notices().current()::getValue)
                    .filter(Notices.Notice::error)
                    .ifPresent(error -> {
                        throw new UserError(error.text());
                    });
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }

    private static void awaitFrames() {
        CompletableFuture<Boolean> drawn = new CompletableFuture<>();
        onUi(() -> new AnimationTimer() {
            private int frames;

            @Override
            public void handle(long now) {
                if (++frames == 3) {
                    stop();
                    drawn.complete(true);
                }
            }
        }.start());
        drawn.join();
    }

    private static <T> T read(Supplier<T> value) {
        return CompletableFuture.supplyAsync(value, Platform::runLater).join();
    }

    private static void onUi(Runnable action) {
        CompletableFuture.runAsync(action, Platform::runLater).join();
    }
}
