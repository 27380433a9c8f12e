package org.apipilot.ui.replay;

import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.FlowPane;
import org.apipilot.common.Words;
import org.apipilot.finding.ReplayResult;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.BadgeLabel;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.LiveRows;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.Sheets;
import org.apipilot.ui.controls.SpreadView;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;

/** The steps of a workflow or finding, with the exchange of the one in view. */
public final class ReplayView {
    private final ReplayModel model;

    @FXML
    private Parent root;

    @FXML
    private Action replay;

    @FXML
    private Action replayStep;

    @FXML
    private BadgeLabel outcome;

    @FXML
    private Label outcomeDetail;

    @FXML
    private TableView<ReplayModel.StepRow> steps;

    @FXML
    private FlowPane traces;

    @FXML
    private SpreadView exchange;

    private ReplayView(ReplayModel model) {
        this.model = model;
    }

    public static Parent of(ReplayModel model, Sheets sheets) {
        return Fxml.load("replay", new ReplayView(model));
    }

    @FXML
    void initialize() {
        Columns.of(steps)
                .number("Step", 52, row -> row.index() + 1L)
                .operation("Operation", 400, row -> row.step().call().operation())
                .badge(
                        "",
                        104,
                        row -> row.step().call().otherUser() ? new Badge("Second user", Badge.Tone.WARN) : Badge.NONE)
                .badge("Recorded", 86, row -> Badge.http(row.step().status()))
                .badge(
                        "Sent again",
                        92,
                        row -> row.again()
                                .map(sent -> Badge.http(sent.status()))
                                .orElse(Badge.NONE));
        steps.getColumns().forEach(column -> column.setSortable(false));
        LiveRows.bind(steps, model.rows, ReplayModel.StepRow::index, model.step);
        model.rows.subscribe(rows -> {
            Nodes.show(root, !rows.isEmpty());
            steps.setPrefHeight(31 + Math.min(4, rows.size()) * steps.getFixedCellSize());
        });
        steps.heightProperty()
                .subscribe((before, after) -> Platform.runLater(
                        () -> steps.scrollTo(steps.getSelectionModel().getSelectedIndex())));

        replay.textProperty().bind(model.stepping.map(on -> on ? "Finish" : "Replay"));
        replayStep.textProperty().bind(model.stepping.map(on -> on ? "Next step" : "Step by step"));
        model.busy.subscribe((before, after) -> showOutcome());
        model.result.subscribe(result -> {
            showOutcome();
            Nodes.show(
                    outcomeDetail, result.filter(one -> !one.detail().isEmpty()).isPresent());
            outcomeDetail.setText(
                    Texts.sentence(Words.clip(result.map(ReplayResult::detail).orElse(""), 300)));
        });
        model.detail().subscribe(detail -> showTraces(detail.traces()));
        exchange.bind(Bindings.createObjectBinding(
                () -> model.traced
                        .get()
                        .map(Trace::spread)
                        .orElse(model.detail().getValue().spread()),
                model.traced,
                model.detail()));
    }

    /** Disabling the buttons instead would pass the keyboard on to the next one, between two steps. */
    private void unlessBusy(Runnable action) {
        if (!model.busy.get()) {
            action.run();
        }
    }

    private void showOutcome() {
        outcome.show(
                model.busy.get()
                        ? new Badge("Sending…", Badge.Tone.INFO)
                        : model.result
                                .get()
                                .map(ReplayResult::outcome)
                                .map(Badge::of)
                                .orElse(Badge.NONE));
    }

    private void showTraces(List<Trace> values) {
        ToggleGroup group = new ToggleGroup();
        Nodes.show(traces, !values.isEmpty());
        traces.getChildren().setAll(Nodes.label("Values", "pane-title"));
        for (Trace trace : values) {
            ToggleButton chip = new ToggleButton(trace.summary());
            chip.setMnemonicParsing(false);
            chip.getStyleClass().add("chip");
            chip.setToggleGroup(group);
            chip.setAccessibleHelp("Shows the response that this value came from");
            chip.setOnAction(pressed -> model.traced.set(chip.isSelected() ? Optional.of(trace) : Optional.empty()));
            traces.getChildren().add(chip);
        }
    }

    @FXML
    void replayAll() {
        unlessBusy(model::replayAll);
    }

    @FXML
    void replayOneStep() {
        unlessBusy(model::replayStep);
    }

    @FXML
    void edit() {
        model.edit();
    }

    @FXML
    void copyCurl() {
        model.curl(Nodes::copy);
    }
}
