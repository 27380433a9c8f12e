package org.apipilot.ui.operations;

import java.util.List;
import javafx.fxml.FXML;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.settings.Generator;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.BadgeLabel;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.FilterMenu;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.LiveRows;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.OperationLabel;
import org.apipilot.ui.controls.Page;
import org.apipilot.ui.controls.SearchField;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The operations screen. */
public final class OperationsView {
    private final OperationsViewModel model;
    private final Frame frame;

    @FXML
    private SplitPane operationsSplit;

    @FXML
    private SearchField search;

    @FXML
    private FilterMenu states;

    @FXML
    private Label count;

    @FXML
    private TableView<Coverage> operations;

    @FXML
    private VBox details;

    @FXML
    private OperationLabel name;

    @FXML
    private Label summary;

    @FXML
    private FlowPane codes;

    @FXML
    private HBox obstacle;

    @FXML
    private Label why;

    @FXML
    private Label advice;

    @FXML
    private Action allow;

    @FXML
    private TableView<OperationsViewModel.InputRow> inputs;

    @FXML
    private VBox editor;

    @FXML
    private ComboBox<Generator.Strategy> strategy;

    @FXML
    private TextArea fixed;

    @FXML
    private Action chooseFile;

    @FXML
    private Action apply;

    @FXML
    private TextArea preview;

    private OperationsView(OperationsViewModel model, Frame frame) {
        this.model = model;
        this.frame = frame;
    }

    public static Page open(Workspace workspace, Frame frame) {
        OperationsViewModel model = new OperationsViewModel(workspace);
        return new Page(Fxml.load("operations", new OperationsView(model, frame)), model);
    }

    @FXML
    void initialize() {
        frame.remember(operationsSplit);
        search.textProperty().bindBidirectional(model.search);
        states.bind(Coverage.State.values(), model.states);
        count.textProperty().bind(model.count);
        Columns.of(operations)
                .badge("Coverage", 86, Coverage::badge)
                .operation("Operation", 320, Coverage::name)
                .badges("Statuses", 178, Coverage::seen)
                .number("Sent", 62, Coverage::requests);
        operations.setPlaceholder(Nodes.empty(Feather.SERVER, "No operation matches."));
        LiveRows.bind(operations, model.rows, Coverage::name, model.selection().operation());
        model.current.subscribe(current -> {
            details.setVisible(current.isPresent());
            current.ifPresent(this::show);
        });

        Columns.of(inputs)
                .code("Input", 190, row -> row.input().toString())
                .text(
                        "Type",
                        130,
                        row -> Texts.type(row.slot().schema()) + (row.slot().required() ? ", required" : ""),
                        "muted")
                .text(
                        "Generator",
                        90,
                        row -> GeneratorModel.title(row.generator().strategy()));
        inputs.setPlaceholder(Nodes.empty(Feather.MINUS, "This operation takes no input."));
        LiveRows.bind(inputs, model.inputs, OperationsViewModel.InputRow::input, model.input);
        bindEditor(model.generator);
    }

    private void bindEditor(GeneratorModel generator) {
        Nodes.showWhen(editor, model.inputs.map(rows -> !rows.isEmpty()));
        Nodes.choices(strategy, List.of(Generator.Strategy.values()), GeneratorModel::title);
        strategy.valueProperty().bindBidirectional(generator.strategy);
        fixed.textProperty().bindBidirectional(generator.fixed);
        Nodes.showWhen(fixed, generator.strategy.isEqualTo(Generator.Strategy.FIXED));
        Nodes.showWhen(chooseFile, generator.strategy.isEqualTo(Generator.Strategy.FILE));
        apply.disableProperty().bind(generator.canApply.not());
        preview.textProperty().bind(generator.preview());
    }

    private void show(Coverage row) {
        name.show(row.name());
        summary.setText(Words.clip(
                row.operation().summary().isBlank()
                        ? row.operation().description()
                        : row.operation().summary(),
                200));
        Nodes.show(summary, !summary.getText().isEmpty());
        codes.getChildren().setAll(row.codes().stream().map(BadgeLabel::new).toList());
        Nodes.show(obstacle, row.obstacle().isPresent());
        why.setText(row.why());
        advice.setText(row.advice());
        Nodes.show(advice, !advice.getText().isEmpty());
        allow.setText(row.release());
        Nodes.show(allow, !row.release().isEmpty());
    }

    private void showOn(Screen screen) {
        model.current.get().ifPresent(row -> model.selection().showOperation(row.name(), screen));
    }

    @FXML
    void edit() {
        model.current.get().ifPresent(row -> model.selection().editRequest(row.name()));
    }

    @FXML
    void showOnGraph() {
        showOn(Screen.GRAPH);
    }

    @FXML
    void showWorkflows() {
        showOn(Screen.WORKFLOWS);
    }

    @FXML
    void showTraffic() {
        showOn(Screen.TRAFFIC);
    }

    @FXML
    void allow() {
        model.release();
    }

    @FXML
    void chooseFile() {
        frame.files().open("Choose a file to send").ifPresent(model.generator::useFile);
    }

    @FXML
    void apply() {
        model.generator.apply();
    }
}
