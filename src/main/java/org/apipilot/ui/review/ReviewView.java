package org.apipilot.ui.review;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.ClaimCells;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.FilterMenu;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.LiveRows;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.Page;
import org.apipilot.ui.controls.SearchField;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Subject;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The review screen. */
public final class ReviewView {
    private final ReviewViewModel model;
    private final Frame frame;
    private @Nullable Subject noted;

    @FXML
    private HBox gate;

    @FXML
    private Label gateText;

    @FXML
    private SearchField search;

    @FXML
    private FilterMenu decisions;

    @FXML
    private FilterMenu origins;

    @FXML
    private FilterMenu statuses;

    @FXML
    private FilterMenu types;

    @FXML
    private Label count;

    @FXML
    private MenuButton bulk;

    @FXML
    private SplitPane reviewSplit;

    @FXML
    private TableView<ClaimRow> queue;

    @FXML
    private HBox forEdge;

    @FXML
    private HBox details;

    @FXML
    private Action undo;

    @FXML
    private Action validate;

    @FXML
    private TextField note;

    @FXML
    private EdgeSideView source;

    @FXML
    private EdgeSideView target;

    @FXML
    private Label kind;

    @FXML
    private VBox reasons;

    private ReviewView(ReviewViewModel model, Frame frame) {
        this.model = model;
        this.frame = frame;
    }

    public static Page open(Workspace workspace, Frame frame) {
        ReviewViewModel model = new ReviewViewModel(workspace);
        return new Page(Fxml.load("review", new ReviewView(model, frame)), model);
    }

    @FXML
    void initialize() {
        frame.remember(reviewSplit);
        gateText.textProperty().bind(model.gate);
        Nodes.showWhen(gate, model.gate.isNotEmpty());
        search.textProperty().bindBidirectional(model.filter.text());
        search.setOnAction(entered -> queue.requestFocus());
        decisions.bind(Decision.values(), model.filter.decisions());
        origins.bind(Origin.values(), model.filter.origins());
        statuses.bind(Status.values(), model.filter.statuses());
        types.bind(Edge.Type.values(), model.filter.types());
        count.textProperty().bind(model.count);
        undo.disableProperty().bind(model.canUndo.not());

        ClaimCells.column(Columns.of(queue).badge("Decision", 92, ClaimRow::decisionBadge), 600, model.tree)
                .word(
                        "Operations",
                        84,
                        row -> row.edge() == null
                                ? Texts.number(row.claim().operations().size())
                                : "")
                .word(
                        "Unblocks",
                        76,
                        row -> row.edge() == null ? Texts.number(row.claim().unblocks()) : "")
                .word("Origin", 112, row -> Texts.origins(row.origins()))
                .badge("Status", 102, ClaimRow::statusBadge);
        // Sorting by a column would part the edges from their claims.
        queue.getColumns().forEach(column -> column.setSortable(false));
        ClaimCells.foldByKeys(queue, model.tree);
        queue.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        Hyperlink showAll = new Hyperlink("Show all claims");
        showAll.setOnAction(pressed -> model.filter.clear());
        Nodes.showWhen(showAll, model.count.isNotEqualTo("0 claims"));
        VBox placeholder = Nodes.empty(Feather.CHECK_SQUARE, model.whyEmpty);
        placeholder.getChildren().add(showAll);
        queue.setPlaceholder(placeholder);
        LiveRows.bind(queue, model.rows, ClaimRow::subject, model.selection().subject());
        LiveRows.onOpen(queue, row -> showEvidence());

        queue.addEventFilter(KeyEvent.KEY_PRESSED, this::keyPressed);

        note.setOnAction(entered -> queue.requestFocus());
        note.focusedProperty().subscribe((before, focused) -> {
            if (!focused && noted != null) {
                model.note(noted, note.getText());
                show(model.current.get());
            }
        });
        model.current.subscribe(this::show);
        model.sides().subscribe(sides -> {
            source.show("Source", sides.get(0));
            target.show("Target", sides.get(1));
        });
    }

    private void show(Optional<ClaimRow> current) {
        forEdge.setDisable(current.isEmpty());
        bulk.setDisable(current.isEmpty());
        details.setVisible(current.isPresent());
        if (!note.isFocused()) {
            noted = current.map(ClaimRow::subject).orElse(null);
            note.setText(current.map(ClaimRow::note).orElse(""));
        }
        current.ifPresent(row -> {
            validate.setText(row.decision() == Decision.REJECTED ? "Audit now" : "Validate now");
            Edge edge = row.edge();
            kind.setText(
                    edge == null
                            ? Texts.join(
                                    Texts.of(row.claim().type()),
                                    Texts.count(row.claim().edges().size(), "edge"))
                            : Texts.join(Texts.of(edge.type()), edge.required() ? "required" : "optional"));
            reasons.getChildren().clear();
            for (Proposal proposal : row.proposals()) {
                String score = String.format(Locale.ENGLISH, "score %.2f", proposal.score());
                addReason(Texts.join(Texts.of(proposal.origin()), score, proposal.model()), proposal.reason());
            }
            if (row.tried()) {
                addReason(
                        Texts.join("Execution", Texts.of(row.verdict().status())),
                        row.verdict().reason());
            }
        });
    }

    private void addReason(String title, String text) {
        reasons.getChildren()
                .add(new VBox(
                        2, Nodes.paragraph(title, "strong"), Nodes.paragraph(Texts.sentence(Words.clip(text, 2000)))));
    }

    private void keyPressed(KeyEvent key) {
        if (key.isAltDown() || (key.isShortcutDown() && key.getCode() != KeyCode.Z)) {
            return;
        }
        switch (key.getCode()) {
            case A -> accept();
            case R -> reject();
            case S, J -> skip();
            case K -> model.skip(-1);
            case U, Z -> undo();
            case V -> validate();
            // Later, or the letter would be typed into the note.
            case N -> Platform.runLater(note::requestFocus);
            default -> {
                return;
            }
        }
        key.consume();
    }

    private void decide(Decision decision) {
        model.decide(List.copyOf(queue.getSelectionModel().getSelectedItems()), decision);
        queue.requestFocus();
    }

    private void decideShown(Decision decision) {
        model.decideShown(decision);
        queue.requestFocus();
    }

    @FXML
    void accept() {
        decide(Decision.ACCEPTED);
    }

    @FXML
    void reject() {
        decide(Decision.REJECTED);
    }

    @FXML
    void acceptShown() {
        decideShown(Decision.ACCEPTED);
    }

    @FXML
    void rejectShown() {
        decideShown(Decision.REJECTED);
    }

    @FXML
    void withdrawShown() {
        decideShown(Decision.UNDECIDED);
    }

    @FXML
    void skip() {
        model.skip(1);
        queue.requestFocus();
    }

    @FXML
    void undo() {
        model.undo();
        queue.requestFocus();
    }

    @FXML
    void validate() {
        model.validateNow();
    }

    @FXML
    void continueRun() {
        model.continueRun();
    }

    @FXML
    void add() {
        EdgeFormView.show(model.edgeForm(Optional.empty()), frame.sheets());
    }

    @FXML
    void correct() {
        EdgeFormView.show(model.edgeForm(model.current.get()), frame.sheets());
    }

    @FXML
    void showEvidence() {
        model.current.get().ifPresent(row -> model.selection().show(row.subject(), Screen.EVIDENCE));
    }

    @FXML
    void showOnGraph() {
        model.current.get().ifPresent(row -> model.selection().show(row.subject(), Screen.GRAPH));
    }
}
