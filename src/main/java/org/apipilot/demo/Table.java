package org.apipilot.demo;

import java.util.Comparator;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** Records numbered from 1, no number used twice. When it is full, the oldest record that is no sample makes room. */
final class Table<T> {
    private final String noun;
    private final int capacity;
    private final NavigableMap<Long, T> samples = new TreeMap<>();
    private final NavigableMap<Long, T> newestFirst = new TreeMap<>(Comparator.reverseOrder());
    private long lastId;

    Table(String noun, int capacity) {
        this.noun = noun;
        this.capacity = capacity;
    }

    T addSample(LongFunction<T> withId) {
        T record = withId.apply(++lastId);
        samples.put(lastId, record);
        return record;
    }

    T add(LongFunction<T> withId) {
        return put(++lastId, withId.apply(lastId));
    }

    T put(long id, T record) {
        (samples.containsKey(id) ? samples : newestFirst).put(id, record);
        if (newestFirst.size() > capacity) {
            newestFirst.pollLastEntry();
        }
        return record;
    }

    Optional<T> find(long id) {
        return Optional.ofNullable(samples.getOrDefault(id, newestFirst.get(id)));
    }

    T get(long id) {
        return find(id).orElseThrow(this::notFound);
    }

    Refusal notFound() {
        return new Refusal(404, noun + " not found");
    }

    boolean isSample(long id) {
        return samples.containsKey(id);
    }

    void remove(long id) {
        if (samples.remove(id) == null && newestFirst.remove(id) == null) {
            throw notFound();
        }
    }

    /** The samples, then the others from the newest: a first page shows both. */
    Stream<T> all() {
        return Stream.concat(samples.values().stream(), newestFirst.values().stream());
    }
}
