package org.apipilot.session;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apipilot.engine.Command;
import org.apipilot.model.Api;
import org.apipilot.model.Call;
import org.apipilot.model.Event;
import org.apipilot.model.Exchange;
import org.apipilot.model.Generator;
import org.apipilot.model.Input;
import org.apipilot.model.ReplayResult;
import org.apipilot.model.Settings;
import org.apipilot.model.Snapshot;
import org.apipilot.report.Decisions;
import org.apipilot.report.Format;
import org.apipilot.report.Results;
import org.apipilot.store.TrafficFilter;
import org.apipilot.store.TrafficPage;

/**
 * An engine, its threads and its file. Safe for any thread. Methods marked "blocks" do I/O and throw {@link UserError};
 * the others return at once, and their futures fail with a {@code UserError} for what the user can put right.
 */
public final class Session implements AutoCloseable {
    /** The usual ending of a session file's name. Any name works. */
    public static final String EXTENSION = ".apipilot";

    private Session() {}

    /**
     * Loads the document and starts a connected session in a file that must not exist. Sends nothing to the API. Blocks.
     *
     * @param attended whether a tester is there: runs then pause on arriving at Review
     */
    public static Session create(Path file, Settings settings, Access access, boolean attended) {
        throw new UnsupportedOperationException();
    }

    /** Starts the bundled API and a session on it. The settings' document and base URL are replaced. Blocks. */
    public static Session createDemo(
            Path file, Settings settings, Set<org.apipilot.demo.DemoFault> faults, boolean attended) {
        throw new UnsupportedOperationException();
    }

    /** Opens a file and sends nothing. A demo session gets a fresh demo server and is connected; any other is not. Blocks. */
    public static Session open(Path file, boolean attended) {
        throw new UnsupportedOperationException();
    }

    /** Reads a session that is not open, as for a comparison, and leaves its file untouched. Blocks. */
    public static Results read(Path file) {
        throw new UnsupportedOperationException();
    }

    public Path file() {
        throw new UnsupportedOperationException();
    }

    public Api api() {
        throw new UnsupportedOperationException();
    }

    public Settings settings() {
        throw new UnsupportedOperationException();
    }

    public boolean demo() {
        throw new UnsupportedOperationException();
    }

    /** Whether requests can be sent. Decisions, notes, generators and previews work without. */
    public boolean connected() {
        throw new UnsupportedOperationException();
    }

    /** Takes fresh credentials for the settings' base URL, pausing a run. Sends nothing. */
    public CompletableFuture<Void> connect(Access access) {
        throw new UnsupportedOperationException();
    }

    /** Replaces the settings, but for the document, pausing a run. */
    public CompletableFuture<Void> change(Settings settings) {
        throw new UnsupportedOperationException();
    }

    /** Does one step. Like the other ways to run, it completes with the state in which the engine came to rest. */
    public CompletableFuture<RunState> step() {
        throw new UnsupportedOperationException();
    }

    /** Runs until the phase changes. */
    public CompletableFuture<RunState> runPhase() {
        throw new UnsupportedOperationException();
    }

    /** Runs to the end or, when attended, until it arrives at Review. Called in Review, it ends the review and goes on. */
    public CompletableFuture<RunState> runAll() {
        throw new UnsupportedOperationException();
    }

    /** Lets the steps under way end, and starts no more. */
    public CompletableFuture<RunState> pause() {
        throw new UnsupportedOperationException();
    }

    /** Ends the run early, tidying up first. */
    public CompletableFuture<RunState> stop() {
        throw new UnsupportedOperationException();
    }

    public RunState state() {
        throw new UnsupportedOperationException();
    }

    /** Carries out a command between two steps, also while running. Completes once its effects are on disk. */
    public CompletableFuture<Void> submit(Command command) {
        throw new UnsupportedOperationException();
    }

    /** The same for many commands, with one write to disk. */
    public CompletableFuture<Void> submit(List<? extends Command> commands) {
        throw new UnsupportedOperationException();
    }

    /** Applies the decisions that fit this document, and lists those that do not. */
    public CompletableFuture<TakeOver> takeOver(Decisions decisions) {
        throw new UnsupportedOperationException();
    }

    /** Sends a call that the tester edited, within the write mode. */
    public CompletableFuture<Exchange> send(Call call) {
        throw new UnsupportedOperationException();
    }

    /** Replays a finding, or a workflow that has run, by its id. */
    public CompletableFuture<ReplayResult> replay(String id) {
        throw new UnsupportedOperationException();
    }

    /** Prepares the same replay, to be sent step by step. */
    public CompletableFuture<SteppedReplay> beginReplay(String id) {
        throw new UnsupportedOperationException();
    }

    /** Values that a generator would give an input. Sends nothing. */
    public CompletableFuture<List<JsonNode>> preview(String operation, Input input, Generator generator) {
        throw new UnsupportedOperationException();
    }

    /** The session now. Cheap: each list or map in it is the same object as last time unless it has changed. */
    public Snapshot snapshot() {
        throw new UnsupportedOperationException();
    }

    public Results results() {
        throw new UnsupportedOperationException();
    }

    /** Grows whenever the snapshot, the run state, the settings or the connection changes. Made for polling. */
    public long version() {
        throw new UnsupportedOperationException();
    }

    /** Tells of each event, on the engine's threads, once the snapshot holds it. The listener must be quick. */
    public void listen(Consumer<Event> listener) {
        throw new UnsupportedOperationException();
    }

    /** Blocks. */
    public Optional<Exchange> exchange(long id) {
        throw new UnsupportedOperationException();
    }

    /** A page of the request log, oldest first; a limit of 0 only counts. Blocks. */
    public TrafficPage traffic(TrafficFilter filter, long offset, int limit) {
        throw new UnsupportedOperationException();
    }

    /** Blocks. */
    public void export(Format format, Path target) {
        throw new UnsupportedOperationException();
    }

    /** Pauses, writes what remains and closes the file. It does not tidy up, so the run can be continued. Blocks. */
    @Override
    public void close() {
        throw new UnsupportedOperationException();
    }
}
