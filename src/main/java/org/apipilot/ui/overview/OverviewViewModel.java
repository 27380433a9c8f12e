package org.apipilot.ui.overview;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.api.Api;
import org.apipilot.common.Words;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Status;
import org.apipilot.report.Metrics;
import org.apipilot.session.RunState;
import org.apipilot.session.Session;
import org.apipilot.settings.Settings;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** The session at a glance. */
final class OverviewViewModel extends ScreenModel {
    /** A figure, and the screen that tells more. */
    record Tile(String title, String value, String remark, Screen more) {}

    /** What the user can do now, and where. */
    record Advice(String text, String action, Optional<Screen> screen) {}

    /** How many operations were covered after so many requests or seconds. */
    record Point(double x, int covered) {}

    final Derived<List<Tile>> tiles;
    final ObjectProperty<Advice> advice = new SimpleObjectProperty<>(new Advice("", "", Optional.empty()));
    final BooleanProperty byTime = new SimpleBooleanProperty();
    final ObjectProperty<List<Point>> curve = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<List<String>> warnings = new SimpleObjectProperty<>(List.of());
    final StringProperty subtitle = new SimpleStringProperty("");

    final StringProperty unlocked = new SimpleStringProperty("");
    final BlockersModel mending;

    OverviewViewModel(Workspace workspace) {
        super(workspace);
        mending = new BlockersModel(workspace);
        tiles = new Derived<>(workspace.background(), List.of());
        refreshOn(byTime);
    }

    Api api() {
        return workspace.now().api();
    }

    List<String> unlockedOperations() {
        return workspace.unlocking().unlocked(workspace.now());
    }

    void followAdvice() {
        advice.get().screen().ifPresentOrElse(selection().screen()::set, () -> workspace.run(Session::runAll));
    }

    @Override
    protected void update(Live live) {
        Settings settings = live.results().settings();
        subtitle.set(Texts.join(
                live.api().version().isEmpty()
                        ? ""
                        : "Version " + Words.clip(live.api().version(), 30),
                Texts.count(live.api().operations().size(), "operation"),
                "seed " + settings.seed(),
                "top " + settings.topK(),
                "depth " + settings.maxDepth()));
        tiles.compute(() -> tiles(live));
        advice.set(advice(live));
        mending.update(live);
        unlocked.set(workspace.unlocking().summary(live));
        curve.set(curve(live.snapshot()));
        int left = live.state() == RunState.DONE ? live.results().leftBehind().size() : 0;
        warnings.set(Stream.concat(
                        left == 0
                                ? Stream.empty()
                                : Stream.of("Still on the server: " + Texts.count(left, "record")
                                        + " that this session created. See Data, Created."),
                        live.results().warnings().stream())
                .toList());
    }

    private static List<Tile> tiles(Live live) {
        Metrics metrics = live.metrics();
        List<Claim> claims = live.snapshot().claims();
        ToLongFunction<Status> judged = status ->
                claims.stream().filter(claim -> claim.status() == status).count();
        return List.of(
                new Tile(
                        "Operations covered",
                        Texts.ratio(metrics.covered()),
                        "2xx codes: " + Texts.ratio(metrics.successCodes()) + "\n4xx codes: "
                                + Texts.ratio(metrics.clientErrorCodes()),
                        Screen.OPERATIONS),
                new Tile(
                        "Claims proved",
                        Texts.ratio(new Metrics.Ratio(live.proved(), claims.size())),
                        Texts.number(judged.applyAsLong(Status.REJECTED)) + " rejected, "
                                + Texts.number(judged.applyAsLong(Status.INCONCLUSIVE)) + " inconclusive\n"
                                + Texts.number(judged.applyAsLong(Status.CANDIDATE)) + " not tried",
                        Screen.GRAPH),
                new Tile(
                        "Workflows succeeded",
                        Texts.ratio(metrics.workflows()),
                        Texts.count(metrics.testCases(), "test case") + "\n"
                                + perOperation(metrics.testCasesPerCoveredOperation()),
                        Screen.WORKFLOWS),
                new Tile(
                        "Findings",
                        Texts.number(live.results().findings().size()),
                        live.results().tally() + "\nfrom "
                                + Texts.count(live.results().causes().size(), "cause"),
                        Screen.FINDINGS),
                new Tile(
                        "Requests",
                        Texts.number(metrics.requests()),
                        Texts.count(live.snapshot().lessons().size(), "lesson") + " learnt\n"
                                + perOperation(metrics.requestsPerCoveredOperation()),
                        Screen.TRAFFIC));
    }

    private static String perOperation(Optional<Double> rate) {
        return rate.map(value -> String.format(Locale.ENGLISH, "%.1f per covered operation", value))
                .orElse(" ");
    }

    private static Advice advice(Live live) {
        int findings = live.results().findings().size();
        if (live.state() == RunState.DONE || !live.resting()) {
            String text = !live.snapshot().aborted().isEmpty() && live.resting()
                    ? "The run could not go on: " + live.snapshot().aborted()
                    : live.resting()
                            ? ending(live.results().findings())
                            : "The run is under way. Every screen follows it live.";
            return findings > 0
                    ? new Advice(text, "Show findings", Optional.of(Screen.FINDINGS))
                    : new Advice(text, "Show the graph", Optional.of(Screen.GRAPH));
        }
        return switch (live.phase()) {
            case LOAD, INFER ->
                new Advice(
                        "First the workbench guesses the edges: which operation's output feeds which other's input."
                                + " Nothing is sent until you have seen them.",
                        "Infer the edges",
                        Optional.empty());
            case REVIEW -> new Advice("The guesses are ready for your review.", "Review", Optional.of(Screen.REVIEW));
            default -> new Advice("The run is paused.", "Continue", Optional.empty());
        };
    }

    private static String ending(List<Finding> findings) {
        long crashes = findings.stream()
                .filter(finding -> finding.check() == Check.SERVER_ERROR)
                .count();
        return "The run has ended with " + Texts.count(findings.size(), "finding")
                + (crashes == 0 ? "." : ", including " + Texts.count(crashes, "server error") + ".");
    }

    private List<Point> curve(Snapshot snapshot) {
        List<Snapshot.CoveragePoint> reached = snapshot.coverageCurve();
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < reached.size(); i++) {
            double x = byTime.get()
                    ? Duration.between(reached.get(0).at(), reached.get(i).at()).toMillis() / 1000.0
                    : (double) reached.get(i).request();
            points.addAll(List.of(new Point(x, i), new Point(x, i + 1)));
        }
        if (!reached.isEmpty() && !byTime.get()) {
            points.add(new Point((double) snapshot.requests(), reached.size()));
        }
        return points;
    }
}
