package org.apipilot.ui.start;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.common.UserError;
import org.apipilot.demo.DemoFault;
import org.apipilot.http.Connection;
import org.apipilot.session.Folders;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.RecentSessions;
import org.apipilot.session.Session;
import org.apipilot.session.Setting;
import org.apipilot.settings.Settings;
import org.apipilot.ui.state.Background;
import org.apipilot.ui.state.Workspace;

/** Opens, creates and closes sessions. At most one is open. */
public final class StartViewModel {
    /** Every H2 file starts so, whatever its name. */
    private static final byte[] SESSION_MAGIC = "H:2,".getBytes(StandardCharsets.US_ASCII);

    final ObjectProperty<List<RecentSessions.Entry>> recent = new SimpleObjectProperty<>(List.of());

    private final ObjectProperty<Optional<Workspace>> workspace = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Optional<ProjectFile>> settingUp = new SimpleObjectProperty<>(Optional.empty());
    private final StringProperty busy = new SimpleStringProperty("");
    private final Folders folders;
    private final Settings defaults;
    private final Background background;
    private final RecentSessions recentSessions;

    /** @param models what new sessions start with */
    public StartViewModel(Folders folders, Settings.Models models, Background background) {
        this.folders = folders;
        this.defaults = Settings.of("", "").with(models);
        this.background = background;
        recentSessions = new RecentSessions(folders);
        background.run(recentSessions::list, recent::set);
    }

    public ObservableValue<Optional<Workspace>> workspace() {
        return workspace;
    }

    /** What the set-up form of a new session starts from, while that form is wanted. */
    public ObjectProperty<Optional<ProjectFile>> settingUp() {
        return settingUp;
    }

    /** What is being opened or closed; else empty. */
    public ObservableValue<String> busy() {
        return busy;
    }

    public void openDemo() {
        replaceWith(
                "Starting the demo…",
                () -> Session.createDemo(folders.newSession("demo"), defaults, DemoFault.usual(), true));
    }

    /** Opens a session, a project file or an OpenAPI document, whichever the file is. */
    public void open(Path file) {
        background.run(() -> isSession(file), session -> {
            if (session) {
                openSession(file);
            } else if (String.valueOf(file.getFileName()).equals(ProjectFile.NAME)) {
                background.run(
                        () -> ProjectFile.read(file),
                        project -> settingUp.set(Optional.of(ProjectFile.of(defaults, null, Connection.DEFAULT)
                                .under(project))));
            } else {
                setUp(file.toString());
            }
        });
    }

    public void openSession(Path file) {
        replaceWith("Opening " + file.getFileName() + "…", () -> Session.open(file, true));
    }

    /** Opens what was typed, pasted or dropped: a URL or a path. */
    public void open(String place) {
        String text = place.strip();
        try {
            if (text.isEmpty() || text.contains("://")) {
                setUp(text);
            } else {
                open(Path.of(text));
            }
        } catch (InvalidPathException e) {
            background.notices().error("That is neither a URL nor a path.");
        }
    }

    /** Takes a session that has just been created. */
    public void adopt(Session session) {
        replaceWith("Opening…", () -> session);
    }

    public void close(Runnable closed) {
        Optional<Workspace> open = workspace.get();
        if (open.isEmpty()) {
            closed.run();
            return;
        }
        workspace.set(Optional.empty());
        busy.set("Closing the session…");
        background.run(
                () -> {
                    open.get().close();
                    return recentSessions.list();
                },
                sessions -> {
                    busy.set("");
                    recent.set(sessions);
                    closed.run();
                },
                this::failed);
    }

    void forget(RecentSessions.Entry entry) {
        background.run(
                () -> {
                    recentSessions.remove(entry.file());
                    return recentSessions.list();
                },
                recent::set);
    }

    private void setUp(String spec) {
        settingUp.set(
                Optional.of(ProjectFile.of(defaults, null, Connection.DEFAULT).with(Setting.SPEC, List.of(spec))));
    }

    private void replaceWith(String doing, Supplier<Session> opener) {
        if (!busy.get().isEmpty()) {
            return;
        }
        close(() -> {
            busy.set(doing);
            background.notices().dismiss();
            background.run(
                    () -> {
                        Session session = opener.get();
                        recentSessions.add(session);
                        session.cacheAnswersIn(folders.cache());
                        return new Workspace(session, background);
                    },
                    opened -> {
                        workspace.set(Optional.of(opened));
                        settingUp.set(Optional.empty());
                        busy.set("");
                    },
                    this::failed);
        });
    }

    private void failed(String message) {
        busy.set("");
        background.notices().error(message);
    }

    public static boolean isSession(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return file.toString().endsWith(Session.EXTENSION)
                    || Arrays.equals(in.readNBytes(SESSION_MAGIC.length), SESSION_MAGIC);
        } catch (IOException e) {
            throw new UserError("cannot read " + file + (Files.exists(file) ? "" : ": there is no such file"), e);
        }
    }
}
