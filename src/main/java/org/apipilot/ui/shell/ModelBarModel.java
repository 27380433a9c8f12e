package org.apipilot.ui.shell;

import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.common.Words;
import org.apipilot.event.Phase;
import org.apipilot.llm.ModelWork;
import org.apipilot.session.RunState;
import org.apipilot.session.Session;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** What the language model is working on, and the tester's ways to wait for it or not. */
final class ModelBarModel {
    private static final int TAIL = 200;

    final BooleanProperty busy = new SimpleBooleanProperty();
    final StringProperty summary = new SimpleStringProperty("");
    final StringProperty question = new SimpleStringProperty("");
    final StringProperty latest = new SimpleStringProperty("");
    final StringProperty prompt = new SimpleStringProperty("");
    final StringProperty reply = new SimpleStringProperty("");
    final DoubleProperty progress = new SimpleDoubleProperty();

    /** Whether the run is to rest while the model has open questions. */
    final BooleanProperty waiting = new SimpleBooleanProperty();

    private final Workspace workspace;
    private boolean held;

    ModelBarModel(Workspace workspace) {
        this.workspace = workspace;
    }

    /** For a timer to call: a reply that streams changes nothing else in the session. */
    void refresh() {
        ModelWork work = workspace.session().modelWork();
        Optional<ModelWork.Current> current = Optional.ofNullable(work.current());
        busy.set(work.busy());
        summary.set(work.summary());
        question.set(current.map(
                        now -> Texts.join(now.elapsed().toSeconds() + " s", "Asked " + Words.clip(now.subject(), 120)))
                .orElse(""));
        prompt.set(current.map(ModelWork.Current::prompt).orElse(""));
        reply.set(current.map(ModelWork.Current::reply).orElse(""));
        latest.set(reply.get().isEmpty() ? "Loading the model, or reading the question…" : work.latest(TAIL));
        progress.set((double) work.done() / Math.max(1, work.done() + work.waiting()));
        hold(waiting.get() && work.busy());
    }

    void skip() {
        workspace.session().skipQuestion();
        refresh();
    }

    void cancel() {
        workspace.session().cancelQuestions();
        workspace.notices().inform("Going on without the language model. Apply the settings to have it asked again.");
        refresh();
    }

    /** Pausing also stops the budget's clock. Only a run that was paused here is set going again. */
    private void hold(boolean wanted) {
        RunState state = workspace.session().state();
        if (wanted && state == RunState.RUNNING && workspace.session().phase().compareTo(Phase.REVIEW) > 0) {
            held = true;
            workspace.after(workspace.session().pause(), rested -> {});
        } else if (!wanted && held) {
            held = false;
            if (state == RunState.PAUSED || state == RunState.PAUSING) {
                workspace.run(Session::runAll);
            }
        }
    }
}
