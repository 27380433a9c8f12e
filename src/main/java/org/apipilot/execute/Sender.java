package org.apipilot.execute;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apipilot.common.UserError;
import org.apipilot.event.Obstacle;
import org.apipilot.graph.EdgeKey;
import org.apipilot.pool.Addressing;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Trace;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Transport;
import org.jspecify.annotations.Nullable;

/** The one way out: checks each request with the guard, sends it, records it, and reads what it gives. */
public final class Sender {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final String ALIVE_NOTE = "to see whether the server is still there";
    private static final String ADDRESS_NOTE = "to learn which number addresses a new record";

    /** What the engine adds around each request. */
    public interface Hooks {
        /** @throws Halt if the request may not be spent */
        void admit(Exchange.Purpose purpose);

        /** Runs a wait for the network, during which other workers may go on. */
        <T> T waiting(Supplier<T> network);

        /** Whether the tester keeps an edge from being used. */
        boolean barred(EdgeKey edge);

        void exchanged(Exchange exchange);

        void completed(Endpoint endpoint, Sent sent);
    }

    /** A read that has succeeded, and should again unless the server is gone. */
    private record Witness(Endpoint endpoint, Draft draft) {}

    private final Transport transport;
    private final WriteGuard guard;
    private final Ownership ownership;
    private final Pool pool;
    private final Hooks hooks;
    private final ServerHealth health = new ServerHealth();
    private @Nullable Witness witness;
    private long lastId;

    public Sender(Transport transport, WriteGuard guard, Ownership ownership, Pool pool, Hooks hooks, long lastId) {
        this.transport = transport;
        this.guard = guard;
        this.ownership = ownership;
        this.pool = pool;
        this.hooks = hooks;
        this.lastId = lastId;
    }

    public Attempt send(Endpoint endpoint, Draft draft, Exchange.Purpose purpose) {
        return send(endpoint, draft, purpose, Expectation.UNKNOWN, "");
    }

    public Attempt send(
            Endpoint endpoint, Draft draft, Exchange.Purpose purpose, Expectation expectation, String note) {
        boolean asked = purpose == Exchange.Purpose.MANUAL
                || purpose == Exchange.Purpose.REPLAY
                || purpose == Exchange.Purpose.CLEAN_UP;
        Optional<Obstacle> refusal =
                guard.refusal(endpoint, draft).or(() -> asked ? Optional.empty() : health.objection(endpoint.name()));
        if (refusal.isPresent()) {
            return new Blocked(refusal.get());
        }
        if (!asked && health.inDoubt() && !note.equals(ALIVE_NOTE)) {
            awaitWitness();
        }
        // Without its address a resource could not be tidied away, so that read is as necessary as the clean-up.
        hooks.admit(note.equals(ADDRESS_NOTE) ? Exchange.Purpose.CLEAN_UP : purpose);
        List<Transfer> transfers = transfer(endpoint, draft.call());
        Transfer last = transfers.get(transfers.size() - 1);
        if (last.outcome() == Transfer.Outcome.UNSENDABLE) {
            return new Blocked(new Obstacle(Obstacle.Kind.BLOCKED, "The request cannot be sent: " + last.detail(), ""));
        }
        List<Binding> bindings = draft.links().stream().map(Link::binding).toList();
        Exchange exchange = null;
        for (Transfer transfer : transfers) {
            exchange = new Exchange(++lastId, purpose, expectation, note, draft.call(), bindings, transfer);
            hooks.exchanged(exchange);
        }
        Sent sent = read(endpoint, draft, Objects.requireNonNull(exchange));
        health.watch(endpoint, last);
        if (witness == null && sent.succeeded() && endpoint.operation().reads()) {
            witness = new Witness(endpoint, Draft.of(draft.call()));
        }
        if (health.stalled(endpoint, last)) {
            // A resource that the server has locked up would cost every request that names it as much.
            endpoint.route()
                    .deepest()
                    .flatMap(variable -> draft.linked(variable.input()))
                    .flatMap(Value::owner)
                    .ifPresent(OwnRecord::reserve);
        }
        hooks.completed(endpoint, sent);
        sent.trace().created().ifPresent(this::settleAddress);
        return sent;
    }

    /** Reads a new record back by each of its numbers, until one is known to find it. */
    public void settleAddress(OwnRecord owned) {
        Addressing addressing = ownership.addressing();
        for (Addressing.Question question : addressing.questions(owned)) {
            boolean barred = question.draft().links().stream()
                    .anyMatch(link -> hooks.barred(link.edge(question.reader().name())));
            if (!addressing.settled(owned)
                    && !barred
                    && send(
                                    question.reader(),
                                    question.draft().following(List.of(owned.trace())),
                                    Exchange.Purpose.PROBE,
                                    Expectation.UNKNOWN,
                                    ADDRESS_NOTE)
                            instanceof Sent answer) {
                addressing.answer(question, answer.exchange());
            }
        }
    }

    /** Takes in an exchange, also one recorded earlier. */
    public Sent read(Endpoint endpoint, Draft draft, Exchange exchange) {
        Trace trace = ownership.trace(endpoint, draft, exchange.id(), exchange.status());
        // What odd input brings forth is owned and tidied away, but nothing is built on it.
        boolean odd = exchange.purpose() == Exchange.Purpose.VARIANT || exchange.purpose() == Exchange.Purpose.CONTROL;
        boolean replayed =
                exchange.purpose() == Exchange.Purpose.REPRODUCE || exchange.purpose() == Exchange.Purpose.REPLAY;
        if (!exchange.succeeded() || (odd && endpoint.operation().reads())) {
            return new Sent(exchange, trace, List.of());
        }
        List<Value> values = ownership.absorb(endpoint, exchange, trace);
        if (odd || replayed) {
            trace.created().ifPresent(OwnRecord::reserve);
        } else {
            pool.add(endpoint.name(), values);
        }
        return new Sent(exchange, trace, values);
    }

    /** Whether even the quickest of the operation's recent successes took far longer than the server's quickest answer. */
    public boolean slow(String operation) {
        return health.slow(operation);
    }

    public long lastId() {
        return lastId;
    }

    private List<Transfer> transfer(Endpoint endpoint, Call call) {
        try {
            List<Transfer> transfers = hooks.waiting(() -> transport.send(endpoint.operation(), call));
            if (transfers.get(transfers.size() - 1).outcome() != Transfer.Outcome.UNREACHABLE) {
                return transfers;
            }
            if (!hooks.waiting(() -> soon(transport::reachable, Duration.ofMillis(250)))) {
                throw health.gone();
            }
            List<Transfer> again = hooks.waiting(() -> transport.send(endpoint.operation(), call));
            Transfer last = again.get(again.size() - 1);
            if (last.outcome() == Transfer.Outcome.UNREACHABLE) {
                throw new StepAborted("The server cannot be reached: " + last.detail(), true);
            }
            return Stream.concat(transfers.stream().limit(transfers.size() - 1L), again.stream())
                    .toList();
        } catch (UserError e) {
            throw new StepAborted(e.getMessage(), true);
        }
    }

    private void awaitWitness() {
        Witness read = witness;
        if (read != null && !soon(() -> answers(read), Duration.ofSeconds(1))) {
            throw health.gone();
        }
    }

    private boolean answers(Witness read) {
        Attempt attempt = send(read.endpoint(), read.draft(), Exchange.Purpose.PROBE, Expectation.UNKNOWN, ALIVE_NOTE);
        return !(attempt instanceof Sent sent
                && ServerHealth.unavailable(sent.exchange().transfer()));
    }

    private static boolean soon(BooleanSupplier back, Duration interval) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!back.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                return false;
            }
            LockSupport.parkNanos(interval.toNanos());
        }
        return true;
    }
}
