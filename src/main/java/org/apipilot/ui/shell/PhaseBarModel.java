package org.apipilot.ui.shell;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.common.Words;
import org.apipilot.engine.Command;
import org.apipilot.event.Event;
import org.apipilot.event.Phase;
import org.apipilot.session.RunState;
import org.apipilot.session.Session;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** Where the engine is, what comes next, and which controls apply. */
final class PhaseBarModel {
    final ObjectProperty<Phase> phase = new SimpleObjectProperty<>(Phase.LOAD);
    final ObjectProperty<Badge> state = new SimpleObjectProperty<>(Badge.NONE);
    final StringProperty next = new SimpleStringProperty("");
    final StringProperty counts = new SimpleStringProperty("");
    final DoubleProperty progress = new SimpleDoubleProperty();
    final BooleanProperty canStep = new SimpleBooleanProperty();
    final BooleanProperty canRun = new SimpleBooleanProperty();
    final BooleanProperty canPause = new SimpleBooleanProperty();
    final BooleanProperty canStop = new SimpleBooleanProperty();

    private final Workspace workspace;
    private boolean inReview;
    private boolean ended;

    PhaseBarModel(Workspace workspace) {
        this.workspace = workspace;
        ended = workspace.now().state() == RunState.DONE;
        workspace.watch(this::update);
    }

    void step() {
        workspace.run(Session::step);
    }

    void runPhase() {
        workspace.run(Session::runPhase);
    }

    /** After the end, starts another round with a fresh budget. */
    void runAll() {
        workspace.run(session -> session.state() == RunState.DONE
                ? session.submit(new Command.Continue()).thenCompose(done -> session.runAll())
                : session.runAll());
    }

    void pause() {
        workspace.after(workspace.session().pause(), rested -> {});
    }

    void stop() {
        workspace.run(Session::stop);
    }

    private void update(Live live) {
        Event.Progressed at = live.snapshot().progress();
        boolean done = live.state() == RunState.DONE;
        boolean waits = live.state() == RunState.PAUSED && at.phase() == Phase.REVIEW;
        String aborted = live.snapshot().aborted();
        phase.set(at.phase());
        state.set(
                switch (live.state()) {
                    case RUNNING -> new Badge("Running", Badge.Tone.INFO);
                    case PAUSING -> new Badge("Pausing", Badge.Tone.INFO);
                    case STOPPING -> new Badge("Tidying up", Badge.Tone.INFO);
                    case DONE ->
                        aborted.isEmpty()
                                ? new Badge("Done", Badge.Tone.GOOD)
                                : new Badge("Broken off", Badge.Tone.BAD);
                    case PAUSED ->
                        waits
                                ? new Badge("Waiting for you", Badge.Tone.WARN)
                                : new Badge(at.phase() == Phase.LOAD ? "Ready" : "Paused", Badge.Tone.PLAIN);
                });
        next.set(
                done
                        ? Texts.sentence(Words.clip(aborted.isEmpty() ? at.next() : aborted, 300))
                        : Texts.join(
                                at.iteration() > 1 ? "Round " + at.iteration() : "",
                                at.total() > 1 ? Texts.number(at.done()) + " of " + Texts.number(at.total()) : "",
                                "Next: " + Words.clip(at.next(), 300)));
        progress.set(done ? 1 : Math.min(1, (double) at.done() / Math.max(1, at.total())));
        counts.set(Texts.join(
                Texts.ratio(live.covered()) + " covered",
                Texts.count(live.proved(), "claim") + " proved",
                Texts.count(live.snapshot().requests(), "request"),
                Texts.count(
                        live.causes().stream()
                                .mapToInt(cause -> cause.findings().size())
                                .sum(),
                        "finding")));
        canStep.set(live.state() == RunState.PAUSED);
        canRun.set(live.resting());
        canPause.set(live.state() == RunState.RUNNING || live.state() == RunState.STOPPING);
        canStop.set(!done && live.state() != RunState.STOPPING && at.phase() != Phase.LOAD);

        if (waits && !inReview) {
            workspace.selection().screen().set(Screen.REVIEW);
        }
        if (done && !ended && !aborted.isEmpty()) {
            workspace.notices().error("The run could not go on: " + aborted);
        }
        inReview = waits || (inReview && at.phase() == Phase.REVIEW);
        ended = done;
    }
}
