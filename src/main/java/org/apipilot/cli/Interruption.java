package org.apipilot.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** On Ctrl-C or a request to terminate, asks the command to wind up, and holds the process until it has. */
final class Interruption implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final CompletableFuture<Runnable> windUp = new CompletableFuture<>();
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook;
    private volatile boolean requested;

    Interruption(Terminal terminal) {
        hook = new Thread(() -> holdProcess(terminal), "wind-up");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Until this is called nothing has been sent, so the process may simply end. */
    void onInterrupt(Runnable action) {
        windUp.complete(action);
    }

    boolean requested() {
        return requested;
    }

    private void holdProcess(Terminal terminal) {
        requested = true;
        if (!windUp.isDone()) {
            return;
        }
        terminal.note("");
        terminal.note("Interrupted: tidying up.");
        new Thread(windUp.join(), "stop").start();
        try {
            if (!finished.await(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                terminal.error("gave up tidying; 'run --resume' continues the session");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        finished.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The process is already ending, which the hook was waiting to allow.
        }
    }
}
