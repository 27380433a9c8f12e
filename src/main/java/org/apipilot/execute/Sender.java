package org.apipilot.execute;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.model.Binding;
import org.apipilot.model.Call;
import org.apipilot.model.EdgeKey;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Exchange;
import org.apipilot.model.Expectation;
import org.apipilot.model.Obstacle;
import org.apipilot.model.Transfer;
import org.apipilot.model.Transport;
import org.apipilot.model.UserError;
import org.apipilot.model.Words;
import org.apipilot.pool.Addressing;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Owned;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Trace;
import org.apipilot.pool.Value;
import org.apipilot.safety.WriteGuard;

/** The one way out: checks each request with the guard, sends it, records it, and reads what it gives. */
public final class Sender {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final long SLOW_MILLIS = 200;
    private static final long STALL_MILLIS = 1500;
    private static final int MAX_TIMEOUTS = 2;
    private static final int MAX_SILENT_IN_A_ROW = 6;
    private static final int REMEMBERED = 3;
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

    private final Transport transport;
    private final WriteGuard guard;
    private final Ownership ownership;
    private final Pool pool;
    private final Hooks hooks;
    private final Map<String, Long> fastest = new HashMap<>();
    private final Set<String> warm = new HashSet<>();
    private final Map<String, Integer> timeouts = new HashMap<>();
    private final Map<String, Integer> stalls = new HashMap<>();

    private final Deque<Transfer> latest = new ArrayDeque<>();
    private long fastestOfAll = Long.MAX_VALUE;
    private int silentInARow;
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
        Optional<Obstacle> refusal = guard.refusal(endpoint, draft);
        if (refusal.isPresent()) {
            return new Blocked(refusal.get());
        }
        boolean asked = purpose == Exchange.Purpose.MANUAL
                || purpose == Exchange.Purpose.REPLAY
                || purpose == Exchange.Purpose.CLEAN_UP;
        if (!asked && timeouts.getOrDefault(endpoint.name(), 0) >= MAX_TIMEOUTS) {
            return new Blocked(new Obstacle(Obstacle.Kind.REFUSED, "It keeps timing out.", "Raise --timeout."));
        }
        // Once several operations stall, the server is in trouble, and one stall each is enough to show it.
        if (!asked && stalls.getOrDefault(endpoint.name(), 0) >= (stalls.size() > 1 ? 1 : MAX_TIMEOUTS)) {
            return new Blocked(new Obstacle(
                    Obstacle.Kind.REFUSED, "It hangs and then fails.", "Check the server's log for locks."));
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
        watch(endpoint, last);
        boolean hung = last.status() >= 500 || last.outcome() == Transfer.Outcome.TIMED_OUT;

        if (hung
                && last.millis() > STALL_MILLIS
                && last.millis() > 5 * fastestOfAll
                && !endpoint.operation().reads()
                && warm.contains(endpoint.name())) {
            // A resource that the server has locked up would cost every request that names it as much.
            stalls.merge(endpoint.name(), 1, Integer::sum);
            endpoint.route()
                    .deepest()
                    .flatMap(variable -> draft.linked(variable.input()))
                    .flatMap(Value::owner)
                    .ifPresent(Owned::reserve);
        }
        hooks.completed(endpoint, sent);
        sent.trace().created().ifPresent(this::settleAddress);
        return sent;
    }

    /** Reads a new record back by each of its numbers, until one is known to find it. */
    public void settleAddress(Owned owned) {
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
            trace.created().ifPresent(Owned::reserve);
        } else {
            pool.add(endpoint.name(), values);
        }
        return new Sent(exchange, trace, values);
    }

    /** Whether even the operation's quickest success took far longer than the server's quickest answer. */
    public boolean slow(String operation) {
        long quickest = fastest.getOrDefault(operation, 0L);
        return quickest > SLOW_MILLIS && quickest > 5 * fastestOfAll;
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
            awaitServer();
            List<Transfer> again = hooks.waiting(() -> transport.send(endpoint.operation(), call));
            Transfer last = again.get(again.size() - 1);
            if (last.outcome() == Transfer.Outcome.UNREACHABLE) {
                throw new Halt("The server cannot be reached: " + last.detail(), true);
            }
            return Stream.concat(transfers.stream().limit(transfers.size() - 1L), again.stream())
                    .toList();
        } catch (UserError e) {
            throw new Halt(e.getMessage(), true);
        }
    }

    private void watch(Endpoint endpoint, Transfer transfer) {
        latest.add(transfer);
        if (latest.size() > REMEMBERED) {
            latest.remove();
        }
        if (transfer.status() / 100 == 2) {
            // An operation's first answer may only show the server warming up.
            if (!warm.add(endpoint.name())) {
                fastest.merge(endpoint.name(), transfer.millis(), Math::min);
            }
            fastestOfAll = Math.min(fastestOfAll, transfer.millis());
        }
        if (transfer.outcome() != Transfer.Outcome.TIMED_OUT) {
            silentInARow = 0;
            return;
        }
        timeouts.merge(endpoint.name(), 1, Integer::sum);
        if (++silentInARow >= MAX_SILENT_IN_A_ROW) {
            throw gone();
        }
    }

    private void awaitServer() {
        boolean back = hooks.waiting(() -> {
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (!transport.reachable()) {
                if (System.nanoTime() > deadline) {
                    return false;
                }
                LockSupport.parkNanos(Duration.ofMillis(250).toNanos());
            }
            return true;
        });
        if (!back) {
            throw gone();
        }
    }

    private Halt gone() {
        String last = latest.stream()
                .map(transfer -> transfer.method() + " " + Words.clip(transfer.url(), 120))
                .collect(Collectors.joining("; "));
        return new Halt(
                last.isEmpty()
                        ? "The server cannot be reached."
                        : "The server stopped answering. The last requests sent were: " + last,
                true);
    }
}
