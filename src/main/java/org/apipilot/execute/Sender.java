package org.apipilot.execute;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.apipilot.event.Obstacle;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Trace;
import org.apipilot.pool.Value;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Transport;

/** The one way out: passes each request down a chain of interceptors, sends it, records it, and reads what it gives. */
public final class Sender {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** What the engine adds around each request. */
    public interface Hooks {
        /** @throws StepAborted if the request may not be spent */
        void admit(Request request);

        /** Runs a wait for the network, during which other workers may go on. */
        <T> T waiting(Supplier<T> network);

        void exchanged(Exchange exchange);

        void completed(Endpoint endpoint, Sent sent);
    }

    private final Transport transport;
    private final List<Interceptor> chain = new ArrayList<>();
    private final Ownership ownership;
    private final Pool pool;
    private final Hooks hooks;
    private final ServerHealth health = new ServerHealth();

    private long lastId;

    public Sender(Transport transport, Ownership ownership, Pool pool, Hooks hooks, long lastId) {
        this.transport = transport;

        this.ownership = ownership;
        this.pool = pool;
        this.hooks = hooks;
        this.lastId = lastId;
    }

    /** Adds links to the end of the chain. They are added afterwards because they send through this sender too. */
    public void use(List<Interceptor> interceptors) {
        chain.addAll(interceptors);
    }

    /** Lets each interceptor complete a draft. */
    Draft prepare(Endpoint form, Template template, Draft draft, Set<Input> kept) {
        Draft prepared = draft;
        for (Interceptor interceptor : chain) {
            prepared = interceptor.prepare(form, template, prepared, kept);
        }
        return prepared;
    }

    public Attempt send(Endpoint endpoint, Draft draft, Exchange.Purpose purpose) {
        return send(endpoint, draft, purpose, Expectation.UNKNOWN, "");
    }

    public Attempt send(
            Endpoint endpoint, Draft draft, Exchange.Purpose purpose, Expectation expectation, String note) {
        return send(new Request(endpoint, draft, purpose, expectation, note, purpose == Exchange.Purpose.CLEAN_UP));
    }

    public Attempt send(Request request) {
        return proceed(0, request);
    }

    private Attempt proceed(int link, Request request) {
        return link < chain.size()
                ? chain.get(link).intercept(request, next -> proceed(link + 1, next))
                : deliver(request);
    }

    private Attempt deliver(Request request) {
        Endpoint endpoint = request.endpoint();
        Draft draft = request.draft();
        boolean asked = request.essential()
                || request.purpose() == Exchange.Purpose.MANUAL
                || request.purpose() == Exchange.Purpose.REPLAY;
        Optional<Obstacle> objection = asked ? Optional.empty() : health.objection(endpoint.name());
        if (objection.isPresent()) {
            return new Blocked(objection.get());
        }

        hooks.admit(request);
        List<Transfer> transfers = transfer(endpoint, draft.call());
        Transfer last = transfers.get(transfers.size() - 1);
        if (last.outcome() == Transfer.Outcome.UNSENDABLE) {
            return new Blocked(new Obstacle(Obstacle.Kind.BLOCKED, "The request cannot be sent: " + last.detail(), ""));
        }
        List<Binding> bindings = draft.links().stream().map(Link::binding).toList();
        Exchange exchange = null;
        for (Transfer transfer : transfers) {
            exchange = new Exchange(
                    ++lastId,
                    request.purpose(),
                    request.expectation(),
                    request.note(),
                    draft.call(),
                    bindings,
                    transfer);
            hooks.exchanged(exchange);
        }
        Sent sent = read(endpoint, draft, Objects.requireNonNull(exchange));
        health.watch(endpoint, last);

        if (health.stalled(endpoint, last)) {
            // A resource that the server has locked up would cost every request that names it as much.
            endpoint.route()
                    .deepest()
                    .flatMap(variable -> draft.linked(variable.input()))
                    .flatMap(Value::owner)
                    .ifPresent(OwnRecord::reserve);
        }
        hooks.completed(endpoint, sent);

        return sent;
    }

    /** Takes in an exchange, also one recorded earlier. */
    public Sent read(Endpoint endpoint, Draft draft, Exchange exchange) {
        Trace trace = ownership.trace(endpoint, draft, exchange.id(), exchange.status());
        // A record made from odd input is owned, so that it is deleted later, but its values stay out of the pool.
        boolean odd = exchange.purpose() == Exchange.Purpose.VARIANT || exchange.purpose() == Exchange.Purpose.CONTROL;
        boolean replayed =
                exchange.purpose() == Exchange.Purpose.REPRODUCE || exchange.purpose() == Exchange.Purpose.REPLAY;
        boolean foreignView =
                draft.call().otherUser() || draft.call().parameters().containsKey(Call.LINK);
        if (!exchange.succeeded()
                || (foreignView && endpoint.effect() != Effect.CREATE)
                || (odd && endpoint.operation().reads())) {
            return new Sent(exchange, trace, List.of());
        }
        List<Value> values = ownership.absorb(endpoint, exchange, trace);
        if (odd || replayed || foreignView) {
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
