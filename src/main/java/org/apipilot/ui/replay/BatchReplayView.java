package org.apipilot.ui.replay;

import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import org.apipilot.finding.ReplayResult;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.LiveRows;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.Sheets;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;
import org.kordamp.ikonli.feather.Feather;

/** The sheet that follows a replay of many workflows and findings. Closing it stops the replay. */
public final class BatchReplayView {
    private final BatchReplayModel model;
    private final Sheets sheets;

    @FXML
    private Parent root;

    @FXML
    private Label summary;

    @FXML
    private TableView<BatchReplayModel.Row> results;

    @FXML
    private Action close;

    private BatchReplayView(BatchReplayModel model, Sheets sheets) {
        this.model = model;
        this.sheets = sheets;
    }

    public static void show(BatchReplayModel model, Sheets sheets) {
        model.start(() -> sheets.show(Fxml.load("batch-replay", new BatchReplayView(model, sheets))));
    }

    @FXML
    void initialize() {
        summary.textProperty().bind(model.summary);
        close.textProperty().bind(model.running.map(on -> on ? "Stop" : "Close"));
        Columns.of(results)
                .badge(
                        "Outcome",
                        110,
                        row -> row.result()
                                .map(ReplayResult::outcome)
                                .map(Badge::of)
                                .orElse(Badge.NONE))
                .word("What", 150, BatchReplayModel.Row::kind)
                .operation("Operation", 280, BatchReplayModel.Row::operation)
                .text(
                        "Detail",
                        260,
                        row -> Texts.sentence(
                                row.result().map(ReplayResult::detail).orElse("")),
                        "muted");
        results.setPlaceholder(Nodes.empty(
                Feather.REPEAT,
                "There is nothing to replay until a workflow has succeeded or a fault has been found."));
        LiveRows.bind(results, model.rows, BatchReplayModel.Row::id);
        root.sceneProperty().subscribe((before, scene) -> {
            if (scene == null) {
                model.stop();
            }
        });
    }

    @FXML
    void close() {
        if (model.running.get()) {
            model.stop();
        } else {
            sheets.close();
        }
    }
}
