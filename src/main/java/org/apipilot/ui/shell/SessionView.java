package org.apipilot.ui.shell;

import atlantafx.base.controls.Spacer;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.apipilot.common.Words;
import org.apipilot.learn.Recordings;
import org.apipilot.settings.Settings;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.editor.LearnSheet;
import org.apipilot.ui.setup.ConnectView;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.kordamp.ikonli.javafx.FontIcon;

/** An open session: the phase bar, the side bar and the screen in view. */
final class SessionView {
    private static final Duration BETWEEN_PREPARATIONS = Duration.millis(60);

    private final Workspace workspace;
    private final Frame frame;
    private final PhaseBarModel phaseBar;
    private final Runnable openSettings;
    private final StackPane host = new StackPane();
    private final Screens screens;

    @FXML
    private BorderPane root;

    @FXML
    private VBox navigation;

    @FXML
    private Label server;

    @FXML
    private Label writes;

    SessionView(Workspace workspace, Frame frame, Runnable openSettings) {
        this.workspace = workspace;
        this.frame = frame;
        this.openSettings = openSettings;
        phaseBar = new PhaseBarModel(workspace);
        screens = new Screens(workspace, frame, host, openSettings);
    }

    Parent load() {
        return Fxml.load("session", this);
    }

    Workspace workspace() {
        return workspace;
    }

    PhaseBarModel phaseBar() {
        return phaseBar;
    }

    void focusSearch() {
        screens.focus(workspace.selection().screen().get(), ".search");
    }

    @FXML
    void initialize() {
        host.setMinSize(0, 0);
        root.setTop(new VBox(PhaseBarView.of(phaseBar), ModelBarView.of(workspace)));
        root.setCenter(host);
        Stream.of(Screen.values()).map(this::entry).forEach(navigation.getChildren()::add);
        workspace.selection().screen().subscribe(screens::show);
        workspace.watch(live -> {
            Settings settings = live.results().settings();
            server.setText(
                    workspace.session().demo()
                            ? "Bundled demo API"
                            : settings.baseUrl().replaceFirst("^https?://", ""));
            writes.setText(
                    workspace.session().connected()
                            ? Texts.writes(settings.safety().writes())
                            : "Not connected");
        });
        workspace
                .awaitingAccess()
                .subscribe(action -> action.ifPresent(held -> {
                    workspace.awaitingAccess().set(Optional.empty());
                    ConnectView.show(workspace, frame, held);
                }));
        // A text field keeps the key for itself, so this is a paste anywhere else.
        root.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            String pasted =
                    key.isShortcutDown() && key.getCode() == KeyCode.V && !(key.getTarget() instanceof TextInputControl)
                            ? Clipboard.getSystemClipboard().getString()
                            : null;
            if (pasted != null && Recordings.looksLikeOne(pasted)) {
                LearnSheet.show(workspace, frame, pasted);
            }
        });
        prepareScreens();
    }

    /** Builds the other screens while the user reads the first, and never while the engine runs. */
    private void prepareScreens() {
        PauseTransition idle = new PauseTransition(BETWEEN_PREPARATIONS);
        idle.setOnFinished(finished -> {
            if (root.getScene() != null && (!workspace.now().resting() || screens.prepareMore())) {
                idle.playFromStart();
            }
        });
        idle.play();
    }

    private Node entry(Screen screen) {
        Label count = Nodes.label("", "count");
        Nodes.showWhen(count, count.textProperty().isNotEmpty());
        count.setMinWidth(Region.USE_PREF_SIZE);
        Label name = new Label(Texts.of(screen), new FontIcon(Screens.icon(screen)));
        ToggleButton entry = new ToggleButton("", new HBox(name, new Spacer(), count));
        entry.setId("go-" + Words.label(screen));
        entry.getStyleClass().add("nav");
        entry.accessibleTextProperty().bind(name.textProperty().concat(" ").concat(count.textProperty()));
        entry.setOnAction(pressed -> {
            entry.setSelected(true);
            workspace.selection().screen().set(screen);
        });
        workspace.selection().screen().subscribe(now -> entry.setSelected(now == screen));
        if (screen == Screen.REVIEW || screen == Screen.FINDINGS) {
            Nodes.restyle(count, "tone-", screen == Screen.REVIEW ? "warn" : "bad");
            workspace.watch(live -> {
                long open = screen == Screen.REVIEW
                        ? live.waiting()
                        : live.causes().stream()
                                .filter(cause -> cause.severity().open())
                                .count();
                count.setText(open == 0 ? "" : Texts.number(open));
            });
        }
        return entry;
    }

    @FXML
    void openSettings() {
        openSettings.run();
    }

    @FXML
    void toggleTheme() {
        frame.preferences().dark().set(!frame.preferences().dark().get());
    }
}
