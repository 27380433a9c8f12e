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
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.FilterMenu;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.LiveRows;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.Page;
import org.apipilot.ui.controls.SearchField;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The review screen. */
public final class ReviewView {
    private final ReviewViewModel model;
    private final Frame frame;
    private @Nullable EdgeKey noted;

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
    private TableView<Edge> queue;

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

        Columns.of(queue)
                .badge("Decision", 92, Badge::decisionOn)
                .operation("Source", 235, edge -> edge.key().source())
                .code("Field", 160, edge -> Texts.field(edge.key()))
                .operation("Target", 235, edge -> edge.key().target())
                .code("Input", 150, edge -> Texts.input(edge.key()))
                .text("Origin", 100, Texts::origins, "muted")
                .badge("Status", 102, edge -> Badge.of(edge.status()));
        queue.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        Hyperlink showAll = new Hyperlink("Show all edges");
        showAll.setOnAction(pressed -> model.filter.clear());
        Nodes.showWhen(showAll, model.count.isNotEqualTo("0 edges"));
        VBox placeholder = Nodes.empty(Feather.CHECK_SQUARE, model.whyEmpty);
        placeholder.getChildren().add(showAll);
        queue.setPlaceholder(placeholder);
        LiveRows.bind(queue, model.rows, Edge::key, model.selection().edge());
        LiveRows.onOpen(queue, edge -> showEvidence());
        model.order.bind(queue.comparatorProperty());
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

    private void show(Optional<Edge> current) {
        forEdge.setDisable(current.isEmpty());
        bulk.setDisable(current.isEmpty());
        details.setVisible(current.isPresent());
        if (!note.isFocused()) {
            noted = current.map(Edge::key).orElse(null);
            note.setText(current.map(Edge::note).orElse(""));
        }
        current.ifPresent(edge -> {
            validate.setText(edge.decision() == Decision.REJECTED ? "Audit now" : "Validate now");
            kind.setText(Texts.join(Texts.of(edge.type()), edge.required() ? "required" : "optional"));
            reasons.getChildren().clear();
            for (Proposal proposal : edge.proposals()) {
                String score = String.format(Locale.ENGLISH, "score %.2f", proposal.score());
                addReason(Texts.join(Texts.of(proposal.origin()), score, proposal.model()), proposal.reason());
            }
            if (!edge.verdicts().isEmpty()) {
                addReason(
                        Texts.join("Execution", Texts.of(edge.status())),
                        edge.verdict().reason());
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

    private void decide(List<Edge> edges, Decision decision) {
        model.decide(List.copyOf(edges), decision);
        queue.requestFocus();
    }

    @FXML
    void accept() {
        decide(queue.getSelectionModel().getSelectedItems(), Decision.ACCEPTED);
    }

    @FXML
    void reject() {
        decide(queue.getSelectionModel().getSelectedItems(), Decision.REJECTED);
    }

    @FXML
    void acceptShown() {
        decide(queue.getItems(), Decision.ACCEPTED);
    }

    @FXML
    void rejectShown() {
        decide(queue.getItems(), Decision.REJECTED);
    }

    @FXML
    void withdrawShown() {
        decide(queue.getItems(), Decision.UNDECIDED);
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
        model.current.get().ifPresent(edge -> model.selection().showEdge(edge.key(), Screen.EVIDENCE));
    }

    @FXML
    void showOnGraph() {
        model.current.get().ifPresent(edge -> model.selection().showEdge(edge.key(), Screen.GRAPH));
    }
}
