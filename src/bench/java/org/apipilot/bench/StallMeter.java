package org.apipilot.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javafx.application.Platform;

/** Measures how long the UI thread keeps a task waiting, many times a second. */
final class StallMeter implements AutoCloseable {
    private static final long BETWEEN_PROBES_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /**
     * One wait, under what the window was doing when it began.
     *
     * @param busyMillis the UI thread's own processor time meanwhile; the rest is drawing, collecting, or other processes
     */
    record Sample(String activity, double millis, double busyMillis) {}

    private final Queue<Sample> samples = new ConcurrentLinkedQueue<>();
    private volatile String activity = "";
    private volatile boolean closed;

    StallMeter() {
        Thread prober = new Thread(this::probe, "stall-meter");
        prober.setDaemon(true);
        prober.start();
    }

    /** An empty name measures nothing. */
    void measure(String name) {
        activity = name;
    }

    List<Sample> samples() {
        return List.copyOf(samples);
    }

    private void probe() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long ui = CompletableFuture.supplyAsync(() -> Thread.currentThread().getId(), Platform::runLater)
                .join();
        while (!closed) {
            long busy = threads.getThreadCpuTime(ui);
            String during = activity;
            long posted = System.nanoTime();
            long ran = CompletableFuture.supplyAsync(System::nanoTime, Platform::runLater)
                    .join();
            if (!during.isEmpty()) {
                samples.add(new Sample(during, (ran - posted) / 1e6, (threads.getThreadCpuTime(ui) - busy) / 1e6));
            }
            LockSupport.parkNanos(BETWEEN_PROBES_NANOS);
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
