package org.apipilot.ui.overview;

import java.util.List;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.chart.AreaChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.apipilot.blocker.Blocker;
import org.apipilot.common.Words;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.Page;
import org.apipilot.ui.setup.ConnectView;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The overview screen. */
public final class OverviewView {
    private static final int MAX_BLOCKERS = 40;

    private final OverviewViewModel model;
    private final BlockerCards cards;
    private final XYChart.Series<Number, Number> series = new XYChart.Series<>();

    @FXML
    private Label title;

    @FXML
    private Label subtitle;

    @FXML
    private Label advice;

    @FXML
    private Action followAdvice;

    @FXML
    private HBox tiles;

    @FXML
    private ToggleButton byTime;

    @FXML
    private ToggleButton byRequests;

    @FXML
    private StackPane chartPane;

    @FXML
    private AreaChart<Number, Number> chart;

    @FXML
    private NumberAxis across;

    @FXML
    private NumberAxis covered;

    @FXML
    private VBox warningsPane;

    @FXML
    private Label warningsTitle;

    @FXML
    private VBox warnings;

    @FXML
    private VBox blockersPane;

    @FXML
    private Label blockersTitle;

    @FXML
    private VBox blockers;

    @FXML
    private Hyperlink unlocked;

    private OverviewView(OverviewViewModel model, BlockerCards cards) {
        this.model = model;
        this.cards = cards;
    }

    public static Page open(Workspace workspace, Frame frame, Runnable openSettings) {
        OverviewViewModel model = new OverviewViewModel(workspace);
        BlockerCards cards = new BlockerCards(
                model.mending, frame, () -> ConnectView.show(workspace, frame, model.mending::runOn), openSettings);
        return new Page(Fxml.load("overview", new OverviewView(model, cards)), model);
    }

    @FXML
    void initialize() {
        title.setText(Words.clip(model.api().title(), 120));
        subtitle.textProperty().bind(model.subtitle);
        advice.textProperty().bind(model.advice.map(OverviewViewModel.Advice::text));
        followAdvice.textProperty().bind(model.advice.map(OverviewViewModel.Advice::action));
        model.tiles.value().subscribe(this::showTiles);

        int operations = Math.max(1, model.api().operations().size());
        covered.setUpperBound(operations);
        covered.setTickUnit(roundStep(operations / 6.0));
        chart.getData().add(series);
        Node noCurve =
                Nodes.empty(Feather.TRENDING_UP, "An operation counts as covered once it has answered with a 2xx.");
        noCurve.visibleProperty().bind(chart.visibleProperty().not());
        chartPane.getChildren().add(noCurve);
        byTime.setOnAction(pressed -> chooseAxis(true));
        byRequests.setOnAction(pressed -> chooseAxis(false));
        model.curve.subscribe(this::showCurve);
        model.warnings.subscribe(this::showWarnings);
        model.mending.blockers.value().subscribe(this::showBlockers);
        unlocked.textProperty().bind(model.unlocked);
        Nodes.showWhen(unlocked, model.unlocked.isNotEmpty());
    }

    private void showBlockers(List<Blocker> all) {
        Nodes.show(blockersPane, !all.isEmpty());
        blockersTitle.setText(Texts.count(all.size(), "blocker") + (all.size() == 1 ? " keeps " : " keep ")
                + Texts.count(
                        all.stream()
                                .mapToInt(blocker -> blocker.operations().size())
                                .sum(),
                        "operation") + " uncovered"
                + (all.size() > MAX_BLOCKERS ? ", the largest " + MAX_BLOCKERS + " shown" : ""));
        blockers.getChildren()
                .setAll(all.stream().limit(MAX_BLOCKERS).map(cards::card).toList());
    }

    @FXML
    void showUnlocked() {
        cards.list(
                model.unlocked.get(),
                model.unlockedOperations(),
                "Show",
                name -> model.selection().showOperation(name, Screen.OPERATIONS));
    }

    /** The least of 1, 2, 5, 10, 20 and so on that is not smaller. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(Math.max(1, least))));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }

    private void chooseAxis(boolean time) {
        byTime.setSelected(time);
        byRequests.setSelected(!time);
        across.setLabel(time ? "Seconds" : "Requests");
        model.byTime.set(time);
    }

    private void showCurve(List<OverviewViewModel.Point> points) {
        chart.setVisible(!points.isEmpty());
        double last = points.isEmpty() ? 0 : points.get(points.size() - 1).x();
        across.setTickUnit(roundStep(last / 5));
        across.setUpperBound(Math.max(1, Math.ceil(last / across.getTickUnit())) * across.getTickUnit());
        List<XYChart.Data<Number, Number>> data = series.getData();
        for (int i = 0; i < Math.min(points.size(), data.size()); i++) {
            data.get(i).setXValue(points.get(i).x());
            data.get(i).setYValue(points.get(i).covered());
        }
        if (data.size() > points.size()) {
            series.getData().remove(points.size(), data.size());
        }
        data.addAll(points.stream()
                .skip(data.size())
                .map(point -> new XYChart.Data<Number, Number>(point.x(), point.covered()))
                .toList());
    }

    private void showTiles(List<OverviewViewModel.Tile> figures) {
        for (int i = 0; i < figures.size(); i++) {
            OverviewViewModel.Tile figure = figures.get(i);
            if (i == tiles.getChildren().size()) {
                tiles.getChildren()
                        .add(new TileButton(() -> model.selection().screen().set(figure.more())));
            }
            ((TileButton) tiles.getChildren().get(i)).show(figure);
        }
    }

    private void showWarnings(List<String> lines) {
        Nodes.show(warningsPane, !lines.isEmpty());
        warningsTitle.setText(
                Texts.count(lines.size(), "note") + " on this run" + (lines.size() > 50 ? ", the first 50 shown" : ""));
        warnings.getChildren()
                .setAll(lines.stream()
                        .limit(50)
                        .map(line -> Nodes.paragraph(Texts.sentence(Words.clip(line, 400)), "muted"))
                        .toList());
    }

    @FXML
    void followAdvice() {
        model.followAdvice();
    }

    private static final class TileButton extends Button {
        private final Label title = Nodes.label("", "muted");
        private final Label value = Nodes.label("", "figure");
        private final Label remark = Nodes.label("", "muted", "small");

        TileButton(Runnable open) {
            getStyleClass().add("figure-tile");
            setGraphic(new VBox(3, title, value, remark));
            setOnAction(pressed -> open.run());
            HBox.setHgrow(this, Priority.ALWAYS);
        }

        void show(OverviewViewModel.Tile tile) {
            title.setText(tile.title());
            value.setText(tile.value());
            remark.setText(tile.remark());
            setAccessibleText(tile.title() + ": " + tile.value() + ". " + tile.remark());
        }
    }
}
