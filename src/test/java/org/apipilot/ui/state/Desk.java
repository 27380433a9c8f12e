package org.apipilot.ui.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.demo.DemoFault;
import org.apipilot.event.Phase;
import org.apipilot.graph.EdgeKey;
import org.apipilot.session.Folders;
import org.apipilot.session.Futures;
import org.apipilot.session.Session;
import org.apipilot.settings.Settings;

/** Stands in for the window: the test's own thread is the UI thread, and runs what is queued for it while it waits. */
public final class Desk implements AutoCloseable {
    public static final String COMMITS = "GET /projects/{id}/repository/commits";
    public static final String COMMIT = COMMITS + "/{sha}";
    public static final EdgeKey HASH = new EdgeKey(COMMITS, Field.body("/*/id"), COMMIT, Input.path("sha"));

    /** Enough requests for verdicts, workflows and findings, and no model to load. */
    public static final Settings QUICK = Settings.of("", "")
            .with(Settings.Models.NO_LLM)
            .with(new Settings.Budget(null, 0, 1, false))
            .without(Settings.Ablation.NO_EMBEDDINGS);

    private final BlockingQueue<Runnable> ui = new LinkedBlockingQueue<>();
    private final Notices notices = new Notices();
    private final List<Workspace> opened = new ArrayList<>();
    private final Background background;
    private final Folders folders;

    public Desk(Path folder) {
        folders = Folders.under(folder);
        background =
                new Background(ui::add, notices, new Failures(folders.logs().resolve("window.log")));
    }

    public Background background() {
        return background;
    }

    public Folders folders() {
        return folders;
    }

    /** A demo session that has been run as far as the phase. */
    public Workspace demoAt(Phase phase) {
        Session session = Session.createDemo(folders.newSession("demo"), QUICK, DemoFault.usual(), true);
        while (session.phase().compareTo(phase) < 0) {
            Futures.await(session.runPhase());
        }
        return watch(session);
    }

    public Workspace watch(Session session) {
        Workspace workspace = new Workspace(session, background);
        opened.add(workspace);
        return workspace;
    }

    public static <M extends ScreenModel> M shown(M model) {
        model.setVisible(true);
        return model;
    }

    /** The text of the notice in view, or nothing. */
    public String notice() {
        return notices.current().getValue().map(Notices.Notice::text).orElse("");
    }

    public void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        try {
            while (!condition.getAsBoolean()) {
                assertThat(System.nanoTime())
                        .as("waiting in vain; the last notice was '%s'", notice())
                        .isLessThan(deadline);
                Optional.ofNullable(ui.poll(20, TimeUnit.MILLISECONDS)).ifPresent(Runnable::run);
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        opened.forEach(Workspace::close);
        background.close();
    }
}
