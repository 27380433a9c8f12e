package org.apipilot.store;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** A cache that drops what was used longest ago once its values weigh too much. It always keeps the newest. */
final class Lru<K, V> {
    private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);
    private final long capacity;
    private final ToIntFunction<V> weigher;
    private long weight;

    Lru(long capacity, ToIntFunction<V> weigher) {
        this.capacity = capacity;
        this.weigher = weigher;
    }

    synchronized Optional<V> find(K key) {
        return Optional.ofNullable(values.get(key));
    }

    V get(K key, Supplier<V> whenAbsent) {
        return find(key).orElseGet(() -> put(key, whenAbsent.get()));
    }

    synchronized V put(K key, V value) {
        V replaced = values.put(key, value);
        weight += weigher.applyAsInt(value) - (replaced == null ? 0 : weigher.applyAsInt(replaced));
        Iterator<V> oldestFirst = values.values().iterator();
        while (weight > capacity && values.size() > 1) {
            weight -= weigher.applyAsInt(oldestFirst.next());
            oldestFirst.remove();
        }
        return value;
    }
}
