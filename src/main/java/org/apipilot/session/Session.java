package org.apipilot.session;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.apipilot.demo.DemoFault;
import org.apipilot.demo.DemoServer;
import org.apipilot.engine.Command;
import org.apipilot.engine.Engine;
import org.apipilot.event.Event;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.ReplayResult;
import org.apipilot.llm.Advisor;
import org.apipilot.llm.ModelWork;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.report.BaselineFile;
import org.apipilot.report.Decisions;
import org.apipilot.report.Exports;
import org.apipilot.report.Format;
import org.apipilot.report.Results;
import org.apipilot.report.Traffic;
import org.apipilot.resource.Catalog;
import org.apipilot.settings.Generator;
import org.apipilot.settings.Settings;
import org.apipilot.spec.SpecLoader;
import org.apipilot.store.SessionFile;
import org.apipilot.store.Setup;
import org.apipilot.store.TrafficFilter;
import org.apipilot.store.TrafficPage;
import org.apipilot.suite.Suite;
import org.apipilot.teach.Choice;
import org.apipilot.teach.Outcome;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;
import org.apipilot.triage.CheckRules;

/**
 * An engine, its threads and its file. Safe for any thread. Methods marked "blocks" do I/O and throw {@link UserError};
 * the others return at once, and their futures fail with a {@code UserError} for what the user can put right.
 */
public final class Session implements AutoCloseable {
    /** The usual ending of a session file's name. Any name works. */
    public static final String EXTENSION = ".apipilot";

    private static final String DEMO_DOCUMENT = "demo.yaml";

    private final SessionFile file;
    private final Api api;
    private final EngineHost host;
    private final Runner runner;
    private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();
    private final AtomicLong version = new AtomicLong();
    private final AtomicBoolean closed = new AtomicBoolean();

    private Session(SessionFile file, Api api, boolean attended) {
        this.file = file;
        this.api = api;
        host = new EngineHost(file, api, attended, this::publish, this::takeAdvice);
        runner = new Runner(host, file, attended, this::publish, version::incrementAndGet);
    }

    /**
     * Loads the document and starts a connected session in a file that must not exist. Sends nothing to the API. Blocks.
     *
     * @param attended whether a tester is there: runs then pause on arriving at Review
     */
    public static Session create(Path file, Settings settings, Access access, boolean attended) {
        Setup setup = new Setup(Addresses.storable(BaselineFile.loadInto(settings)), null);
        Api api = Inference.load(settings, access);
        new CheckRules(api, settings).requireMatches();
        return start(new Session(SessionFile.create(file, api.bundle(), setup), api, attended), access);
    }

    /** Starts the bundled API and a session on it. The settings' document and base URL are replaced. Blocks. */
    public static Session createDemo(Path file, Settings settings, Set<DemoFault> faults, boolean attended) {
        Setup setup = new Setup(
                Addresses.located(BaselineFile.loadInto(settings).withBaseUrl(""), DEMO_DOCUMENT),
                faults.stream().map(DemoFault::name).sorted().toList());
        Api api = SpecLoader.fromText(DEMO_DOCUMENT, DemoServer.document());
        new CheckRules(api, settings).requireMatches();
        return start(new Session(SessionFile.create(file, api.bundle(), setup), api, attended), Access.NONE);
    }

    private static Session start(Session session, Access access) {
        try {
            session.connectNow(access);
            return session;
        } catch (RuntimeException e) {
            session.discard();
            throw e;
        }
    }

    /** Opens a file and sends nothing. A demo session gets a fresh demo server and is connected; any other is not. Blocks. */
    public static Session open(Path file, boolean attended) {
        Session session = load(file, true, attended);
        try {
            if (session.demo()) {
                session.connectNow(Access.NONE);
            }
            return session;
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    /** Opens a file, unconnected, for exports and replays that leave it untouched. Blocks. */
    public static Session inspect(Path file) {
        return load(file, false, false);
    }

    private static Session load(Path path, boolean writable, boolean attended) {
        SessionFile file = SessionFile.open(path, writable);
        try {
            Api api = SpecLoader.fromBundle(file.document());
            if (file.snapshot().claims().isEmpty()) {
                EdgeGraph.addClaims(new Catalog(api), file.snapshot(), file::accept);
            }
            return new Session(file, api, attended);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Reads a session that is not open, as for a comparison, and leaves its file untouched. Blocks. */
    public static Results read(Path file) {
        try (Session session = inspect(file)) {
            return session.results();
        }
    }

    public Path file() {
        return file.path();
    }

    public Api api() {
        return api;
    }

    public Settings settings() {
        return file.setup().settings();
    }

    public boolean demo() {
        return file.setup().demoFaults() != null;
    }

    /** Whether requests can be sent. Decisions, notes, generators and previews work without. */
    public boolean connected() {
        return host.connected();
    }

    /** Takes fresh credentials for the settings' base URL, pausing a run. A demo session gets its own server. Sends nothing. */
    public CompletableFuture<Void> connect(Access access) {
        return reconfigure(() -> connectNow(access));
    }

    /** The same for another server. The pool and the ownership of resources are not carried over to it. */
    public CompletableFuture<Void> connect(Access access, String baseUrl) {
        return reconfigure(() -> {
            host.change(settings().withBaseUrl(baseUrl));
            host.connect(access);
        });
    }

    private void connectNow(Access access) {
        Optional.ofNullable(file.setup().demoFaults()).ifPresentOrElse(host::connectToDemo, () -> host.connect(access));
    }

    /** Replaces the settings, but for the document, pausing a run. */
    public CompletableFuture<Void> change(Settings settings) {
        return reconfigure(() -> host.change(settings));
    }

    /** Lets the answers of another session's model stand in for this one's, pausing a run. */
    public CompletableFuture<Void> reuse(List<ModelCall> answers) {
        return reconfigure(() -> host.borrow(answers));
    }

    /** Shares the model's answers with other sessions, through the application's cache folder. Call it before any step. */
    public void cacheAnswersIn(Path folder) {
        host.cacheAnswersIn(folder);
    }

    /** How far the language model has come. It works on while the run rests, and {@link #version} does not follow it. */
    public ModelWork modelWork() {
        return host.advisor().map(Advisor::work).orElse(ModelWork.NONE);
    }

    /** Gives up on the question that the language model is answering. */
    public void skipQuestion() {
        host.advisor().ifPresent(Advisor::skip);
        takeAdvice();
    }

    /** Goes on without the language model, until the settings change or the session is opened again. */
    public void cancelQuestions() {
        host.advisor().ifPresent(Advisor::cancel);
        takeAdvice();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It fails only once the session is closed.
    private void takeAdvice() {
        runner.between(() -> {
            host.built().ifPresent(Engine::takeAdvice);
            return true;
        });
    }

    /** Counts the time budget from an earlier moment, such as the launch. Call it before all else. */
    public void startClockAt(Instant start) {
        host.startClockAt(start);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The change waits for the steps under way by itself.
    private CompletableFuture<Void> reconfigure(Runnable change) {
        pause();
        return runner.between(() -> {
            change.run();
            version.incrementAndGet();
            return null;
        });
    }

    /** Does one step. Like the other ways to run, it completes with the state in which the engine came to rest. */
    public CompletableFuture<RunState> step() {
        return runner.pursue(Runner.Goal.STEP);
    }

    /** Runs until the phase changes. */
    public CompletableFuture<RunState> runPhase() {
        return runner.pursue(Runner.Goal.PHASE);
    }

    /** Runs to the end or, when attended, until it arrives at Review. Called in Review, it ends the review and goes on. */
    public CompletableFuture<RunState> runAll() {
        return runner.pursue(Runner.Goal.END);
    }

    /** Starts no more steps. One under way that drags on ends before its next request, and is done again later. */
    public CompletableFuture<RunState> pause() {
        return runner.pursue(Runner.Goal.PAUSE);
    }

    /** Ends the run early, tidying up first. */
    public CompletableFuture<RunState> stop() {
        return runner.pursue(Runner.Goal.STOP);
    }

    /** The phase that the next step belongs to. */
    public Phase phase() {
        return runner.phase();
    }

    public RunState state() {
        return runner.state();
    }

    /** Carries out a command between two steps, also while running. Completes once its effects are on disk. */
    public CompletableFuture<Void> submit(Command command) {
        return submit(List.of(command));
    }

    /** The same for many commands, with one write to disk. */
    public CompletableFuture<Void> submit(List<? extends Command> commands) {
        return handleAll(List.copyOf(commands)).thenRunAsync(file::sync);
    }

    /** Does not wait for the disk, which a new session's first request must not either. */
    CompletableFuture<?> handleAll(List<Command> commands) {
        return use(() -> {
            commands.forEach(this::handle);
            return commands;
        });
    }

    private void handle(Command command) {
        boolean sends = command instanceof Command.Validate
                || command instanceof Command.TryClaim
                || command instanceof Command.Audit
                || command instanceof Command.TidyUp
                || command instanceof Command.RunWorkflow;
        Engine engine = sends ? host.connectedEngine() : host.engine();
        if (command instanceof Command.Continue || command instanceof Command.Retry) {
            file.accept(new Event.Aborted(""));
        }
        engine.handle(command);
    }

    /** Applies the decisions that fit this document, and lists those that do not. */
    public CompletableFuture<TakeOver> takeOver(Decisions decisions) {
        TakeOver sorted = TakeOver.of(decisions, api);
        return submit(sorted.commands()).thenApply(done -> sorted);
    }

    /** Sends a call that the tester edited, within the write mode. */
    public CompletableFuture<Exchange> send(Call call) {
        return use(() -> host.connectedEngine().send(call));
    }

    /**
     * Sends a request that the tester wrote, and learns from it if it succeeds.
     *
     * @param anyway whether the write mode is waived for it
     */
    public CompletableFuture<Outcome> send(Script.Step step, boolean anyway) {
        return use(() -> host.connectedEngine().send(step, anyway));
    }

    /** The engine's best attempt at a request. Sends nothing. */
    public CompletableFuture<Script.Step> draft(String operation) {
        return runner.between(() -> host.engine().draft(operation));
    }

    /** The pooled values that an input could take, those that fit first. Sends nothing. */
    public CompletableFuture<List<Choice>> choices(String operation, Input input) {
        return runner.between(() -> host.engine().choices(operation, input));
    }

    /** Replays a finding, or a workflow that has run, by its id. */
    public CompletableFuture<ReplayResult> replay(String id) {
        return use(() -> host.connectedEngine().replay(id).finish());
    }

    /** Prepares the same replay, to be sent step by step. */
    public CompletableFuture<SteppedReplay> beginReplay(String id) {
        return use(() -> new SteppedReplay(host, id, this));
    }

    /** Values that a generator would give an input. Sends nothing. */
    public CompletableFuture<List<JsonNode>> preview(String operation, Input input, Generator generator) {
        return runner.between(() -> host.engine().preview(operation, input, generator));
    }

    <T> CompletableFuture<T> use(Supplier<T> work) {
        return runner.between(() -> {
            try {
                return work.get();
            } finally {
                runner.restIfIdle();
                version.incrementAndGet();
            }
        });
    }

    /** The session now. Cheap: each list or map in it is the same object as last time unless it has changed. */
    public Snapshot snapshot() {
        return file.snapshot();
    }

    public Results results() {
        return new Results(api, settings(), snapshot());
    }

    /** Grows whenever the snapshot, the run state, the settings or the connection changes. Made for polling. */
    public long version() {
        return version.get();
    }

    /** Tells of each event, on the engine's threads, once the snapshot holds it. The listener must be quick. */
    public void listen(Consumer<Event> listener) {
        listeners.add(listener);
    }

    private void publish(Event event) {
        file.accept(event);
        version.incrementAndGet();
        listeners.forEach(listener -> listener.accept(event));
    }

    /** Blocks. */
    public Optional<Exchange> exchange(long id) {
        return file.find(id);
    }

    /** A page of the request log, oldest first; a limit of 0 only counts. Blocks. */
    public TrafficPage traffic(TrafficFilter filter, long offset, int limit) {
        return file.page(filter, offset, limit);
    }

    /** Blocks. Returns what the user should know of the export, or an empty text. */
    public String export(Format format, Path target) {
        if (target.toAbsolutePath().normalize().equals(file().toAbsolutePath().normalize())) {
            throw new UserError("an export cannot replace the session file itself");
        }
        return format == Format.REST_ASSURED
                ? Suite.write(results(), Traffic.of(file), target)
                : Exports.write(format, results(), Traffic.of(file), target);
    }

    /** Blocks. */
    public String export(Format format, Writer out) throws IOException {
        return Exports.write(format, results(), Traffic.of(file), out);
    }

    /** Closes a session that came to nothing, and deletes its file. Blocks. */
    public void discard() {
        try {
            close();
            Files.deleteIfExists(file());
        } catch (IOException | UserError e) {
            // The caller has the failure to report that made the session worthless; an empty file does no harm.
        }
    }

    /** Pauses, writes what remains and closes the file. It does not tidy up, so the run can be continued. Blocks. */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            try (file;
                    host) {
                runner.close();
            }
        }
    }
}
