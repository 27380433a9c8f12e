package org.apipilot.pool;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.event.Event;
import org.apipilot.event.PoolValue;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.wording.Meaning;

/** The values that responses have given, by source and field. Bounded for each field, and in fields for each source. */
public final class Pool {
    private static final int MAX_PER_FIELD = 48;
    private static final int MAX_FIELDS = 400;
    private static final int MAX_ANCESTRY = 14;

    private final Map<String, Map<Field, List<Value>>> bySource = new LinkedHashMap<>();
    private final Map<String, List<PoolValue>> told = new HashMap<>();
    private final Consumer<FieldSlot> firstSeen;

    /** @param firstSeen told of each field when its first value arrives */
    public Pool(Consumer<FieldSlot> firstSeen) {
        this.firstSeen = firstSeen;
    }

    /** Whether the source has answered, even if with nothing. */
    public boolean heardFrom(String source) {
        return bySource.containsKey(source);
    }

    public void add(String source, List<Value> values) {
        Map<Field, List<Value>> fields = bySource.computeIfAbsent(source, name -> new LinkedHashMap<>());
        for (Value value : values) {

            List<Value> bucket = fields.get(value.field());
            if (value.trace().depth() > MAX_ANCESTRY || (bucket == null && fields.size() >= MAX_FIELDS)) {
                continue;
            }
            if (bucket == null) {
                bucket = new ArrayList<>();
                fields.put(value.field(), bucket);
                Schema schema = Schema.of(Json.object().put("type", value.json().isNumber() ? "integer" : "string"));
                firstSeen.accept(new FieldSlot(value.source(), value.field(), schema, "", ""));
            }
            add(bucket, value);
        }
    }

    private static void add(List<Value> bucket, Value value) {
        for (int i = 0; i < bucket.size(); i++) {
            Value known = bucket.get(i);
            if (known.text().equals(value.text()) && sameContext(known, value)) {
                if (!known.live()) {
                    bucket.set(i, value);
                }
                return;
            }
        }
        if (bucket.size() >= MAX_PER_FIELD) {
            makeRoom(bucket);
        }
        bucket.add(value);
    }

    private static boolean sameContext(Value one, Value other) {
        for (Map.Entry<String, Anchor> entry : one.trace().context().entrySet()) {
            Anchor anchor = other.trace().context().get(entry.getKey());
            if (anchor == null || !anchor.text().equals(entry.getValue().text())) {
                return false;
            }
        }
        return true;
    }

    /** Drops the dead values, and else some unproved ones from the middle: the oldest are what most others hang on. */
    private static void makeRoom(List<Value> bucket) {
        bucket.removeIf(value -> !value.live());
        if (bucket.size() > MAX_PER_FIELD * 7 / 8) {
            List<Value> middle = bucket.subList(MAX_PER_FIELD / 2, MAX_PER_FIELD * 3 / 4);
            if (!middle.removeIf(value -> !value.preferred())) {
                middle.clear();
            }
        }
    }

    /** The field's values, oldest first, the set-aside ones too. Not to be held across a request. */
    public List<Value> values(String source, Field field) {
        return bySource.getOrDefault(source, Map.of()).getOrDefault(field, List.of());
    }

    public Set<Field> fields(String source) {
        return Collections.unmodifiableSet(
                bySource.getOrDefault(source, Map.of()).keySet());
    }

    /** Sets aside every listing of a record that has been deleted. */
    public void setAside(Value deleted) {
        boolean anywhere = Meaning.distinctive(deleted.text());
        bySource.forEach((source, fields) -> fields.forEach((field, bucket) -> bucket.stream()
                .filter(value -> value.text().equals(deleted.text())
                        && (anywhere || source.equals(deleted.source()))
                        && sameContext(deleted, value))
                .forEach(Value::setAside)));
    }

    /** An event for each of the given edges' fields whose values have changed since they were last told. */
    public List<Event> changes(List<Edge> edges) {
        List<Event> events = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Edge edge : edges) {
            EdgeKey key = edge.key();
            if (!key.ordersOnly() && seen.add(key.source() + " " + key.field())) {
                List<PoolValue> values = values(key.source(), key.requireField()).stream()
                        .map(Value::describe)
                        .toList();
                if (!values.isEmpty() && !values.equals(told.put(key.source() + " " + key.field(), values))) {
                    events.add(new Event.PoolChanged(key.source(), key.requireField(), values));
                }
            }
        }
        return events;
    }
}
