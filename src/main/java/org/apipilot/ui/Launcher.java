package org.apipilot.ui;

import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.apipilot.common.UserError;
import org.apipilot.llm.OllamaAddress;
import org.apipilot.report.Version;
import org.apipilot.session.Folders;
import org.apipilot.session.Futures;
import org.apipilot.ui.shell.MainWindow;
import org.apipilot.ui.shell.SystemFileDialogs;
import org.apipilot.ui.state.Preferences;
import org.jspecify.annotations.Nullable;

/** Opens the window. */
public final class Launcher {
    private Launcher() {}

    /** Shows the start screen, or the given session, and returns when the window closes. */
    public static void open(@Nullable Path session) {
        // JGraphX and ImageIO use AWT, whose own toolkit must not start beside JavaFX's.
        System.setProperty("java.awt.headless", "true");
        // JavaFX warns that it runs from the class path, which it does on purpose here.
        Logger toolkitLog = Logger.getLogger("javafx");
        toolkitLog.setLevel(Level.SEVERE);
        Folders folders = Folders.platform();
        Preferences preferences = new Preferences(folders.settings().resolve("window.properties"));
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        try {
            Platform.startup(() -> show(folders, preferences, session, closed));
        } catch (RuntimeException | UnsatisfiedLinkError e) {
            throw new UserError("the window cannot open on this display; try './apipilot run --demo'", e);
        }
        try {
            Futures.await(closed);
        } finally {
            Reference.reachabilityFence(toolkitLog);
            Platform.exit();
        }
    }

    private static void show(
            Folders folders, Preferences preferences, @Nullable Path session, CompletableFuture<Boolean> closed) {
        try {
            Stage stage = new Stage();
            MainWindow window = new MainWindow(
                    stage, folders, preferences, OllamaAddress.defaults(System.getenv()), new SystemFileDialogs(stage));
            Thread.currentThread()
                    .setUncaughtExceptionHandler(
                            (thread, failure) -> window.background().report(failure));
            stage.setOnHidden(hidden -> closed.complete(true));
            window.show();
            if (Boolean.getBoolean("apipilot.exitWhenShown")) {
                exitOnceDrawn(stage);
            } else if (session != null) {
                window.sessions().open(session);
            }
        } catch (RuntimeException | LinkageError e) {
            closed.completeExceptionally(
                    new UserError("the window cannot open (" + e + "); try './apipilot run --demo'", e));
        }
    }

    /** For the launch benchmark. A frame has been drawn by the time that the next one begins. */
    private static void exitOnceDrawn(Stage stage) {
        new AnimationTimer() {
            private int frames;

            @Override
            public void handle(long now) {
                if (++frames == 2) {
                    stop();
                    System.out.println(Version.PRODUCT + " is ready");
                    stage.hide();
                }
            }
        }.start();
    }
}
