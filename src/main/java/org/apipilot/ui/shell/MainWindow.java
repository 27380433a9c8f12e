package org.apipilot.ui.shell;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.MenuBar;
import javafx.scene.image.Image;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.apipilot.common.Words;
import org.apipilot.learn.Recordings;
import org.apipilot.report.Version;
import org.apipilot.session.Folders;
import org.apipilot.session.Session;
import org.apipilot.session.TakeOver;
import org.apipilot.settings.Settings;
import org.apipilot.ui.controls.FileDialogs;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.Sheets;
import org.apipilot.ui.editor.LearnSheet;
import org.apipilot.ui.evaluation.EvaluationView;
import org.apipilot.ui.evaluation.EvaluationViewModel;
import org.apipilot.ui.setup.SetupView;
import org.apipilot.ui.setup.SetupViewModel;
import org.apipilot.ui.start.StartView;
import org.apipilot.ui.start.StartViewModel;
import org.apipilot.ui.state.Background;
import org.apipilot.ui.state.Failures;
import org.apipilot.ui.state.Notices;
import org.apipilot.ui.state.Preferences;
import org.apipilot.ui.state.Workspace;

/** The window. It shows the start screen, the set-up form or the open session. */
public final class MainWindow {
    private final Stage stage;
    private final Folders folders;
    private final Notices notices = new Notices();
    private final Background background;
    private final StartViewModel start;
    private final EvaluationViewModel evaluation;
    private final Frame frame;
    private final ObjectProperty<Optional<SessionView>> session = new SimpleObjectProperty<>(Optional.empty());
    private final BorderPane content = new BorderPane();
    private final StackPane sheetLayer = new StackPane();
    private final StackPane pages = new StackPane();
    private final PauseTransition toastTime = new PauseTransition(Duration.seconds(5));
    private Optional<Parent> form = Optional.empty();
    private Optional<Parent> sessionRoot = Optional.empty();
    private Optional<Parent> evaluationPage = Optional.empty();

    @FXML
    private StackPane root;

    @FXML
    private HBox busy;

    @FXML
    private Label busyText;

    @FXML
    private HBox toast;

    @FXML
    private Label toastText;

    /** @param models what new sessions start with */
    public MainWindow(
            Stage stage, Folders folders, Preferences preferences, Settings.Models models, FileDialogs files) {
        this.stage = stage;
        this.folders = folders;
        background = new Background(
                Platform::runLater, notices, new Failures(folders.logs().resolve("window.log")));
        start = new StartViewModel(folders, models, background);
        evaluation = new EvaluationViewModel(models, folders, background);
        frame = new Frame(new Sheets(sheetLayer, content), files, preferences);
    }

    public StartViewModel sessions() {
        return start;
    }

    public Background background() {
        return background;
    }

    public void show() {
        frame.preferences()
                .dark()
                .subscribe(dark -> Application.setUserAgentStylesheet(
                        (dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheetBSS()));
        stage.setTitle(Version.PRODUCT);
        stage.getIcons().add(new Image(Fxml.resource("/org/apipilot/icon.png").toExternalForm()));
        stage.setOnCloseRequest(request -> {
            request.consume();
            quit();
        });
        Scene scene = new Scene(Fxml.load("window", this));
        scene.getStylesheets().add(Fxml.resource("/styles/workbench.css").toExternalForm());
        stage.setScene(scene);
        Placement.restore(stage, frame.preferences());
        stage.show();
    }

    /** Closes the session, then the window. If the session cannot be written, the window stays to say so. */
    public void quit() {
        if (!start.busy().getValue().isEmpty()) {
            notices.inform("One moment: the session's file is in use.");
            return;
        }
        Placement.remember(stage, frame.preferences());
        start.close(() -> background.run(frame.preferences()::save, saved -> {
            background.close();
            stage.hide();
        }));
    }

    @FXML
    void initialize() {
        String system = System.getProperty("os.name", "");
        root.getStyleClass().add(system.startsWith("Mac") ? "mac" : system.startsWith("Windows") ? "windows" : "linux");
        MenuBar menus = new MenuBar();
        menus.setUseSystemMenuBar(true);
        menus.getMenus()
                .setAll(new Menus(start, frame, session)
                        .build(this::openSettings, this::openEvaluation, this::quit, system.startsWith("Mac")));
        pages.setMinSize(0, 0);
        pages.getChildren().add(StartView.of(start, frame.files(), this::openEvaluation));
        pages.disableProperty().bind(start.busy().map(doing -> !doing.isEmpty()));
        content.setTop(menus);
        content.setCenter(pages);
        root.getChildren().addAll(0, List.of(content, sheetLayer));
        busyText.textProperty().bind(start.busy());
        busy.visibleProperty().bind(busyText.textProperty().isNotEmpty());

        start.workspace().subscribe(this::showSession);
        start.settingUp()
                .subscribe(project -> showForm(project.map(from -> SetupView.forNew(
                        SetupViewModel.forNew(from, background),
                        frame,
                        folders,
                        this::created,
                        () -> start.settingUp().set(Optional.empty())))));
        notices.current().subscribe(this::showNotice);
        toastTime.setOnFinished(finished -> notices.dismiss());
        root.setOnDragOver(drag -> {
            if (drag.getDragboard().hasFiles() || drag.getDragboard().hasUrl()) {
                drag.acceptTransferModes(TransferMode.COPY, TransferMode.LINK);
            }
        });
        root.setOnDragDropped(this::dropped);
    }

    private void dropped(DragEvent drop) {
        Dragboard board = drop.getDragboard();
        if (board.hasFiles() && !board.getFiles().isEmpty()) {
            open(board.getFiles().get(0).toPath());
        } else if (board.hasUrl()) {
            start.open(board.getUrl());
        }
        drop.setDropCompleted(true);
    }

    /** A recording is for the open session to learn from; any other file is opened. */
    void open(Path file) {
        background.run(() -> Recordings.looksLikeOne(file), recording -> {
            if (!recording) {
                start.open(file);
            } else {
                start.workspace()
                        .getValue()
                        .ifPresentOrElse(
                                open -> LearnSheet.show(open, frame, file),
                                () -> notices.error(
                                        "That is a recording to learn from. Open its API's document first, then drop it again."));
            }
        });
    }

    private void created(Session made, TakeOver decisions) {
        start.adopt(made);
        if (!decisions.applied().isEmpty() || !decisions.stale().isEmpty()) {
            InfoSheets.takeOver(decisions, frame.sheets());
        }
    }

    private void showSession(Optional<Workspace> workspace) {
        session.set(workspace.map(open -> new SessionView(open, frame, this::openSettings)));
        sessionRoot.ifPresent(pages.getChildren()::remove);
        sessionRoot = session.get().map(SessionView::load);
        sessionRoot.ifPresent(pages.getChildren()::add);
        showForm(Optional.empty());
    }

    private void openSettings() {
        start.settingUp().set(Optional.empty());
        showForm(start.workspace()
                .getValue()
                .map(open -> SetupView.forOpen(SetupViewModel.forOpen(open), frame, () -> showForm(Optional.empty()))));
    }

    private void openEvaluation() {
        start.settingUp().set(Optional.empty());
        evaluationPage = evaluationPage.or(
                () -> Optional.of(EvaluationView.of(evaluation, frame.files(), () -> showForm(Optional.empty()))));
        showForm(evaluationPage);
    }

    private void showForm(Optional<Parent> next) {
        form.ifPresent(pages.getChildren()::remove);
        form = next;
        form.ifPresent(pages.getChildren()::add);
        List<Node> stack = pages.getChildren();
        stack.forEach(page -> page.setVisible(page.equals(stack.get(stack.size() - 1))));
    }

    private void showNotice(Optional<Notices.Notice> notice) {
        toastTime.stop();
        toast.setVisible(notice.isPresent());
        notice.ifPresent(shown -> {
            toastText.setText(Words.clip(shown.text(), 600));
            Nodes.restyle(toast, "toast-", shown.error() ? "error" : "note");
            if (!shown.error()) {
                toastTime.playFromStart();
            }
        });
    }

    @FXML
    void dismissNotice() {
        notices.dismiss();
    }
}
