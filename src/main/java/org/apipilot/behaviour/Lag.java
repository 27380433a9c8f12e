package org.apipilot.behaviour;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.execute.Timers;
import org.apipilot.finding.Check;
import org.apipilot.finding.Oracle;
import org.apipilot.wording.Members;

/**
 * What is known of how far the server's reads lag behind its writes, and the waiting that follows from it. Lists are
 * timed apart, since they often come from an index that lags when nothing else does.
 */
public final class Lag {
    private static final Set<Check> COULD_BE_LAG =
            Set.of(Check.LOST_WRITE, Check.CREATED_NOT_FOUND, Check.USE_AFTER_DELETE, Check.BROKEN_LOCATION);
    private static final Set<Check> COULD_BE_LIST_LAG = Set.of(Check.CREATED_NOT_LISTED, Check.DELETED_STILL_LISTED);
    private static final List<Duration> LOOKS =
            Stream.of(150, 150, 300, 600, 800, 2000).map(Duration::ofMillis).toList();
    private static final int LOOKS_WHEN_PROMPT = 4;
    private static final Duration LONGEST = Duration.ofSeconds(5);

    /** A first read may miss a lag this short, so it is assumed of all kinds. A longer one each kind shows for itself. */
    private static final Duration SHORT = Duration.ofMillis(300);

    /** The sort of read. */
    enum Of {
        RECORD,
        LIST
    }

    private final Timers timers;
    private final Map<String, Lag> byKind = new HashMap<>();

    /** The short delays that any kind has shown. */
    private final Map<Of, Duration> common;

    private final boolean documented;
    private final Map<Of, Duration> delays = new EnumMap<>(Of.class);
    /** Whether any write has shown at once. */
    private final AtomicBoolean prompt;

    /** For a run, which learns as it goes. */
    public Lag(Timers timers, Api api) {
        this.timers = timers;
        this.common = new EnumMap<>(Of.class);
        this.prompt = new AtomicBoolean();
        this.documented = Members.describedAsLagging(
                        api.bundle().at("/info/description").asText())
                || api.operations().stream().anyMatch(operation -> Members.describedAsLagging(operation.description()));
    }

    /** For a replay, with what its run had learnt. */
    public Lag(Timers timers, Api api, Oracle oracle) {
        this(timers, api);
        prompt.set(true);
        if (oracle.lagMillis() > 0) {
            delays.put(Of.RECORD, Duration.ofMillis(oracle.lagMillis()));
        }
    }

    private Lag(Lag server) {
        timers = server.timers;
        documented = server.documented;
        common = server.common;
        prompt = server.prompt;
    }

    /** The lag of one kind of record. Often only a part of a server lags, such as its history. */
    public Lag of(String kind) {
        return byKind.computeIfAbsent(kind, name -> new Lag(this));
    }

    boolean seen() {
        return !delays.isEmpty() || !common.isEmpty();
    }

    Duration delay(Of read) {
        return Stream.of(delays, common)
                .map(known -> known.getOrDefault(read, known.getOrDefault(Of.RECORD, Duration.ZERO)))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Gives the last write time to show in its record, if this server needs that. */
    void settle() {
        settle(Of.RECORD);
    }

    void settle(Of read) {
        if (!delay(read).isZero()) {
            timers.pause(delay(read));
        }
    }

    /** Looks until a write shows or patience ends, and gives the last look. */
    <T> T until(Of read, Supplier<T> look, Predicate<T> shows) {
        return until(read, look, shows, first -> true);
    }

    /** @param mayShowLater whether the first look leaves hope */
    <T> T until(Of read, Supplier<T> look, Predicate<T> shows, Predicate<T> mayShowLater) {
        T seen = look.get();
        prompt.compareAndSet(false, shows.test(seen));
        return mayShowLater.test(seen) ? again(read, seen, look, shows, false) : seen;
    }

    /** Looks again at a fault that lag could explain. */
    <T> T secondLook(Check check, T seen, Supplier<T> look, Predicate<T> cleared) {
        if (COULD_BE_LIST_LAG.contains(check)) {
            return again(Of.LIST, seen, look, cleared, check == Check.CREATED_NOT_LISTED);
        }
        return COULD_BE_LAG.contains(check) ? again(Of.RECORD, seen, look, cleared, false) : seen;
    }

    private <T> T again(Of read, T first, Supplier<T> look, Predicate<T> shows, boolean patient) {
        T seen = first;
        Duration settled = delay(read);
        Duration waited = Duration.ZERO;
        for (int i = 0;
                i < (prompt.get() && !seen() && !documented && !patient ? LOOKS_WHEN_PROMPT : LOOKS.size())
                        && !shows.test(seen);
                i++) {
            timers.pause(LOOKS.get(i));
            waited = waited.plus(LOOKS.get(i));
            seen = look.get();
        }
        if (shows.test(seen) && !waited.isZero()) {
            delays.put(
                    read,
                    Collections.max(List.of(delay(read), Collections.min(List.of(settled.plus(waited), LONGEST)))));
            if (delay(read).compareTo(SHORT) <= 0) {
                common.put(read, delay(read));
            }
        }
        return seen;
    }
}
