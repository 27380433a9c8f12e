package org.apipilot.ui.findings;

import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.apipilot.model.Check;
import org.apipilot.model.Finding;
import org.apipilot.model.Words;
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
import org.apipilot.ui.replay.BatchReplayView;
import org.apipilot.ui.replay.ReplayView;
import org.apipilot.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The findings screen. */
public final class FindingsView {
    private final FindingsViewModel model;
    private final Frame frame;

    @FXML
    private SplitPane findingsSplit;

    @FXML
    private SearchField search;

    @FXML
    private FilterMenu checks;

    @FXML
    private Action replayAll;

    @FXML
    private TableView<Finding> findings;

    @FXML
    private VBox details;

    @FXML
    private OperationLabel operation;

    @FXML
    private BadgeLabel check;

    @FXML
    private Label message;

    @FXML
    private Label facts;

    @FXML
    private Action expected;

    private FindingsView(FindingsViewModel model, Frame frame) {
        this.model = model;
        this.frame = frame;
    }

    public static Page open(Workspace workspace, Frame frame) {
        FindingsViewModel model = new FindingsViewModel(workspace);
        return new Page(Fxml.load("findings", new FindingsView(model, frame)), model);
    }

    @FXML
    void initialize() {
        frame.remember(findingsSplit);
        search.textProperty().bindBidirectional(model.search);
        checks.bind(Check.values(), model.checks);
        Columns.of(findings)
                .cards(finding -> new Columns.Card(finding.operation(), model.badge(finding), finding.message()));
        findings.setPlaceholder(Nodes.empty(Feather.CHECK_CIRCLE, model.whyEmpty));
        LiveRows.bind(findings, model.rows, Finding::id, model.selected);
        replayAll.disableProperty().bind(details.visibleProperty().not());
        Node replay = ReplayView.of(model.replay, frame.sheets());
        VBox.setVgrow(replay, Priority.ALWAYS);
        details.getChildren().add(replay);
        model.current.subscribe(current -> {
            details.setVisible(current.isPresent());
            current.ifPresent(this::show);
        });
    }

    private void show(Finding finding) {
        operation.show(finding.operation());
        check.show(model.badge(finding));
        message.setText(Words.clip(finding.message(), 320));
        facts.setText(FindingsViewModel.facts(finding));
        expected.setText(finding.expected() ? "Not expected" : "Mark as expected");
    }

    @FXML
    void toggleExpected() {
        model.toggleExpected();
    }

    @FXML
    void replayAll() {
        BatchReplayView.show(model.batch(), frame.sheets());
    }
}
