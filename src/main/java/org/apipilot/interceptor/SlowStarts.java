package org.apipilot.interceptor;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Interceptor;
import org.apipilot.execute.RecordReads;
import org.apipilot.execute.Request;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.OwnRecord;

/** Waits for a new record that refuses changes until the server has set it up. */
public final class SlowStarts implements Interceptor {
    private static final Set<Integer> NOT_NOW = Set.of(400, 409, 412, 422, 423, 425, 503);

    private final RecordReads reads;
    private final Polling polling;
    /** The creates whose records are not ready at first. */
    private final Set<String> unreadyAtFirst = new HashSet<>();

    private final Set<String> readyAtOnce = new HashSet<>();

    public SlowStarts(RecordReads reads, Polling polling) {
        this.reads = reads;
        this.polling = polling;
    }

    @Override
    public Attempt intercept(Request request, Function<Request, Attempt> next) {
        Attempt attempt = next.apply(request);
        if (!request.writes() || request.odd() || !(attempt instanceof Sent sent)) {
            return attempt;
        }
        if (NOT_NOW.contains(sent.status()) && becameReady(request, sent)) {
            return next.apply(request);
        }
        sent.trace().created().filter(own -> !own.gone()).ifPresent(own -> {
            if (sent.status() == 202 && Polling.passing(own.state())) {
                unreadyAtFirst.add(own.creator().name());
            }
            if (unreadyAtFirst.contains(own.creator().name())) {
                reads.own(own, false)
                        .flatMap(poll -> polling.await(poll, Polling.PATIENCE))
                        .ifPresent(ready -> Polling.completed(own.trace(), ready));
            }
        });
        return sent;
    }

    /** Whether the refused write's record was still being set up, and now is. */
    private boolean becameReady(Request request, Sent refusal) {
        OwnRecord own = request.endpoint()
                .route()
                .deepest()
                .map(last -> refusal.trace().context().get(last.kind()))
                .map(Anchor::owned)
                .orElse(null);
        if (own == null
                || readyAtOnce.contains(own.creator().name())
                || (own.state().isObject()
                        && Polling.state(own.state()).isEmpty()
                        && !unreadyAtFirst.contains(own.creator().name()))) {
            return false;
        }
        Request poll = reads.own(own, request.essential()).orElse(null);
        Sent now = poll == null ? null : reads.send(poll).orElse(null);
        if (poll == null || now == null || !polling.busy(now)) {
            if (!unreadyAtFirst.contains(own.creator().name())) {
                readyAtOnce.add(own.creator().name());
            }
            return false;
        }
        Optional<Sent> ready = polling.await(
                poll,
                unreadyAtFirst.contains(own.creator().name()) || own.trace().status() == 202
                        ? Polling.PATIENCE
                        : Polling.PATIENCE.dividedBy(2));
        ready.ifPresent(done -> {
            unreadyAtFirst.add(own.creator().name());
            Polling.completed(own.trace(), done);
        });
        return ready.isPresent();
    }
}
