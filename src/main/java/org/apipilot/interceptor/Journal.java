package org.apipilot.interceptor;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apipilot.event.Event;
import org.apipilot.event.JournalEntry;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Interceptor;
import org.apipilot.execute.Request;
import org.apipilot.execute.Sent;
import org.apipilot.execute.StepAborted;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Markers;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Trace;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;

/** Stores each write that may create a record before it is sent, and keeps it until its outcome is known. */
public final class Journal implements Interceptor {
    private static final int REMEMBERED = 20_000;

    /**
     * A write that may have left a record.
     *
     * @param trace with the status 0 if there was no answer
     */
    public record Write(long id, Endpoint creator, Trace trace, Markers markers) {}

    private final Ownership ownership;
    private final Consumer<Event> events;
    private final Map<Long, Write> open = new LinkedHashMap<>();
    private final Deque<Write> past = new ArrayDeque<>();
    private final Set<Long> inherited = new HashSet<>();
    private long lastId;

    public Journal(Ownership ownership, Consumer<Event> events) {
        this.ownership = ownership;
        this.events = events;
    }

    /** Takes over a write that an earlier run left open. */
    public void resume(long id, Endpoint creator, Trace trace) {
        open.put(id, new Write(id, creator, trace, Markers.of(creator, trace.draft())));
        inherited.add(id);
        lastId = Math.max(lastId, id);
    }

    @Override
    public Attempt intercept(Request request, Function<Request, Attempt> next) {
        Endpoint endpoint = request.endpoint();
        Draft draft = request.draft();
        boolean chosenName = endpoint.effect().writes()
                && endpoint.effect() != Effect.DELETE
                && endpoint.route().endsInVariable()
                && draft.unique()
                        .contains(endpoint.route().deepest().orElseThrow().input());
        if (endpoint.effect() != Effect.CREATE && !chosenName) {
            return next.apply(request);
        }
        long id = ++lastId;
        events.accept(new Event.WriteBegun(new JournalEntry(id, draft.call(), draft.unique())));
        Attempt attempt;
        try {
            attempt = next.apply(request);
        } catch (StepAborted aborted) {
            // Unless the server went away under it, the write was stopped before it left.
            if (!aborted.fatal()) {
                settle(id);
            }
            throw aborted;
        }
        if (attempt instanceof Sent sent) {
            Write write = new Write(id, endpoint, sent.trace(), Markers.of(endpoint, draft));
            past.add(write);
            if (past.size() > REMEMBERED) {
                past.remove();
            }
            boolean unexplained = sent.succeeded()
                    && !chosenName
                    && ownership.creates(endpoint, sent.exchange(), draft)
                    && (!sent.trace().explained()
                            || (draft.call().body().isArray()
                                    && draft.call().body().size() > 1));
            if (sent.status() == 0 || sent.status() >= 500 || unexplained) {
                open.put(id, write);
                return attempt;
            }
        }
        settle(id);
        return attempt;
    }

    /** The writes whose outcome is not known, oldest first. */
    public List<Write> open() {
        return List.copyOf(open.values());
    }

    /** Every write that is remembered, open or not, oldest first. Even a refused one may have taken effect. */
    public List<Write> all() {
        return Stream.concat(open.values().stream().filter(write -> inherited.contains(write.id())), past.stream())
                .toList();
    }

    public void settle(long id) {
        open.remove(id);
        events.accept(new Event.WriteSettled(id));
    }

    /** After a clean-up, nothing is left to look for. */
    public void clear() {
        open().forEach(write -> settle(write.id()));
        past.clear();
    }
}
