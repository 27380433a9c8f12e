package org.apipilot.ui.shell;

import java.util.EnumSet;
import javafx.beans.property.BooleanProperty;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.apipilot.event.Phase;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.BadgeLabel;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.state.Texts;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The phases and the run's controls, above every screen. */
final class PhaseBarView {
    private final PhaseBarModel model;

    @FXML
    private HBox phases;

    @FXML
    private Action step;

    @FXML
    private Action runPhase;

    @FXML
    private Action runAll;

    @FXML
    private Action pause;

    @FXML
    private Action stop;

    @FXML
    private BadgeLabel state;

    @FXML
    private Label next;

    @FXML
    private Label counts;

    @FXML
    private ProgressBar progress;

    private PhaseBarView(PhaseBarModel model) {
        this.model = model;
    }

    static Parent of(PhaseBarModel model) {
        return Fxml.load("phase-bar", new PhaseBarView(model));
    }

    @FXML
    void initialize() {
        for (Phase phase : EnumSet.range(Phase.LOAD, Phase.CLEAN_UP)) {
            if (phase != Phase.LOAD) {
                phases.getChildren().add(new FontIcon(Feather.CHEVRON_RIGHT));
            }
            Label label = Nodes.label(Texts.of(phase), "phase");
            label.setMinWidth(Region.USE_PREF_SIZE);
            model.phase.subscribe(now -> {
                Nodes.restyle(label, "phase-", phase == now ? "current" : phase.compareTo(now) < 0 ? "past" : "ahead");
                label.setAccessibleText(label.getText() + (phase == now ? ", the current phase" : ""));
            });
            phases.getChildren().add(label);
        }
        bind(step, model.canStep, model::step);
        bind(runPhase, model.canStep, model::runPhase);
        bind(runAll, model.canRun, model::runAll);
        bind(pause, model.canPause, model::pause);
        bind(stop, model.canStop, model::stop);
        runAll.textProperty().bind(model.phase.map(now -> now == Phase.DONE ? "Run again" : "Run all"));
        model.state.subscribe(state::show);
        next.textProperty().bind(model.next);
        counts.textProperty().bind(model.counts);
        progress.progressProperty().bind(model.progress);
    }

    private static void bind(Action button, BooleanProperty enabled, Runnable action) {
        button.disableProperty().bind(enabled.not());
        button.setOnAction(pressed -> action.run());
    }
}
