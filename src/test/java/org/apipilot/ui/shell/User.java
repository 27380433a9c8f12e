package org.apipilot.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javafx.event.ActionEvent;
import javafx.event.Event;
import javafx.event.EventHandler;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListCell;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseEvent;
import javafx.stage.Stage;
import org.apipilot.event.Phase;
import org.apipilot.session.Folders;
import org.apipilot.settings.Settings;
import org.apipilot.ui.controls.FileDialogs;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Preferences;
import org.apipilot.ui.state.Workspace;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** Works the real window with mouse and keyboard, on Monocle's headless screen. */
final class User implements FileDialogs, AutoCloseable {
    private final FxRobot robot;
    private final Stage stage;
    private final MainWindow window;
    private final List<String> errors = new CopyOnWriteArrayList<>();
    private final List<String> confirmations = new CopyOnWriteArrayList<>();
    private volatile Optional<Path> chosenFile = Optional.empty();

    User(Path home, Settings.Models models) throws TimeoutException {
        Map.of(
                        "testfx.robot",
                        "glass",
                        "testfx.headless",
                        "true",
                        "glass.platform",
                        "Monocle",
                        "monocle.platform",
                        "Headless",
                        "prism.order",
                        "sw",
                        "java.awt.headless",
                        "true",
                        "testfx.robot.move_max_count",
                        "1",
                        "testfx.robot.write_sleep",
                        "0",
                        "testfx.launch.timeout",
                        "120000")
                .forEach(System::setProperty);
        FxToolkit.registerPrimaryStage();
        robot = new FxRobot();
        stage = read(Stage::new);
        window = read(() -> {
            MainWindow made = new MainWindow(
                    stage, Folders.under(home), new Preferences(home.resolve("window.properties")), models, this);
            made.background()
                    .notices()
                    .current()
                    .subscribe(notice ->
                            notice.ifPresent(shown -> (shown.error() ? errors : confirmations).add(shown.text())));
            made.show();
            return made;
        });
    }

    static <T> T read(Callable<T> onUiThread) {
        return WaitForAsyncUtils.waitForAsyncFx(120_000, onUiThread);
    }

    Stage stage() {
        return stage;
    }

    Workspace workspace() {
        return read(() -> window.sessions().workspace().getValue().orElseThrow());
    }

    Live live() {
        return read(workspace()::now);
    }

    /**
     * Clicks again if the target moved, or was covered or replaced, while the mouse was on its way.
     *
     * @param target a CSS selector, or the start of a control's text
     */
    User click(String target) {
        long deadline = deadline();
        while (!clickLands(find(target))) {
            assertThat(System.nanoTime()).as("clicking in vain on %s", target).isLessThan(deadline);
        }
        return this;
    }

    /** A press that would hit something else is swallowed. */
    private boolean clickLands(Node node) {
        AtomicBoolean landed = new AtomicBoolean();
        EventHandler<Event> guard = event -> {
            boolean hits =
                    event.getTarget() instanceof Node hit && ancestry(hit).anyMatch(node::equals);
            if (event.getEventType() == (node instanceof ButtonBase ? ActionEvent.ACTION : MouseEvent.MOUSE_PRESSED)
                    && hits) {
                landed.set(true);
            } else if (event.getEventType() == MouseEvent.MOUSE_PRESSED && !hits) {
                event.consume();
            }
        };
        Optional<Point2D> centre = read(() -> {
            stage.addEventFilter(Event.ANY, guard);
            Bounds box = node.getLayoutBounds();
            return Optional.ofNullable(node.localToScreen(box.getCenterX(), box.getCenterY()));
        });
        centre.ifPresent(robot::clickOn);
        return read(() -> {
            stage.removeEventFilter(Event.ANY, guard);
            return landed.get();
        });
    }

    /** Waits until keys would reach the control. */
    User hasKeyboardOn(String target) {
        Node node = find(target);
        return await("the keyboard on " + target, node::isFocused);
    }

    User press(KeyCode... keys) {
        robot.push(keys);
        return this;
    }

    /** Pastes, since the robot takes many frames for each key. */
    User fill(String field, String text) {
        TextInputControl input = (TextInputControl) find(field);
        robot.interact(() -> input.setText(text));
        return this;
    }

    User type(String text) {
        robot.write(text);
        WaitForAsyncUtils.waitForFxEvents();
        return this;
    }

    User choose(String comboBox, int index) {
        ComboBox<?> box = (ComboBox<?>) find(comboBox);
        robot.interact(() -> box.getSelectionModel().select(index));
        return this;
    }

    User menu(String text) {
        return menu(".menu-bar", text);
    }

    /** Fires the item, of a menu bar or a menu button, whose text starts so. */
    User menu(String owner, String text) {
        Node menus = find(owner);
        return await("the menu item " + text, () -> {
            Optional<MenuItem> found = Stream.of(menus)
                    .flatMap(node -> node instanceof MenuBar bar
                            ? bar.getMenus().stream()
                            : node instanceof MenuButton button ? button.getItems().stream() : Stream.<MenuItem>empty())
                    .flatMap(User::withChildren)
                    .filter(item -> item.getText() != null
                            && item.getText().replace("_", "").startsWith(text)
                            && !item.isDisable())
                    .findFirst();
            found.ifPresent(MenuItem::fire);
            return found.isPresent();
        });
    }

    User willChoose(Path file) {
        chosenFile = Optional.of(file);
        return this;
    }

    User sees(String text) {
        return await(
                "'" + text + "'",
                () -> visible("*").anyMatch(node -> textOf(node).contains(text)));
    }

    /** A notice leaves the screen by itself, so it is looked for among all that have been shown. */
    User isTold(String text) {
        return await("the notice '" + text + "'", () -> confirmations.contains(text));
    }

    User restsAt(Phase phase) {
        return await(
                "the engine to rest at " + phase,
                () -> window.sessions()
                        .workspace()
                        .getValue()
                        .map(Workspace::now)
                        .filter(live -> live.resting() && live.phase() == phase)
                        .isPresent());
    }

    User await(String what, Callable<Boolean> condition) {
        long deadline = deadline();
        while (!read(condition)) {
            assertThat(errors).as("errors shown while waiting for %s", what).isEmpty();
            assertThat(System.nanoTime()).as("waiting in vain for %s", what).isLessThan(deadline);
            WaitForAsyncUtils.sleep(40, TimeUnit.MILLISECONDS);
        }
        return this;
    }

    /** For the UI thread. */
    Stream<Node> visible(String selector) {
        return stage.getScene().getRoot().lookupAll(selector).stream()
                .filter(node -> ancestry(node).allMatch(Node::isVisible));
    }

    private Node find(String target) {
        boolean selector = target.startsWith("#") || target.startsWith(".");
        AtomicReference<Node> found = new AtomicReference<>();
        await(target, () -> {
            found.set(visible(selector ? target : "*")
                    .filter(node ->
                            !node.isDisabled() && (selector || textOf(node).startsWith(target)))
                    .findFirst()
                    .orElse(null));
            return found.get() != null;
        });
        return found.get();
    }

    private static long deadline() {
        return System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
    }

    private static Stream<Node> ancestry(Node node) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent);
    }

    private static String textOf(Node node) {
        String text = node instanceof ListCell<?> line
                ? line.getAccessibleText()
                : node instanceof Labeled labeled ? labeled.getText() : "";
        return Objects.requireNonNullElse(text, "");
    }

    private static Stream<MenuItem> withChildren(MenuItem item) {
        return item instanceof Menu menu ? menu.getItems().stream().flatMap(User::withChildren) : Stream.of(item);
    }

    @Override
    public Optional<Path> open(String title, String... patterns) {
        return chosenFile;
    }

    @Override
    public Optional<Path> save(String title, String fileName) {
        return chosenFile;
    }

    /** Fails if the window showed an error or a handler threw. */
    @Override
    public void close() {
        List<String> shown = List.copyOf(errors);
        errors.clear();
        await("the session's file", () -> window.sessions().busy().getValue().isEmpty());
        robot.interact(window::quit);
        await("the window to close", () -> !stage.isShowing());
        assertThat(shown).isEmpty();
        try {
            WaitForAsyncUtils.checkException();
        } catch (Throwable thrown) {
            throw new AssertionError(thrown);
        }
    }
}
