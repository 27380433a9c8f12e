package org.apipilot.ui.state;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.apipilot.engine.Command;
import org.apipilot.event.OwnResource;
import org.apipilot.session.RunState;
import org.apipilot.session.Session;
import org.apipilot.session.SteppedReplay;
import org.jspecify.annotations.Nullable;

/** An open session as the UI thread sees it. Everything here but {@link #close} returns at once. */
public final class Workspace implements AutoCloseable {
    private static final long POLL_MILLIS = 250;

    private final Session session;
    private final Background background;
    private final Selection selection = new Selection();
    private final Unlocking unlocking = new Unlocking(this);
    private final ObjectProperty<Live> live;
    private final ObjectProperty<Optional<Runnable>> awaitingAccess = new SimpleObjectProperty<>(Optional.empty());
    private final Set<SteppedReplay> unfinishedReplays = ConcurrentHashMap.newKeySet();
    private final AtomicReference<@Nullable Live> undelivered = new AtomicReference<>();
    private final ScheduledExecutorService poller =
            Executors.newSingleThreadScheduledExecutor(work -> Background.daemon(work, "ui-poller"));
    private long seenVersion;
    private Live latest;

    /** Reads the session once, so not for the UI thread. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task ends with the poller, and reports its own failures.
    public Workspace(Session session, Background background) {
        this.session = session;
        this.background = background;
        this.seenVersion = session.version();
        this.latest = Live.of(session, null);
        this.live = new SimpleObjectProperty<>(latest);
        poller.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
    }

    public Session session() {
        return session;
    }

    public Background background() {
        return background;
    }

    public Notices notices() {
        return background.notices();
    }

    public Selection selection() {
        return selection;
    }

    public Unlocking unlocking() {
        return unlocking;
    }

    public Live now() {
        return live.get();
    }

    /** Calls the listener now and whenever the session has changed. */
    public void watch(Consumer<Live> listener) {
        // A change listener would compare whole snapshots for equality.
        live.addListener((InvalidationListener) changed -> listener.accept(live.get()));
        listener.accept(live.get());
    }

    /** What is held up until the user has given credentials. */
    public ObjectProperty<Optional<Runnable>> awaitingAccess() {
        return awaitingAccess;
    }

    /** Runs an action that sends requests. Credentials are never stored, so a reopened session asks for them first. */
    public void whenConnected(Runnable action) {
        if (session.connected()) {
            action.run();
        } else {
            awaitingAccess.set(Optional.of(action));
        }
    }

    /** Sets the engine going, as far as a step, a phase or the end. */
    public void run(Function<Session, CompletableFuture<RunState>> goal) {
        whenConnected(() -> after(goal.apply(session), rested -> {}));
    }

    public void submit(Command command) {
        after(session.submit(command), done -> {});
    }

    public <T> void after(CompletableFuture<T> future, Consumer<T> then) {
        after(future, then, notices()::error);
    }

    /** Goes on, on the UI thread, once the future is complete and {@link #now} shows its effects. */
    public <T> void after(CompletableFuture<T> future, Consumer<T> then, Consumer<String> failed) {
        background.run(
                () -> {
                    poll();
                    try {
                        return future.join();
                    } finally {
                        poll();
                    }
                },
                then,
                failed);
    }

    /** Replays under way, which {@link #close} finishes so that what they created is tidied away. */
    public Set<SteppedReplay> unfinishedReplays() {
        return unfinishedReplays;
    }

    private synchronized void poll() {
        try {
            long version = session.version();
            if (version != seenVersion && !poller.isShutdown()) {
                seenVersion = version;
                latest = Live.of(session, latest);
                if (undelivered.getAndSet(latest) == null) {
                    background.onUi(() -> live.set(undelivered.getAndSet(null)));
                }
            }
        } catch (RuntimeException e) {
            background.report(e);
        }
    }

    /** Blocks. */
    @Override
    public void close() {
        poller.shutdown();
        try {
            // A replay that can no longer be finished must not keep the session open.
            unfinishedReplays.forEach(
                    replay -> replay.finish().handle((result, failure) -> true).join());
            // No clean-up is to come for what was created by hand after the run's end.
            if (session.connected()
                    && session.state() == RunState.DONE
                    && session.snapshot().resources().stream()
                            .anyMatch(record -> record.state() == OwnResource.State.LIVE)) {
                session.submit(new Command.TidyUp())
                        .handle((done, failure) -> true)
                        .join();
            }
        } finally {
            session.close();
        }
    }
}
