package org.apipilot.ui.evidence;

import java.util.Optional;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableView;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.graph.Decision;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.BadgeLabel;
import org.apipilot.ui.controls.ClaimCells;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.FilterMenu;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.LiveRows;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.OperationLabel;
import org.apipilot.ui.controls.Page;
import org.apipilot.ui.controls.Phrase;
import org.apipilot.ui.controls.SearchField;
import org.apipilot.ui.controls.SpreadView;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The evidence screen. */
public final class EvidenceView {
    private final EvidenceViewModel model;
    private final Frame frame;

    @FXML
    private SplitPane evidenceSplit;

    @FXML
    private SearchField search;

    @FXML
    private FilterMenu statuses;

    @FXML
    private TableView<ClaimRow> edges;

    @FXML
    private VBox details;

    @FXML
    private Phrase claim;

    @FXML
    private OperationLabel source;

    @FXML
    private OperationLabel target;

    @FXML
    private Label field;

    @FXML
    private Label input;

    @FXML
    private Action validate;

    @FXML
    private Action edit;

    @FXML
    private BadgeLabel status;

    @FXML
    private Label reason;

    @FXML
    private HBox trials;

    @FXML
    private StackPane comparison;

    @FXML
    private SpreadView exchanges;

    @FXML
    private TableView<HistoryEntry> history;

    private EvidenceView(EvidenceViewModel model, Frame frame) {
        this.model = model;
        this.frame = frame;
    }

    public static Page open(Workspace workspace, Frame frame) {
        EvidenceViewModel model = new EvidenceViewModel(workspace);
        return new Page(Fxml.load("evidence", new EvidenceView(model, frame)), model);
    }

    @FXML
    void initialize() {
        frame.remember(evidenceSplit);
        search.textProperty().bindBidirectional(model.filter.text());
        statuses.bind(Status.values(), model.filter.statuses());
        ClaimCells.cards(edges, model.tree);
        ClaimCells.foldByKeys(edges, model.tree);
        edges.setPlaceholder(Nodes.empty(Feather.COLUMNS, model.whyEmpty));
        LiveRows.bind(edges, model.rows, ClaimRow::subject, model.selection().subject());

        Columns.of(history)
                .text("History", 150, HistoryEntry::who)
                .badge("", 102, HistoryEntry::what)
                .text("Why", 480, entry -> Texts.sentence(entry.why()), "muted");
        history.getColumns().forEach(column -> column.setSortable(false));
        LiveRows.bind(history, model.history, HistoryEntry::position, model.entry);
        model.history.subscribe(
                entries -> history.setPrefHeight(31 + Math.min(4, entries.size()) * history.getFixedCellSize()));

        exchanges.bind(model.exchanges());
        Node none = Nodes.empty(Feather.COLUMNS, model.whyNoExchanges);
        none.visibleProperty().bind(model.whyNoExchanges.isNotEmpty());
        comparison.getChildren().add(none);
        model.current.subscribe(this::show);
        model.verdict.subscribe(this::show);
        model.witness.subscribe(witness -> witness.ifPresent(this::show));
    }

    private void show(Optional<ClaimRow> current) {
        details.setVisible(current.isPresent());
        current.ifPresent(row -> {
            claim.show(row.claim().words());
            validate.setText(row.decision() == Decision.REJECTED ? "Audit now" : "Validate now");
        });
    }

    private void show(EdgeKey witness) {
        source.show(witness.source());
        target.show(witness.target());
        field.setText(Texts.field(witness));
        input.setText(Texts.input(witness));
    }

    private void show(Verdict verdict) {
        status.show(Badge.of(verdict.status()));
        edit.setDisable(verdict.trials().isEmpty());
        reason.setText(Texts.sentence(Words.clip(verdict.reason(), 500)));
        int pairs = EvidenceViewModel.pairs(verdict);
        ToggleGroup group = new ToggleGroup();
        trials.getChildren().clear();
        for (int i = 0; pairs > 1 && i < pairs; i++) {
            int index = i;
            ToggleButton button = new ToggleButton(i == 0 ? "Trial 1" : Integer.toString(i + 1));
            button.setAccessibleText("Trial " + (i + 1));
            button.setMinWidth(Region.USE_PREF_SIZE);
            button.setToggleGroup(group);
            button.setSelected(i == 0);
            button.setOnAction(pressed -> {
                button.setSelected(true);
                model.trial.set(index);
            });
            trials.getChildren().add(button);
        }
    }

    @FXML
    void validate() {
        model.validateNow();
    }

    @FXML
    void editTrial() {
        model.editTrial();
    }

    @FXML
    void showReview() {
        model.current.get().ifPresent(row -> model.selection().show(row.subject(), Screen.REVIEW));
    }

    @FXML
    void showOnGraph() {
        model.current.get().ifPresent(row -> model.selection().show(row.subject(), Screen.GRAPH));
    }
}
