package org.apipilot.ui.workflows;

import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.FilterMenu;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.LiveRows;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.OperationLabel;
import org.apipilot.ui.controls.Page;
import org.apipilot.ui.controls.SearchField;
import org.apipilot.ui.graph.TrailView;
import org.apipilot.ui.replay.ReplayView;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The workflows screen. */
public final class WorkflowsView {
    private final WorkflowsViewModel model;
    private final Frame frame;

    @FXML
    private SplitPane workflowsSplit;

    @FXML
    private SearchField search;

    @FXML
    private FilterMenu fates;

    @FXML
    private TableView<WorkflowsViewModel.Row> workflows;

    @FXML
    private VBox details;

    @FXML
    private OperationLabel target;

    @FXML
    private Label summary;

    @FXML
    private Label remark;

    @FXML
    private TrailView trail;

    @FXML
    private Action run;

    @FXML
    private Action edit;

    @FXML
    private Action remove;

    private WorkflowsView(WorkflowsViewModel model, Frame frame) {
        this.model = model;
        this.frame = frame;
    }

    public static Page open(Workspace workspace, Frame frame) {
        WorkflowsViewModel model = new WorkflowsViewModel(workspace);
        return new Page(Fxml.load("workflows", new WorkflowsView(model, frame)), model);
    }

    @FXML
    void initialize() {
        frame.remember(workflowsSplit);
        search.textProperty().bindBidirectional(model.search);
        fates.bind(WorkflowsViewModel.Fate.values(), model.fates);
        Columns.of(workflows).cards(row -> new Columns.Card(row.title(), row.badge(), row.summary()));
        workflows.setPlaceholder(Nodes.empty(Feather.LIST, model.whyEmpty));
        LiveRows.bind(workflows, model.rows, WorkflowsViewModel.Row::id, model.selected);
        trail.follow(frame.preferences().dark());
        model.trail.subscribe(lit -> trail.show(lit, model.now()));

        Node replay = ReplayView.of(model.replay, frame.sheets());
        Node notRun =
                Nodes.empty(Feather.PLAY, "Nothing has been sent for this workflow. Run it to read its exchanges.");
        Nodes.showWhen(notRun, replay.visibleProperty().not());
        Stream.of(replay, notRun).forEach(node -> VBox.setVgrow(node, Priority.ALWAYS));
        details.getChildren().addAll(replay, notRun);
        Nodes.showText(
                remark,
                model.current.map(row -> row.map(WorkflowsViewModel.Row::remark).orElse("")));
        model.current.subscribe(current -> {
            details.setVisible(current.isPresent());
            current.ifPresent(row -> {
                target.show(row.title());
                Nodes.show(run, !row.own());
                Nodes.show(remove, row.own());
                edit.setDisable(row.tally().isEmpty());
                summary.setText(Texts.join(row.summary(), "id " + row.id()));
            });
        });
    }

    @FXML
    void run() {
        model.run();
    }

    @FXML
    void edit() {
        model.edit();
    }

    @FXML
    void remove() {
        model.remove();
    }

    @FXML
    void build() {
        model.selection().showWorkflow("", Screen.EDITOR);
    }

    @FXML
    void showOnGraph() {
        model.selection().showTrail(model.trail.get());
    }
}
