package org.apipilot.ui.state;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs work off the UI thread and hands the result, or one line on the failure, back to it. */
public final class Background implements AutoCloseable {
    private final ExecutorService workers = Executors.newCachedThreadPool(work -> daemon(work, "ui-worker"));
    private final Executor ui;
    private final Notices notices;
    private final Failures failures;

    public Background(Executor ui, Notices notices, Failures failures) {
        this.ui = ui;
        this.notices = notices;
        this.failures = failures;
    }

    static Thread daemon(Runnable work, String name) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    public Notices notices() {
        return notices;
    }

    public <T> void run(Supplier<T> work, Consumer<T> then) {
        run(work, then, notices::error);
    }

    public <T> void run(Supplier<T> work, Consumer<T> then, Consumer<String> failed) {
        if (workers.isShutdown()) {
            return;
        }
        workers.execute(() -> {
            try {
                T result = work.get();
                ui.execute(() -> then.accept(result));
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
                String message = failures.explain(e);
                ui.execute(() -> failed.accept(message));
            }
        });
    }

    /** Does work that has no result, and says so when it is done. */
    public void perform(Runnable work, String confirmation) {
        run(
                () -> {
                    work.run();
                    return confirmation;
                },
                notices::inform);
    }

    /** Shows a failure that nothing else caught. For any thread. */
    public void report(Throwable failure) {
        run(() -> failures.explain(failure), notices::error);
    }

    void onUi(Runnable action) {
        ui.execute(action);
    }

    /** Interrupts nothing: an interrupt inside database I/O would close the session's file. */
    @Override
    public void close() {
        workers.shutdown();
    }
}
