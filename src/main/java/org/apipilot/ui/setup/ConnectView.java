package org.apipilot.ui.setup;

import javafx.fxml.FXML;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.state.Workspace;

/** The sheet that asks for credentials. */
public final class ConnectView {
    private final ConnectModel model;
    private final Frame frame;
    private final Runnable connected;

    @FXML
    private Label explanation;

    @FXML
    private StackPane access;

    @FXML
    private Label error;

    private ConnectView(ConnectModel model, Frame frame, Runnable connected) {
        this.model = model;
        this.frame = frame;
        this.connected = connected;
    }

    public static void show(Workspace workspace, Frame frame, Runnable connected) {
        frame.sheets().show(Fxml.load("connect", new ConnectView(new ConnectModel(workspace), frame, connected)));
    }

    @FXML
    void initialize() {
        explanation.setText(model.explanation());
        access.getChildren().add(AccessView.of(model.access, frame.files()));
        Nodes.showText(error, model.error);
    }

    @FXML
    void connect() {
        model.connect(() -> {
            frame.sheets().close();
            connected.run();
        });
    }

    @FXML
    void cancel() {
        frame.sheets().close();
    }
}
