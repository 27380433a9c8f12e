package org.apipilot.ui.review;

import java.util.List;
import javafx.fxml.FXML;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import org.apipilot.graph.Edge;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.Picker;
import org.apipilot.ui.controls.Sheets;
import org.apipilot.ui.state.Texts;

/** The sheet in which an edge is added or corrected. */
final class EdgeFormView {
    private final EdgeFormModel model;
    private final Sheets sheets;

    @FXML
    private Label title;

    @FXML
    private Picker source;

    @FXML
    private Picker field;

    @FXML
    private Picker target;

    @FXML
    private Picker input;

    @FXML
    private ComboBox<Edge.Type> type;

    @FXML
    private TextField note;

    @FXML
    private Label error;

    private EdgeFormView(EdgeFormModel model, Sheets sheets) {
        this.model = model;
        this.sheets = sheets;
    }

    static void show(EdgeFormModel model, Sheets sheets) {
        sheets.show(Fxml.load("edge-form", new EdgeFormView(model, sheets)));
    }

    @FXML
    void initialize() {
        title.setText(model.title());
        source.bind(model.source, model::operations);
        field.bind(model.field, model::fields);
        target.bind(model.target, model::operations);
        input.bind(model.input, model::inputs);
        Nodes.choices(type, List.of(Edge.Type.values()), Texts::of);
        type.valueProperty().bindBidirectional(model.type);
        note.textProperty().bindBidirectional(model.note);
        Nodes.showText(error, model.error);
    }

    @FXML
    void save() {
        model.save(sheets::close);
    }

    @FXML
    void cancel() {
        sheets.close();
    }
}
