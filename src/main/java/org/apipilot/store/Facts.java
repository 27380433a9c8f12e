package org.apipilot.store;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Named values of one kind, in order of first appearance, with a note of which ones the file still lacks. */
final class Facts<V> {
    /** A row to write, or to delete if it has no value. */
    record Change(
            long id, String kind, String name, @Nullable Object value) {}

    private record Row<V>(long id, V value) {}

    private final String kind;
    private final Class<V> type;
    private final LongSupplier ids;
    private final Map<Long, Change> unsaved;
    private final Map<String, Row<V>> rows = new LinkedHashMap<>();
    private long version;

    Facts(String kind, Class<V> type, LongSupplier ids, Map<Long, Change> unsaved) {
        this.kind = kind;
        this.type = type;
        this.ids = ids;
        this.unsaved = unsaved;
    }

    Class<V> type() {
        return type;
    }

    void load(long id, String name, String json) {
        rows.put(name, new Row<>(id, Codec.value(json.getBytes(StandardCharsets.UTF_8), type)));
        version++;
    }

    Optional<V> find(String name) {
        return Optional.ofNullable(rows.get(name)).map(Row::value);
    }

    void put(String name, V value) {
        Row<V> earlier = rows.get(name);
        long id = earlier == null ? ids.getAsLong() : earlier.id();
        rows.put(name, new Row<>(id, value));
        unsaved.put(id, new Change(id, kind, name, value));
        version++;
    }

    void remove(String name) {
        Row<V> removed = rows.remove(name);
        if (removed != null) {
            unsaved.put(removed.id(), new Change(removed.id(), kind, name, null));
            version++;
        }
    }

    void clear() {
        List.copyOf(rows.keySet()).forEach(this::remove);
    }

    /** Gives the same list until a value changes. */
    Supplier<List<V>> list() {
        return cached(() -> rows.values().stream().map(Row::value).toList());
    }

    /** Gives the same map until a value changes. */
    <T> Supplier<Map<String, T>> map(Function<V, T> view) {
        return cached(() -> {
            Map<String, T> byName = new LinkedHashMap<>();
            rows.forEach((name, row) -> byName.put(name, view.apply(row.value())));
            return Collections.unmodifiableMap(byName);
        });
    }

    private <T> Supplier<T> cached(Supplier<T> build) {
        return new Supplier<>() {
            private long builtAt = version;
            private T built = build.get();

            @Override
            public T get() {
                if (builtAt != version) {
                    built = build.get();
                    builtAt = version;
                }
                return built;
            }
        };
    }
}
