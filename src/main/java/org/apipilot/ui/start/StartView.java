package org.apipilot.ui.start;

import javafx.fxml.FXML;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.session.RecentSessions;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.FileDialogs;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.state.Texts;

/** The start screen. */
public final class StartView {
    private final StartViewModel model;
    private final FileDialogs files;
    private final Runnable evaluate;

    @FXML
    private TextField place;

    @FXML
    private VBox recent;

    private StartView(StartViewModel model, FileDialogs files, Runnable evaluate) {
        this.model = model;
        this.files = files;
        this.evaluate = evaluate;
    }

    public static Parent of(StartViewModel model, FileDialogs files, Runnable evaluate) {
        return Fxml.load("start", new StartView(model, files, evaluate));
    }

    @FXML
    void initialize() {
        model.recent.subscribe(entries -> {
            recent.getChildren().setAll(entries.stream().limit(6).map(this::row).toList());
            if (entries.isEmpty()) {
                recent.getChildren()
                        .add(Nodes.paragraph(
                                "None yet. A session is saved as it runs, and can be continued here or on the command line.",
                                "muted"));
            }
        });
    }

    private Node row(RecentSessions.Entry entry) {
        Button open = new Button();
        open.getStyleClass().add("recent");
        open.setGraphic(new VBox(
                1,
                Nodes.label(Words.clip(entry.title(), 80), "strong"),
                Nodes.label(Texts.join(Texts.moment(entry.used()), entry.baseUrl()), "muted", "small")));
        open.setAccessibleText("Open " + entry.title() + ", " + Texts.moment(entry.used()));
        open.setTooltip(new Tooltip(entry.file().toString()));
        open.setOnAction(pressed -> model.openSession(entry.file()));
        HBox.setHgrow(open, Priority.ALWAYS);
        Action forget = new Action();
        forget.setIcon("x");
        forget.setHint("Remove from this list; the file stays");
        forget.getStyleClass().add("quiet");
        forget.setOnAction(pressed -> model.forget(entry));
        HBox row = new HBox(open, forget);
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    @FXML
    void openDemo() {
        model.openDemo();
    }

    @FXML
    void evaluate() {
        evaluate.run();
    }

    @FXML
    void openFile() {
        files.open("Open a document or a session").ifPresent(model::open);
    }

    @FXML
    void openPlace() {
        model.open(place.getText());
    }
}
