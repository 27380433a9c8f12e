package org.apipilot.ui.shell;

import static javafx.scene.input.KeyCombination.keyCombination;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.apipilot.report.Format;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.editor.LearnSheet;
import org.apipilot.ui.replay.BatchReplayView;
import org.apipilot.ui.setup.ConnectView;
import org.apipilot.ui.start.StartViewModel;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Texts;

/** The menu bar. "Shortcut" is Command on macOS and Ctrl elsewhere. */
final class Menus {
    private final StartViewModel start;
    private final Frame frame;
    private final ObservableValue<Optional<SessionView>> session;

    Menus(StartViewModel start, Frame frame, ObservableValue<Optional<SessionView>> session) {
        this.start = start;
        this.frame = frame;
        this.session = session;
    }

    List<Menu> build(Runnable openSettings, Runnable openEvaluation, Runnable quit, boolean mac) {
        Menu export = new Menu("_Export");
        export.disableProperty().bind(session.map(Optional::isEmpty));
        for (Format format : Format.values()) {
            export.getItems()
                    .add(action(
                            format.title() + "…",
                            "",
                            actions -> (format.folder()
                                            ? frame.files()
                                                    .saveFolder(
                                                            "Choose a folder for the " + format.title(),
                                                            format.fileName())
                                            : frame.files().save("Export: " + format.title(), format.fileName()))
                                    .ifPresent(file -> actions.export(format, file))));
        }
        Menu file = new Menu(
                "_File",
                null,
                item("_New session…", "Shortcut+N", () -> start.open("")),
                item(
                        "_Open…",
                        "Shortcut+O",
                        () -> frame.files().open("Open a document or a session").ifPresent(start::open)),
                item("Try the _demo", "", start::openDemo),
                item("Evaluate _models…", "", openEvaluation),
                new SeparatorMenuItem(),
                export,
                inSession(
                        "_Learn from a recording…", "Shortcut+L", view -> LearnSheet.show(view.workspace(), frame, "")),
                action(
                        "_Take over decisions…",
                        "",
                        actions -> frame.files()
                                .open("Choose an earlier session, or exported decisions")
                                .ifPresent(from ->
                                        actions.takeOver(from, result -> InfoSheets.takeOver(result, frame.sheets())))),
                new SeparatorMenuItem(),
                inSession("Copy the session's _path", "", view -> {
                    Nodes.copy(view.workspace().session().file().toString());
                    view.workspace().notices().inform("Copied. The file holds the whole session, and no credentials.");
                }),
                inSession("_Close session", "Shortcut+W", view -> start.close(() -> {})));
        if (!mac) {
            file.getItems().add(item("_Quit", "Shortcut+Q", quit));
        }
        Menu run = new Menu(
                "_Run",
                null,
                control("_Step", "F7", bar -> bar.canStep, PhaseBarModel::step),
                control("Run p_hase", "F8", bar -> bar.canStep, PhaseBarModel::runPhase),
                control("Run _all", "Shortcut+R", bar -> bar.canRun, PhaseBarModel::runAll),
                control("_Pause", "Shortcut+P", bar -> bar.canPause, PhaseBarModel::pause),
                control("S_top", "Shortcut+Period", bar -> bar.canStop, PhaseBarModel::stop),
                new SeparatorMenuItem(),
                action(
                        "_Replay findings and workflows",
                        "",
                        actions -> BatchReplayView.show(actions.replayAll(), frame.sheets())),
                new SeparatorMenuItem(),
                inSession("Server and _credentials…", "", view -> ConnectView.show(view.workspace(), frame, () -> {})),
                inSession("S_ettings…", "Shortcut+Comma", view -> openSettings.run()));
        Menu help = new Menu(
                "_Help",
                null,
                item("_Keyboard", "F1", () -> InfoSheets.shortcuts(frame.sheets())),
                item("_About", "", () -> InfoSheets.about(frame.sheets())));
        return List.of(file, run, view(), help);
    }

    private Menu view() {
        Menu menu = new Menu("_View");
        for (Screen screen : Screen.values()) {
            menu.getItems()
                    .add(inSession(
                            Texts.of(screen),
                            screen == Screen.EDITOR ? "Shortcut+E" : "Shortcut+" + (screen.ordinal() + 1) % 10,
                            view -> view.workspace().selection().screen().set(screen)));
        }
        CheckMenuItem dark = new CheckMenuItem("_Dark theme");
        dark.setAccelerator(keyCombination("Shortcut+Shift+D"));
        dark.selectedProperty().bindBidirectional(frame.preferences().dark());
        menu.getItems()
                .addAll(new SeparatorMenuItem(), inSession("_Find", "Shortcut+F", SessionView::focusSearch), dark);
        return menu;
    }

    private MenuItem control(
            String text,
            String keys,
            Function<PhaseBarModel, BooleanProperty> enabled,
            Consumer<PhaseBarModel> action) {
        MenuItem item = inSession(text, keys, view -> action.accept(view.phaseBar()));
        item.disableProperty()
                .bind(session.flatMap(open ->
                                open.map(view -> enabled.apply(view.phaseBar())).orElseGet(SimpleBooleanProperty::new))
                        .map(on -> !on));
        return item;
    }

    private MenuItem action(String text, String keys, Consumer<SessionActions> action) {
        return inSession(text, keys, view -> action.accept(new SessionActions(view.workspace())));
    }

    private MenuItem inSession(String text, String keys, Consumer<SessionView> action) {
        MenuItem item = item(text, keys, () -> session.getValue().ifPresent(action));
        item.disableProperty().bind(session.map(Optional::isEmpty));
        return item;
    }

    /** Shortcuts do nothing while a sheet is open. */
    private MenuItem item(String text, String keys, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setOnAction(chosen -> {
            if (!frame.sheets().showing().getValue()) {
                action.run();
            }
        });
        if (!keys.isEmpty()) {
            item.setAccelerator(keyCombination(keys));
        }
        return item;
    }
}
