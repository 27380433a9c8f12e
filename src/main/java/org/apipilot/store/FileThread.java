package org.apipilot.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apipilot.common.UserError;

/** The one thread that touches a session's file. An interrupt inside H2 would close the file, and nobody can reach this thread to send one. */
final class FileThread {
    /** Work on the file. */
    interface Work<T> {
        T run() throws IOException;
    }

    private final Path file;
    private final ScheduledExecutorService executor = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "session-file");
        thread.setDaemon(true);
        return thread;
    });

    FileThread(Path file) {
        this.file = file;
    }

    /** Runs the work after all that came before, and waits for it, also when interrupted. */
    <T> T read(Work<T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        try {
            executor.execute(() -> {
                try {
                    result.complete(work.run());
                } catch (IOException | RuntimeException | Error e) {
                    result.completeExceptionally(e);
                }
            });
            return result.join();
        } catch (RejectedExecutionException e) {
            throw new UserError("the session " + file + " is closed", e);
        } catch (CompletionException e) {
            throw Database.explain(file, e, false);
        }
    }

    void await(Runnable work) {
        read(() -> {
            work.run();
            return true;
        });
    }

    void start(Runnable work) {
        executor.execute(work);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The work records its own failures.
    void repeat(Runnable work, Duration interval) {
        executor.scheduleWithFixedDelay(work, interval.toMillis(), interval.toMillis(), TimeUnit.MILLISECONDS);
    }

    void end() {
        executor.shutdown();
    }
}
