package org.apipilot.engine;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs further steps while one waits for the server. Each has a thread to keep its place, but only one runs at a time. Their order
 * follows from the lengths of the waits and not from the clock, so that a run repeats.
 */
final class Turns {
    private static final int MAX_OPEN = 16;

    /** How much of a wait each further step is taken to fill. */
    private static final Duration STEP = Duration.ofMillis(50);

    private static final Duration TICK = Duration.ofMillis(20);

    /** What the engine does for the steps. */
    interface Host {
        /** The next step that may start. */
        Optional<Runnable> next();

        /** Whether the waits are to end early. */
        boolean interrupted();

        /** Runs a wait during which other workers may go on. */
        void unlocked(Runnable wait);

        /** Runs work, on a new thread, as the worker whose turn it is. */
        void asWorker(Runnable work);
    }

    /**
     * @param due when it ends, on its group's count of time
     * @param until when it really ends, by {@link System#nanoTime}
     */
    private record Wait(Duration due, long order, long until, Semaphore turn) {}

    private final Host host;
    private final Map<Thread, Group> groups = new ConcurrentHashMap<>();

    Turns(Host host) {
        this.host = host;
    }

    /** Runs a step, and returns once it and all that started during its waits have ended. */
    void run(Runnable step) {
        new Group().run(step);
    }

    /** Returns once the time has passed or the host interrupts. Outside a step, it only sleeps. */
    void pause(Duration time) {
        Group group = groups.get(Thread.currentThread());
        long until = System.nanoTime() + time.toNanos();
        if (group != null) {
            group.pause(time, until);
            return;
        }
        while (System.nanoTime() - until < 0) {
            LockSupport.parkNanos(until - System.nanoTime());
        }
    }

    /** One worker's step, and those that take turns with it. */
    private final class Group {
        private final Queue<Wait> waits =
                new PriorityQueue<>(Comparator.comparing(Wait::due).thenComparingLong(Wait::order));
        private final Semaphore allEnded = new Semaphore(0);
        private Duration now = Duration.ZERO;
        private long begun;
        private boolean closing;
        private @Nullable Throwable failure;

        void run(Runnable step) {
            take(step);
            closing = true;
            if (!waits.isEmpty()) {
                await(allEnded);
            }
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }

        void pause(Duration time, long until) {
            Wait wait = new Wait(now.plus(time), begun++, until, new Semaphore(0));
            waits.add(wait);
            await(wait.turn());
        }

        private void take(Runnable step) {
            groups.put(Thread.currentThread(), this);
            try {
                step.run();
            } catch (RuntimeException | Error e) {
                failure = e;
            } finally {
                groups.remove(Thread.currentThread());
            }
        }

        private void await(Semaphore turn) {
            Runnable handOver = choose();
            host.unlocked(() -> {
                handOver.run();
                turn.acquireUninterruptibly();
            });
        }

        /** Gives the turn to a new step if no wait is due, and else to the earliest wait, once that has really passed. */
        private Runnable choose() {
            Wait earliest = waits.peek();
            if (earliest == null) {
                return allEnded::release;
            }
            Optional<Runnable> next =
                    closing || waits.size() >= MAX_OPEN || earliest.due().compareTo(now) < 0
                            ? Optional.empty()
                            : next();
            if (next.isPresent()) {
                now = now.plus(STEP);
                Thread thread = new Thread(() -> takeAndPassOn(next.get()), "step");
                thread.setDaemon(true);
                return thread::start;
            }
            waits.remove();
            now = Collections.max(List.of(now, earliest.due()));
            while (System.nanoTime() - earliest.until() < 0 && !host.interrupted()) {
                host.unlocked(
                        () -> LockSupport.parkNanos(Math.min(TICK.toNanos(), earliest.until() - System.nanoTime())));
            }
            return earliest.turn()::release;
        }

        /** A failure must not leave the waiting steps without anyone to wake them. */
        private Optional<Runnable> next() {
            try {
                return failure == null ? host.next() : Optional.empty();
            } catch (RuntimeException | Error e) {
                failure = e;
                return Optional.empty();
            }
        }

        private void takeAndPassOn(Runnable step) {
            host.asWorker(() -> {
                take(step);
                choose().run();
            });
        }
    }
}
