package org.apipilot.ui.editor;

import atlantafx.base.controls.Spacer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.fxml.FXML;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.apipilot.api.Field;
import org.apipilot.api.Schema;
import org.apipilot.common.Words;
import org.apipilot.traffic.Assertion;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.BadgeLabel;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.OperationLabel;
import org.apipilot.ui.controls.Page;
import org.apipilot.ui.controls.Picker;
import org.apipilot.ui.controls.Prompt;
import org.apipilot.ui.controls.TranscriptView;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The editor screen. */
public final class EditorView {
    private static final List<Integer> COMMON_STATUSES = List.of(200, 201, 202, 204, 400, 401, 403, 404, 409, 422);

    private final EditorViewModel model;
    private final Workspace workspace;
    private final Frame frame;

    @FXML
    private VBox root;

    @FXML
    private FlowPane chips;

    @FXML
    private Action addStep;

    @FXML
    private HBox workflow;

    @FXML
    private TextField name;

    @FXML
    private Picker operation;

    @FXML
    private Action send;

    @FXML
    private SplitPane editorSplit;

    @FXML
    private VBox nothing;

    @FXML
    private VBox rows;

    @FXML
    private Picker addInput;

    @FXML
    private ComboBox<String> mediaType;

    @FXML
    private TextArea raw;

    @FXML
    private Label problems;

    @FXML
    private VBox judged;

    @FXML
    private BadgeLabel verdict;

    @FXML
    private Label remarks;

    @FXML
    private Action anyway;

    @FXML
    private Action proceed;

    @FXML
    private Action curl;

    @FXML
    private ToggleButton asSent;

    @FXML
    private StackPane answer;

    @FXML
    private TranscriptView transcript;

    @FXML
    private MenuButton expect;

    @FXML
    private VBox expectations;

    private EditorView(EditorViewModel model, Workspace workspace, Frame frame) {
        this.model = model;
        this.workspace = workspace;
        this.frame = frame;
    }

    public static Page open(Workspace workspace, Frame frame) {
        EditorViewModel model = new EditorViewModel(workspace);
        return new Page(Fxml.load("editor", new EditorView(model, workspace, frame)), model);
    }

    @FXML
    void initialize() {
        frame.remember(editorSplit);
        operation.bind(model.operation, model::operations);
        name.textProperty().bindBidirectional(model.name);
        send.textProperty().bind(model.busy.map(sending -> sending ? "Sending…" : "Send"));
        root.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.isShortcutDown() && key.getCode() == KeyCode.ENTER) {
                key.consume();
                send();
            }
        });
        nothing.getChildren()
                .add(
                        Nodes.empty(
                                Feather.SEND,
                                "Choose an operation above. The form is filled with the engine's best attempt, and the run learns from a request that succeeds."));
        Node unsent = Nodes.empty(Feather.INBOX, "The answer appears here.");
        unsent.visibleProperty().bind(transcript.visibleProperty().not());
        answer.getChildren().add(unsent);
        Stream.of(operation, addInput)
                .forEach(picker -> picker.getEditor().setAccessibleText(picker.getAccessibleText()));
        bindForm(model.form);
        model.chips.subscribe(this::showChips);
        model.expectations.subscribe(this::showExpectations);
        model.verdict.value().subscribe(this::showVerdict);
        model.canContinue.subscribe((before, after) -> showVerdict(model.verdict.get()));
        asSent.selectedProperty().subscribe((before, after) -> showVerdict(model.verdict.get()));
    }

    private void bindForm(RequestForm form) {
        rows.getChildren().add(0, new FormView(form, frame.files()));
        StringProperty wanted = new SimpleStringProperty("");
        addInput.bind(wanted, form::addable);
        Runnable add = () -> Platform.runLater(() -> {
            if (!wanted.get().isBlank()) {
                form.add(wanted.get());
                wanted.set("");
            }
        });
        addInput.addEventFilter(KeyEvent.KEY_RELEASED, key -> {
            if (key.getCode() == KeyCode.ENTER) {
                add.run();
            }
        });
        addInput.setOnHidden(closed -> {
            if (form.addable().contains(wanted.get())) {
                add.run();
            }
        });
        raw.textProperty().bindBidirectional(form.raw);
        form.mediaTypes.subscribe(types -> mediaType.getItems().setAll(types));
        form.mediaType.subscribe(mediaType::setValue);
        mediaType
                .valueProperty()
                .subscribe((before, type) -> Optional.ofNullable(type).ifPresent(form.mediaType::set));
        Nodes.showText(problems, form.problemsInWords());
    }

    private void showChips(List<EditorViewModel.Chip> steps) {
        boolean chosen = model.current().isPresent();
        editorSplit.setVisible(chosen);
        nothing.setVisible(!chosen);
        send.setDisable(!chosen);
        addStep.setDisable(!chosen);
        Nodes.show(
                workflow,
                steps.size() > 1
                        || !model.name.get().isEmpty()
                        || !model.expectations.get().isEmpty());
        chips.getChildren().setAll(steps.stream().map(this::chip).toList());
        chips.getChildren().add(addStep);
    }

    private Node chip(EditorViewModel.Chip step) {
        OperationLabel label = new OperationLabel();
        label.show(step.operation().isEmpty() ? "New request" : step.operation());
        label.setMaxWidth(250);
        HBox content = new HBox(
                6, Nodes.label(Integer.toString(step.index() + 1), "muted"), label, new BadgeLabel(step.answer()));
        content.setAlignment(Pos.CENTER_LEFT);
        ToggleButton chip = new ToggleButton("", content);
        chip.setId("step-" + (step.index() + 1));
        chip.getStyleClass().add("step");
        chip.setAccessibleText(Texts.join(
                "Step " + (step.index() + 1), step.operation(), step.answer().text()));
        chip.setSelected(step.inView());
        chip.setOnAction(pressed -> {
            chip.setSelected(true);
            model.show(step.index());
        });
        return chip;
    }

    private void showVerdict(Verdict shown) {
        Nodes.show(judged, !shown.equals(Verdict.NONE));
        verdict.show(shown.badge());
        remarks.setText(shown.text());
        Nodes.show(remarks, !shown.text().isEmpty());
        Nodes.show(anyway, shown.held());
        Nodes.show(proceed, shown.succeeded() && model.canContinue.get());
        transcript.setVisible(!shown.spread().equals(Spread.EMPTY));
        transcript.show(
                asSent.isSelected() ? shown.spread().left() : shown.spread().right());
        Stream.of(asSent, curl).forEach(node -> Nodes.show(node, transcript.isVisible()));
        expect.setDisable(!transcript.isVisible());
        expect.getItems().setAll(model.current().map(this::offers).orElse(List.of()));
    }

    private List<MenuItem> offers(Step step) {
        return step.answer()
                .map(sent -> List.<MenuItem>of(
                        FormView.item(
                                "The status is " + sent.status(), () -> model.expect(Assertion.status(sent.status()))),
                        FormView.menu(
                                "Another status",
                                COMMON_STATUSES.stream()
                                        .map(status -> FormView.item(
                                                status.toString(), () -> model.expect(Assertion.status(status))))
                                        .toList()),
                        FormView.menu(
                                "A member has this value",
                                step.fields().stream()
                                        .map(field -> FormView.item(
                                                FormRow.name(field) + " = "
                                                        + Words.clip(
                                                                sent.value(field)
                                                                        .asText(),
                                                                40),
                                                () -> model.expectValue(field)))
                                        .toList()),
                        FormView.menu(
                                "A member has another value",
                                step.fields().stream()
                                        .map(field -> FormView.item(
                                                FormRow.name(field) + "…", () -> askForValue(field, sent.value(field))))
                                        .toList()),
                        FormView.menu(
                                "A member is present",
                                step.fields().stream()
                                        .map(field -> FormView.item(
                                                FormRow.name(field), () -> model.expect(Assertion.present(field))))
                                        .toList())))
                .orElse(List.of());
    }

    private void askForValue(Field field, JsonNode now) {
        Prompt.show(
                frame.sheets(),
                "Expect a value",
                "What should " + FormRow.name(field) + " be?",
                "Expect it",
                text -> model.expect(Assertion.equalTo(
                        field, now.isTextual() ? TextNode.valueOf(text) : Texts.typed(text, Schema.any()))));
    }

    private void showExpectations(List<EditorViewModel.Expectation> all) {
        Nodes.show(workflow, workflow.isVisible() || !all.isEmpty());
        expectations
                .getChildren()
                .setAll(all.stream()
                        .map(expectation -> {
                            Action remove = new Action();
                            remove.setIcon("x");
                            remove.setHint("Remove this expectation");
                            remove.getStyleClass().add("quiet");
                            remove.setOnAction(pressed -> model.forget(expectation.expected()));
                            boolean met = expectation.failure().isEmpty();
                            HBox line = new HBox(
                                    new BadgeLabel(
                                            met
                                                    ? new Badge("Met", Badge.Tone.GOOD)
                                                    : new Badge("Not met", Badge.Tone.BAD)),
                                    Nodes.label(expectation.text()),
                                    new Spacer(),
                                    remove);
                            line.getStyleClass().add("form-row");
                            return line;
                        })
                        .toList());
    }

    @FXML
    void send() {
        model.send(false);
    }

    @FXML
    void sendAnyway() {
        model.send(true);
    }

    @FXML
    void sendAll() {
        model.sendAll();
    }

    @FXML
    void startOver() {
        model.startOver();
    }

    @FXML
    void addStep() {
        model.addStep();
        operation.requestFocus();
    }

    @FXML
    void removeStep() {
        model.removeStep();
    }

    @FXML
    void clear() {
        model.clear();
    }

    @FXML
    void keep() {
        model.keep();
    }

    @FXML
    void continueRun() {
        model.continueRun();
    }

    @FXML
    void learn() {
        LearnSheet.show(workspace, frame, "");
    }

    @FXML
    void copyCurl() {
        model.curl().ifPresent(line -> {
            Nodes.copy(line);
            workspace.notices().inform("Copied.");
        });
    }
}
