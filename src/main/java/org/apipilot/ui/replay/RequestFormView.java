package org.apipilot.ui.replay;

import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.OperationLabel;
import org.apipilot.ui.controls.Sheets;
import org.apipilot.ui.state.Texts;

/** The sheet in which a request is edited and sent again. */
public final class RequestFormView {
    private final RequestFormModel model;
    private final Sheets sheets;

    @FXML
    private OperationLabel operation;

    @FXML
    private ScrollPane parameterPane;

    @FXML
    private GridPane parameters;

    @FXML
    private Label bodyTitle;

    @FXML
    private TextArea body;

    @FXML
    private Label error;

    @FXML
    private Action send;

    private RequestFormView(RequestFormModel model, Sheets sheets) {
        this.model = model;
        this.sheets = sheets;
    }

    public static void show(RequestFormModel model, Sheets sheets) {
        model.whenConnected(() -> sheets.show(Fxml.load("request-form", new RequestFormView(model, sheets))));
    }

    @FXML
    void initialize() {
        operation.show(model.operation());
        for (RequestFormModel.Entry entry : model.entries) {
            TextField value = new TextField();
            value.getStyleClass().addAll("code", "first");
            value.textProperty().bindBidirectional(entry.text());
            value.setPromptText(
                    Texts.type(entry.parameter().schema()) + (entry.parameter().required() ? ", required" : ""));
            GridPane.setHgrow(value, Priority.ALWAYS);
            Label name = Nodes.label(entry.parameter().input().toString(), "code");
            name.setLabelFor(value);
            parameters.addRow(parameters.getRowCount(), name, value);
        }
        Nodes.show(parameterPane, !model.entries.isEmpty());
        bodyTitle.setText(Texts.join("Body", model.mediaType()));
        body.textProperty().bindBidirectional(model.body);
        Stream.of(bodyTitle, body)
                .forEach(node -> Nodes.show(node, !model.mediaType().isEmpty()));
        Nodes.showText(error, model.error);
        send.disableProperty().bind(model.sending);
    }

    @FXML
    void send() {
        model.send(sheets::close);
    }

    @FXML
    void cancel() {
        sheets.close();
    }
}
