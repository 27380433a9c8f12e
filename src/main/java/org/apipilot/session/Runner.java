package org.apipilot.session;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apipilot.common.UserError;
import org.apipilot.engine.Engine;
import org.apipilot.event.Event;
import org.apipilot.event.Phase;
import org.apipilot.store.SessionFile;
import org.jspecify.annotations.Nullable;

/** Steps an engine on threads that are never interrupted, and fits other work in between the steps, in the order asked. */
final class Runner {
    /** How far to go. */
    enum Goal {
        PAUSE,
        STEP,
        PHASE,
        END,
        STOP
    }

    private final EngineHost host;
    private final SessionFile file;
    private final boolean attended;
    private final Consumer<Event> events;
    private final Runnable changed;

    /** Steps share it; other work has it alone. It is fair, so that such work waits for one step at most. */
    private final ReadWriteLock turn = new ReentrantReadWriteLock(true);

    private final ExecutorService queue = Executors.newSingleThreadExecutor(task -> daemon(task, "session-commands"));
    private final ExecutorService workers = Executors.newCachedThreadPool(task -> daemon(task, "session-runner"));
    private final AtomicBoolean abortedForFile = new AtomicBoolean();
    private volatile Goal goal = Goal.PAUSE;
    private volatile @Nullable CompletableFuture<RunState> run;
    private int waiting;

    Runner(EngineHost host, SessionFile file, boolean attended, Consumer<Event> events, Runnable changed) {
        this.host = host;
        this.file = file;
        this.attended = attended;
        this.events = events;
        this.changed = changed;
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    RunState state() {
        if (run != null) {
            return goal == Goal.PAUSE ? RunState.PAUSING : goal == Goal.STOP ? RunState.STOPPING : RunState.RUNNING;
        }
        return phase() == Phase.DONE ? RunState.DONE : RunState.PAUSED;
    }

    Phase phase() {
        return host.built()
                .map(Engine::phase)
                .orElseGet(() -> file.snapshot().progress().phase());
    }

    synchronized CompletableFuture<RunState> pursue(Goal next) {
        CompletableFuture<RunState> current = run;
        if (current == null && (next == Goal.PAUSE || queue.isShutdown())) {
            return CompletableFuture.completedFuture(state());
        }
        if (current == null || goal != Goal.STOP || next == Goal.PAUSE) {
            goal = next;
            tellEngine();
        }
        if (current == null) {
            CompletableFuture<RunState> started = new CompletableFuture<>();
            run = started;
            current = started;
            // Through the queue, so that a decision made just before is in force from the first step.
            queue.execute(() -> workers.execute(() -> drive(started)));
        } else if (next == Goal.STOP) {
            host.built().ifPresent(Engine::stop);
        }
        changed.run();
        return current.copy();
    }

    /** Does the work between two steps, after all work asked for before. A long step is cut short for it. */
    <T> CompletableFuture<T> between(Supplier<T> work) {
        countWaiting(1);
        try {
            return CompletableFuture.supplyAsync(
                    () -> holding(turn.writeLock(), () -> {
                        countWaiting(-1);
                        return work.get();
                    }),
                    queue);
        } catch (RejectedExecutionException e) {
            countWaiting(-1);
            return CompletableFuture.failedFuture(new UserError("the session is closed", e));
        }
    }

    private synchronized void countWaiting(int change) {
        waiting += change;
        tellEngine();
    }

    private void tellEngine() {
        host.built().ifPresent(engine -> engine.awaitPause(goal == Goal.PAUSE || waiting > 0));
    }

    /** Stops the engine's clock unless a run is under way. Only between steps. */
    void restIfIdle() {
        if (run == null) {
            host.built().ifPresent(Engine::pause);
        }
    }

    private void drive(CompletableFuture<RunState> outcome) {
        try {
            Goal pursued;
            do {
                pursued = goal;
                advance(pursued);
            } while (!endRun(pursued));
            outcome.complete(state());
        } catch (RuntimeException | Error e) {
            run = null;
            changed.run();
            outcome.completeExceptionally(e instanceof CompletionException && e.getCause() != null ? e.getCause() : e);
        }
    }

    private synchronized boolean endRun(Goal pursued) {
        if (goal == pursued || goal == Goal.PAUSE) {
            run = null;
            changed.run();
        }
        return run == null;
    }

    private void advance(Goal pursued) {
        if (pursued == Goal.PAUSE) {
            return;
        }
        Phase from = holding(turn.readLock(), () -> host.connectedEngine().phase());
        int count = pursued == Goal.STEP ? 1 : file.setup().settings().workers();
        AtomicBoolean ended = new AtomicBoolean();
        try {
            CompletableFuture.allOf(IntStream.range(0, count)
                            .mapToObj(worker -> CompletableFuture.runAsync(() -> work(pursued, from, ended), workers))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            holding(turn.writeLock(), () -> {
                host.built().ifPresent(Engine::pause);
                return true;
            });
        }
    }

    private void work(Goal pursued, Phase from, AtomicBoolean ended) {
        try {
            boolean more = true;
            while (more && goal == pursued && !ended.get()) {
                more = holding(turn.readLock(), () -> step(pursued, from));
            }
        } finally {
            ended.set(true);
        }
    }

    /** Tells whether another step should follow. */
    private boolean step(Goal pursued, Phase from) {
        Engine engine = host.connectedEngine();
        Optional<UserError> unwritable = file.failure();
        if (unwritable.isPresent() && !abortedForFile.getAndSet(true)) {
            events.accept(new Event.Aborted(unwritable.get().getMessage()));
        }
        if (pursued == Goal.STOP || unwritable.isPresent()) {
            engine.stop();
            return engine.step();
        }
        // Asked before the step, since with several workers another one may have crossed the line.
        Phase phase = engine.phase();
        boolean arrived = phase != from && (pursued == Goal.PHASE || (attended && phase == Phase.REVIEW));
        if (arrived) {
            return false;
        }
        if (phase.compareTo(Phase.REVIEW) < 0) {
            return stepBeforeReview(engine, phase) && pursued != Goal.STEP;
        }
        return engine.step() && pursued != Goal.STEP;
    }

    /** One worker at a time, or a second one could take the step that ends the review. */
    private boolean stepBeforeReview(Engine engine, Phase phase) {
        synchronized (turn) {
            return engine.phase() != phase || engine.step();
        }
    }

    private static <T> T holding(Lock lock, Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    /** Pauses, lets the work asked for so far end, and ends the threads. */
    void close() {
        CompletableFuture<?> rest;
        synchronized (this) {
            rest = CompletableFuture.allOf(pursue(Goal.PAUSE), between(() -> true));
            queue.shutdown();
        }
        rest.handle((state, failure) -> true).join();
        workers.shutdown();
    }
}
