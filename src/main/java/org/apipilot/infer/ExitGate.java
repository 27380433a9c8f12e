package org.apipilot.infer;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Makes the process's exit wait for a native call in flight, and lets no other start. Exit tears down native libraries
 * under the threads that still run, which crashes the process.
 */
final class ExitGate implements AutoCloseable {
    private static final long MAX_WAIT_SECONDS = 20;

    // Fair, so that the hook gets its turn between two calls.
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Thread hook = new Thread(this::shut, "embeddings-exit");

    /** A call into native code. */
    interface NativeCall<T, E extends Exception> {
        T run() throws E;
    }

    ExitGate() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    <T, E extends Exception> T pass(NativeCall<T, E> call) throws E {
        lock.lock();
        try {
            return call.run();
        } finally {
            lock.unlock();
        }
    }

    /** Takes the lock for good. */
    private void shut() {
        try {
            lock.tryLock(MAX_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The hook has started, and finds nothing to wait for.
        }
    }
}
