package org.apipilot.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Numbered records whose readers see each write only after a delay. */
final class Replica {
    private record Write(long at, long id, Optional<ObjectNode> record) {}

    private final long lagNanos;
    private final NavigableMap<Long, ObjectNode> primary = new TreeMap<>();
    private final NavigableMap<Long, ObjectNode> copy = new TreeMap<>();
    private final Deque<Write> pending = new ArrayDeque<>();
    private long lastId;

    Replica(Duration lag, long firstId) {
        lagNanos = lag.toNanos();
        lastId = firstId - 1;
    }

    ObjectNode add(ObjectNode record) {
        return put(record.put("id", ++lastId));
    }

    ObjectNode put(ObjectNode record) {
        long id = record.path("id").asLong();
        primary.put(id, record.deepCopy());
        pending.add(new Write(System.nanoTime(), id, Optional.of(record.deepCopy())));
        return record;
    }

    void remove(long id) {
        primary.remove(id);
        pending.add(new Write(System.nanoTime(), id, Optional.empty()));
    }

    /** The records as this request sees them: a GET reads the copy. */
    NavigableMap<Long, ObjectNode> seenBy(Request request) {
        while (!pending.isEmpty() && System.nanoTime() - pending.element().at() >= lagNanos) {
            Write write = pending.remove();
            copy.compute(write.id(), (id, old) -> write.record().orElse(null));
        }
        return request.method().equals("GET") ? copy : primary;
    }

    ObjectNode addressed(Request request, String variable) {
        long id =
                request.path().integer(variable, Long.MIN_VALUE, Long.MAX_VALUE).orElseThrow();
        return Optional.ofNullable(seenBy(request).get(id))
                .orElseThrow(() -> new Refusal(404, "not found"))
                .deepCopy();
    }
}
