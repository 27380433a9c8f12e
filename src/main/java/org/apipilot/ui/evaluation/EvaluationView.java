package org.apipilot.ui.evaluation;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.fxml.FXML;
import javafx.geometry.Pos;
import javafx.scene.Parent;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.apipilot.common.Words;
import org.apipilot.demo.EvaluationApi;
import org.apipilot.evaluation.Score;
import org.apipilot.evaluation.ScoreFiles;
import org.apipilot.evaluation.Scoreboard;
import org.apipilot.report.Metrics;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.FileDialogs;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.state.Texts;
import org.kordamp.ikonli.feather.Feather;

/** The page that scores models on the bundled APIs. */
public final class EvaluationView {
    private final EvaluationViewModel model;
    private final FileDialogs files;
    private final Runnable leave;

    @FXML
    private VBox form;

    @FXML
    private TextField ollamaUrl;

    @FXML
    private VBox models;

    @FXML
    private Label ollama;

    @FXML
    private VBox apis;

    @FXML
    private TextField seeds;

    @FXML
    private TextField timeout;

    @FXML
    private TextField prompts;

    @FXML
    private CheckBox free;

    @FXML
    private CheckBox again;

    @FXML
    private GridPane chart;

    @FXML
    private TableView<Scoreboard.Figure> table;

    @FXML
    private ProgressBar progress;

    @FXML
    private Label status;

    @FXML
    private Label latest;

    @FXML
    private HBox saving;

    @FXML
    private Action cancel;

    @FXML
    private Action start;

    private EvaluationView(EvaluationViewModel model, FileDialogs files, Runnable leave) {
        this.model = model;
        this.files = files;
        this.leave = leave;
    }

    /** @param leave called when the user wants the page out of view */
    public static Parent of(EvaluationViewModel model, FileDialogs files, Runnable leave) {
        return Fxml.load("evaluation", new EvaluationView(model, files, leave));
    }

    @FXML
    void initialize() {
        bindForm();
        progress.progressProperty().bind(model.progress);
        Nodes.showWhen(progress, model.running);
        status.textProperty().bind(model.status);
        Nodes.showText(latest, model.latest);
        start.disableProperty().bind(model.running);
        Nodes.showWhen(cancel, model.running);
        saving.disableProperty().bind(model.scores.map(now -> now.runs().isEmpty()));
        table.setPlaceholder(Nodes.empty(
                Feather.BAR_CHART_2, "Choose models and press Evaluate. Rules and embeddings are always scored too."));
        model.scores.subscribe(now -> {
            showChart(now.rows());
            showTable(now.rows());
        });
        Timeline poll = new Timeline(new KeyFrame(Duration.millis(250), tick -> model.refresh()));
        poll.setCycleCount(Animation.INDEFINITE);
        model.running.subscribe(on -> {
            if (on) {
                poll.play();
            } else {
                poll.stop();
            }
        });
        model.listModels();
    }

    private void bindForm() {
        form.disableProperty().bind(model.running);
        ollamaUrl.textProperty().bindBidirectional(model.ollamaUrl);
        seeds.textProperty().bindBidirectional(model.seeds);
        timeout.textProperty().bindBidirectional(model.timeout);
        prompts.textProperty().bindBidirectional(model.prompts);
        free.selectedProperty().bindBidirectional(model.free);
        again.selectedProperty().bindBidirectional(model.again);
        Nodes.showText(ollama, model.ollama);
        model.installed.subscribe(names -> models.getChildren()
                .setAll(names.stream()
                        .map(name -> choice(name, name, model.chosen))
                        .toList()));
        EvaluationApi.all()
                .forEach(api ->
                        apis.getChildren().add(choice(api.name() + ": " + api.difficulty(), api.name(), model.apis)));
    }

    private static CheckBox choice(String text, String name, Set<String> chosen) {
        CheckBox box = new CheckBox(text);
        box.setMnemonicParsing(false);
        box.setSelected(chosen.contains(name));
        box.selectedProperty().subscribe(on -> {
            if (on) {
                chosen.add(name);
            } else {
                chosen.remove(name);
            }
        });
        return box;
    }

    private void showChart(List<Scoreboard.Row> rows) {
        chart.getChildren().clear();
        Nodes.show(chart, !rows.isEmpty());
        chart.add(new Label(), 0, 0);
        ScoreFiles.charted().keySet().forEach(name -> chart.addRow(0, Nodes.label(name, "pane-title")));
        for (int i = 0; i < rows.size(); i++) {
            Label name = Nodes.label(Words.clip(rows.get(i).proposer(), 24));
            name.setMinWidth(Region.USE_PREF_SIZE);
            chart.add(name, 0, i + 1);
            for (Function<Score, Metrics.Ratio> figure : ScoreFiles.charted().values()) {
                chart.addRow(i + 1, bar(figure.apply(rows.get(i).total())));
            }
        }
    }

    private static HBox bar(Metrics.Ratio ratio) {
        ProgressBar bar = new ProgressBar(ratio.rate().orElse(0.0));
        bar.setMaxWidth(Double.MAX_VALUE);
        bar.setAccessibleText(Texts.ratio(ratio));
        HBox.setHgrow(bar, Priority.ALWAYS);
        Label percent = Nodes.label(ratio.percent(), "small");
        percent.setMinWidth(36);
        HBox box = new HBox(6, bar, percent);
        box.setAlignment(Pos.CENTER_LEFT);
        GridPane.setHgrow(box, Priority.ALWAYS);
        return box;
    }

    private void showTable(List<Scoreboard.Row> rows) {
        table.getColumns().clear();
        Columns<Scoreboard.Figure> columns = Columns.of(table);
        // However many models there are, their figures stay whole and the table scrolls.
        table.setColumnResizePolicy(TableView.UNCONSTRAINED_RESIZE_POLICY);
        columns.word("", 210, figure -> Texts.sentence(figure.name()));
        rows.forEach(
                row -> columns.text(row.proposer(), 170, figure -> figure.text().apply(row)));
        table.getColumns().forEach(column -> column.setSortable(false));
        table.getItems().setAll(rows.isEmpty() ? List.of() : Scoreboard.figures());
    }

    @FXML
    void listModels() {
        model.listModels();
    }

    @FXML
    void start() {
        model.start();
    }

    @FXML
    void cancel() {
        model.cancel();
    }

    @FXML
    void saveCsv() {
        files.save("Save every run's scores", ScoreFiles.CSV).ifPresent(file -> model.save(file, ScoreFiles::csv));
    }

    @FXML
    void saveChart() {
        files.save("Save the chart", ScoreFiles.SVG).ifPresent(file -> model.save(file, ScoreFiles::svg));
    }

    @FXML
    void leave() {
        leave.run();
    }
}
