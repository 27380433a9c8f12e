package org.apipilot.ui.setup;

import java.util.Objects;
import java.util.function.BiConsumer;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.event.ActionEvent;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TableView;
import javafx.scene.control.TitledPane;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.event.Obstacle;
import org.apipilot.session.Folders;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.Session;
import org.apipilot.session.Setting;
import org.apipilot.session.TakeOver;
import org.apipilot.settings.Settings;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.LiveRows;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The set-up form. */
public final class SetupView {
    private final SetupViewModel model;
    private final SettingFields fields;
    private final Frame frame;
    private final Runnable confirm;
    private final Runnable leave;

    @FXML
    private Label title;

    @FXML
    private VBox apiSection;

    @FXML
    private HBox documentRow;

    @FXML
    private Label document;

    @FXML
    private TitledPane documentPane;

    @FXML
    private ListView<String> documentNotes;

    @FXML
    private ComboBox<String> llm;

    @FXML
    private Label ollama;

    @FXML
    private VBox modelSection;

    @FXML
    private HBox budget;

    @FXML
    private HBox search;

    @FXML
    private GridPane more;

    @FXML
    private GridPane findings;

    @FXML
    private HBox writes;

    @FXML
    private Label writesMeaning;

    @FXML
    private Label operationsSummary;

    @FXML
    private TableView<SetupViewModel.Row> operations;

    @FXML
    private Action exclude;

    @FXML
    private Action allow;

    @FXML
    private HBox selectors;

    @FXML
    private Label error;

    @FXML
    private Action proceed;

    private SetupView(SetupViewModel model, Frame frame, Runnable confirm, Runnable leave) {
        this.model = model;
        this.fields = new SettingFields(model.texts, frame.files());
        this.frame = frame;
        this.confirm = confirm;
        this.leave = leave;
    }

    public static Parent forNew(
            SetupViewModel model, Frame frame, Folders folders, BiConsumer<Session, TakeOver> created, Runnable leave) {
        return Fxml.load("setup", new SetupView(model, frame, () -> model.create(folders, created), leave));
    }

    public static Parent forOpen(SetupViewModel model, Frame frame, Runnable leave) {
        return Fxml.load("setup", new SetupView(model, frame, () -> model.apply(leave), leave));
    }

    @FXML
    void initialize() {
        title.setText(model.isNew() ? "New session" : "Session settings");
        proceed.setText(model.isNew() ? "Create session" : "Apply");
        proceed.disableProperty().bind(model.busy);
        error.textProperty().bind(model.error);
        Nodes.show(apiSection, model.isNew());
        Node spec = fields.field(Setting.SPEC, "A file or a URL");
        HBox.setHgrow(spec, Priority.ALWAYS);
        spec.lookup("#spec").addEventHandler(ActionEvent.ACTION, entered -> model.loadDocument());
        documentRow.getChildren().add(1, spec);
        showStatus(document, model.document);
        documentNotes.setItems(model.documentNotes);
        documentPane
                .textProperty()
                .bind(Bindings.size(model.documentNotes)
                        .map(count -> Texts.count(count.intValue(), "problem") + " in the document"));
        Nodes.showWhen(documentPane, Bindings.isNotEmpty(model.documentNotes));
        apiSection.getChildren().add(AccessView.of(model.access, frame.files()));
        bindModels(model.models);
        bindLimits();
        bindFindings();
        bindSafety();
    }

    private void bindModels(ModelChoices choices) {
        Node consent = fields.field(
                Setting.ALLOW_CLOUD_MODEL, "Send parts of the document and of responses to this cloud model");
        modelSection.getChildren().add(consent);
        choices.installed.subscribe(installed -> {
            String chosen = choices.chosen().get();
            Nodes.choices(llm, choices.names(), choices::describe);
            llm.setValue(chosen);
            Nodes.show(consent, choices.needsConsent());
        });
        llm.valueProperty().subscribe((before, name) -> {
            choices.chosen().set(Objects.requireNonNullElse(name, ""));
            Nodes.show(consent, choices.needsConsent());
        });
        showStatus(ollama, choices.status);
    }

    private void bindLimits() {
        budget.getChildren()
                .addAll(
                        fields.stacked("Time, such as 5m", Setting.MAX_TIME, "no limit"),
                        fields.stacked("Requests", Setting.MAX_REQUESTS, "no limit"),
                        fields.stacked("Rounds", Setting.MAX_ITERATIONS, "no limit"),
                        fields.stacked("Rate, such as 10/s", Setting.RATE_LIMIT, "no limit"));
        search.getChildren()
                .addAll(
                        fields.stacked("Seed", Setting.SEED, "1"),
                        fields.stacked("Top-k workflows", Setting.TOP_K, "3"),
                        fields.stacked("Depth", Setting.MAX_DEPTH, "5"),
                        fields.stacked("Request time-out", Setting.TIMEOUT, "10s"));
        fields.addRow(more, "Ollama URL", Setting.OLLAMA_URL, Settings.Models.DEFAULT.ollamaUrl());
        fields.addRow(more, "Time for an answer", Setting.LLM_TIMEOUT, "10m");
        fields.addRow(more, "Prompts", Setting.PROMPTS, "A folder of prompts to use in place of the bundled ones");
        fields.addRow(more, "", Setting.FREE_PROPOSALS, "Show the model whole operations, without shortlists");
        fields.addRow(more, "", Setting.ASK_AGAIN, "Ask the model even where its answer is cached");
        fields.addRow(more, "Embedding model", Setting.EMBEDDING_MODEL, "the bundled one");
        fields.addRow(more, "Workers", Setting.WORKERS, "1; only 1 is reproducible");
        fields.addRow(more, "", Setting.EXHAUST, "Use the whole budget, also when a round learns nothing");
        if (model.isNew()) {
            fields.addRow(more, "Decisions", Setting.DECISIONS, "A review to take over");
            fields.addRow(more, "Learn from", Setting.LEARN, "HAR, Postman or curl files, one on each line");
            fields.addRow(more, "Generators", Setting.GENERATORS, "Fixed values and files for inputs");
            fields.addRow(more, "Proposals", Setting.PROPOSALS, "Edges from another model or tool");
            fields.addRow(more, "Model's answers", Setting.ANSWERS_FROM, "An earlier session");
            fields.addRow(
                    more, "References", Setting.ALLOW_REFS, "Other folders or origins that the document may refer to");
        }
    }

    private void bindFindings() {
        fields.addRow(findings, "Baseline", Setting.BASELINE, "Known findings, which do not fail a run");
        fields.addRow(findings, "Only warn on", Setting.WARN_ON, "response_schema=GET /old/*");
        fields.addRow(findings, "Switch off", Setting.SKIP_CHECK, "content_type=tag:files");
        fields.addRow(findings, "Also fail on", Setting.FAIL_ON, "invalid_accepted");
    }

    private void bindSafety() {
        ToggleGroup modes = new ToggleGroup();
        for (Settings.Writes mode : Settings.Writes.values()) {
            RadioButton button = new RadioButton(Texts.writes(mode));
            button.setToggleGroup(modes);
            button.setSelected(mode == model.writes());
            button.selectedProperty().subscribe(on -> {
                if (on) {
                    model.texts.of(Setting.WRITES).set(Words.label(mode));
                    writesMeaning.setText(meaning(mode));
                }
            });
            writes.getChildren().add(button);
        }
        Columns.of(operations)
                .badge("", 84, SetupViewModel.Row::badge)
                .operation("Operation", 300, SetupViewModel.Row::operation)
                .text("Why not", 200, row -> row.withheld().map(Texts::reason).orElse(""), "muted");
        operations.setPlaceholder(
                Nodes.empty(Feather.FILE_TEXT, "The operations appear once the document has been read."));
        LiveRows.bind(operations, model.operations(), SetupViewModel.Row::operation, model.operation);
        operationsSummary.textProperty().bind(model.operationsSummary());
        operations.getSelectionModel().selectedItemProperty().subscribe(this::showActions);
        selectors
                .getChildren()
                .addAll(
                        fields.stacked("Only these", Setting.INCLUDE, "tag:store"),
                        fields.stacked("Never these", Setting.EXCLUDE, "path:/admin/*"),
                        fields.stacked("Allowed though held", Setting.ALLOW, "POST /reset"),
                        fields.stacked("Existing kinds to use", Setting.MAY_USE, "customer"));
    }

    private void showActions(SetupViewModel.@Nullable Row row) {
        exclude.setDisable(row == null);
        exclude.setText(model.lists(Setting.EXCLUDE) ? "Include" : "Exclude");
        allow.setDisable(row == null
                || (!model.lists(Setting.ALLOW)
                        && row.withheld()
                                .filter(why -> why.kind() == Obstacle.Kind.HELD)
                                .isEmpty()));
        allow.setText(model.lists(Setting.ALLOW) ? "Hold" : "Allow");
    }

    private static void showStatus(Label label, ObservableValue<Badge> status) {
        Nodes.showText(label, status.map(Badge::text));
        status.subscribe(now -> Nodes.restyle(label, "tone-", Words.label(now.tone())));
    }

    private static String meaning(Settings.Writes mode) {
        return switch (mode) {
            case NONE -> "Sends only GET, HEAD and OPTIONS.";
            case OWN -> "Creates freely, changes or deletes only what it created, and tidies up at the end.";
            case ANY -> "May change or delete anything. Only for a server that you can throw away.";
        };
    }

    @FXML
    void loadDocument() {
        model.loadDocument();
    }

    @FXML
    void refreshModels() {
        model.models.refresh();
    }

    @FXML
    void toggleExcluded() {
        model.toggle(Setting.EXCLUDE);
    }

    @FXML
    void toggleAllowed() {
        model.toggle(Setting.ALLOW);
    }

    @FXML
    void saveProjectFile() {
        frame.files()
                .save("Save the settings for the command line", ProjectFile.NAME)
                .ifPresent(model::saveProjectFile);
    }

    @FXML
    void proceed() {
        confirm.run();
    }

    @FXML
    void cancel() {
        leave.run();
    }
}
