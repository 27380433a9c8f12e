package org.apipilot.session;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.demo.DemoFault;
import org.apipilot.demo.DemoServer;
import org.apipilot.engine.Engine;
import org.apipilot.event.Event;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Snapshot;
import org.apipilot.http.Credentials;
import org.apipilot.http.Vault;
import org.apipilot.llm.Advisor;
import org.apipilot.llm.KnownAnswers;
import org.apipilot.report.BaselineFile;
import org.apipilot.report.Results;
import org.apipilot.settings.Settings;
import org.apipilot.store.SessionFile;
import org.apipilot.store.Setup;
import org.apipilot.traffic.Transport;
import org.apipilot.triage.CheckRules;
import org.jspecify.annotations.Nullable;

/**
 * A session's engine and what it is wired to. The engine is built when first needed, and built anew from the snapshot
 * when the settings or the connection change, which must happen only between steps.
 */
final class EngineHost implements AutoCloseable {
    private final SessionFile file;
    private final Api api;
    private final boolean attended;
    private final Consumer<Event> events;
    private final Vault vault = new Vault();
    private final Runnable adviceArrived;

    private volatile @Nullable Access access;
    private volatile @Nullable AdvisedEngine advised;
    private Transport transport = new Offline();
    private @Nullable DemoServer demo;
    private List<ModelCall> borrowedAnswers = List.of();
    private @Nullable Instant clockStart;
    private @Nullable Path cache;

    EngineHost(SessionFile file, Api api, boolean attended, Consumer<Event> events, Runnable adviceArrived) {
        this.adviceArrived = adviceArrived;
        this.file = file;
        this.api = api;
        this.attended = attended;
        this.events = events;
    }

    boolean connected() {
        return access != null;
    }

    synchronized void borrow(List<ModelCall> answers) {
        discardEngine();
        borrowedAnswers = List.copyOf(answers);
    }

    synchronized void startClockAt(Instant start) {
        clockStart = start;
    }

    synchronized void cacheAnswersIn(Path folder) {
        discardEngine();
        cache = folder;
    }

    Optional<Advisor> advisor() {
        return Optional.ofNullable(advised).map(AdvisedEngine::advisor);
    }

    Optional<Engine> built() {
        return Optional.ofNullable(advised).map(AdvisedEngine::engine);
    }

    Engine engine() {
        return built().orElseGet(this::build);
    }

    Engine connectedEngine() {
        if (!connected()) {
            throw Offline.error();
        }
        return engine();
    }

    private synchronized Engine build() {
        AdvisedEngine current = advised;
        if (current == null) {
            Snapshot snapshot = file.snapshot();
            List<ModelCall> recorded = Stream.concat(borrowedAnswers.stream(), snapshot.modelCalls().stream())
                    .toList();
            current = AdvisedEngine.of(
                    new Results(api, withTimeLeft(file.setup().settings()), snapshot),
                    connected() ? new KnownAnswers(recorded, cache) : null,
                    adviceArrived,
                    transport,
                    file,
                    events,
                    attended);
            advised = current;
        }
        return current.engine();
    }

    private Settings withTimeLeft(Settings settings) {
        Settings.Budget budget = settings.budget();
        if (clockStart == null || budget.maxTime() == null) {
            return settings;
        }
        long left = budget.maxTime()
                .minus(Duration.between(clockStart, Instant.now()))
                .toMillis();
        return settings.with(new Settings.Budget(
                Duration.ofMillis(Math.max(1, left)), budget.maxRequests(), budget.maxIterations(), budget.exhaust()));
    }

    /** Connects to the settings' URL. A demo session logs in as the demo's user, unless other credentials are given. */
    synchronized void connect(Access given) {
        boolean demoUser =
                file.setup().demoFaults() != null && given.credentials().isEmpty();
        Access next = demoUser
                ? new Access(
                        Credentials.of(DemoServer.headers(), null, Map.of()),
                        given.otherUser().isEmpty()
                                ? Credentials.of(DemoServer.otherHeaders(), null, Map.of())
                                : given.otherUser(),
                        given.connection(),
                        List.of())
                : given;
        replaceTransport(next.client(file.setup().settings(), vault));
        access = next;
    }

    /** Starts a demo server, unless this session's is running, and connects to it. */
    synchronized void connectToDemo(List<String> faults) {
        if (demo == null) {
            demo = DemoServer.start(
                    0,
                    Arrays.stream(DemoFault.values())
                            .filter(fault -> faults.contains(fault.name()))
                            .collect(Collectors.toSet()));
            discardEngine();
            file.forgetServer();
            store(file.setup().settings().withBaseUrl(demo.url()));
        }
        connect(Access.NONE);
    }

    synchronized void change(Settings wanted) {
        Settings earlier = file.setup().settings();
        Settings next =
                Addresses.storable(Addresses.located(BaselineFile.loadInto(wanted, earlier.policy()), earlier.spec()));
        new CheckRules(api, next).requireMatches();
        Access current = access;
        replaceTransport(current == null ? new Offline() : current.client(next, vault));
        if (!next.baseUrl().replaceAll("/+$", "").equals(earlier.baseUrl().replaceAll("/+$", ""))) {
            leave(earlier.baseUrl());
        }
        store(next);
    }

    /** Owning record 7 on one server gives no right to record 7 on another. */
    private void leave(String url) {
        Results results = new Results(api, file.setup().settings(), file.snapshot());
        if (file.setup().demoFaults() == null) {
            results.leftBehind()
                    .forEach(resource -> events.accept(new Event.Warned(
                            "left on " + url + ": " + resource.kind() + " " + String.join(", ", resource.names()))));
        }
        file.forgetServer();
    }

    private void store(Settings settings) {
        file.set(new Setup(settings, file.setup().demoFaults()));
    }

    private void replaceTransport(Transport next) {
        discardEngine();
        transport.close();
        transport = next;
    }

    private void discardEngine() {
        AdvisedEngine discarded = advised;
        if (discarded != null) {
            advised = null;
            try (discarded) {
                discarded.engine().pause();
            }
        }
    }

    @Override
    public synchronized void close() {
        try {
            replaceTransport(new Offline());
        } finally {
            Optional.ofNullable(demo).ifPresent(DemoServer::close);
        }
    }
}
