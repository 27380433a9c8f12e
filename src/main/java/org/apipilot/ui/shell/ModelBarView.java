package org.apipilot.ui.shell;

import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextArea;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.state.Workspace;

/** The language model's progress, below the phase bar for as long as it has open questions. */
final class ModelBarView {
    private final ModelBarModel model;

    @FXML
    private VBox root;

    @FXML
    private Label summary;

    @FXML
    private ProgressBar progress;

    @FXML
    private Label question;

    @FXML
    private Label latest;

    @FXML
    private ToggleButton details;

    @FXML
    private ToggleButton waiting;

    @FXML
    private HBox conversation;

    @FXML
    private TextArea prompt;

    @FXML
    private TextArea reply;

    private ModelBarView(ModelBarModel model) {
        this.model = model;
    }

    static Parent of(Workspace workspace) {
        return Fxml.load("model-bar", new ModelBarView(new ModelBarModel(workspace)));
    }

    @FXML
    void initialize() {
        Nodes.showWhen(root, model.busy);
        Nodes.showWhen(conversation, details.selectedProperty());
        Nodes.showWhen(latest, details.selectedProperty().not());
        summary.textProperty().bind(model.summary);
        progress.progressProperty().bind(model.progress);
        question.textProperty().bind(model.question);
        latest.textProperty().bind(model.latest);
        prompt.textProperty().bind(model.prompt.when(details.selectedProperty()));
        model.reply.subscribe(text -> showReply());
        details.selectedProperty().subscribe(shown -> showReply());
        waiting.selectedProperty().bindBidirectional(model.waiting);
        Timeline poll = new Timeline(new KeyFrame(Duration.millis(250), tick -> model.refresh()));
        poll.setCycleCount(Animation.INDEFINITE);
        root.sceneProperty().subscribe(scene -> {
            if (scene == null) {
                poll.stop();
            } else {
                poll.play();
            }
        });
    }

    /** Appending keeps the end in view. */
    private void showReply() {
        String text = details.isSelected() ? model.reply.get() : "";
        if (!text.startsWith(reply.getText())) {
            reply.clear();
        }
        reply.appendText(text.substring(reply.getLength()));
    }

    @FXML
    void skip() {
        model.skip();
    }

    @FXML
    void cancel() {
        model.cancel();
    }
}
