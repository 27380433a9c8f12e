package org.apipilot.behaviour;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apipilot.api.Api;
import org.apipilot.execute.Timers;
import org.apipilot.finding.Check;
import org.apipilot.finding.Oracle;
import org.apipilot.wording.Members;

/** What is known of how far the server's reads lag behind its writes, and the waiting that follows from it. */
public final class Lag {
    private static final Set<Check> COULD_BE_LAG = Set.of(
            Check.LOST_WRITE,
            Check.CREATED_NOT_FOUND,
            Check.USE_AFTER_DELETE,
            Check.CREATED_NOT_LISTED,
            Check.DELETED_STILL_LISTED,
            Check.BROKEN_LOCATION);
    private static final List<Duration> LOOKS =
            List.of(Duration.ofMillis(300), Duration.ofMillis(900), Duration.ofMillis(2800));
    private static final int LOOKS_WHEN_PROMPT = 2;
    private static final Duration LONGEST = Duration.ofSeconds(5);

    private final Timers timers;
    private final boolean documented;
    private Duration delay;
    private boolean prompt;

    /** For a run, which learns as it goes. */
    public Lag(Timers timers, Api api) {
        this.timers = timers;
        this.delay = Duration.ZERO;
        this.documented = Members.describedAsLagging(
                        api.bundle().at("/info/description").asText())
                || api.operations().stream().anyMatch(operation -> Members.describedAsLagging(operation.description()));
    }

    /** For a replay, with what its run had learnt. */
    public Lag(Timers timers, Api api, Oracle oracle) {
        this(timers, api);
        delay = Duration.ofMillis(oracle.lagMillis());
        prompt = true;
    }

    Duration delay() {
        return delay;
    }

    /** Gives the last write time to show, if this server needs that. */
    void settle() {
        if (!delay.isZero()) {
            timers.pause(delay);
        }
    }

    /** Looks until a write shows or patience ends, and gives the last look. */
    <T> T until(Supplier<T> look, Predicate<T> shows) {
        T seen = look.get();
        prompt |= shows.test(seen);
        return again(seen, look, shows, false);
    }

    /** Looks again at a fault that lag could explain. Lists often come from an index that lags when nothing else does. */
    <T> T secondLook(Check check, T seen, Supplier<T> look, Predicate<T> cleared) {
        return COULD_BE_LAG.contains(check) ? again(seen, look, cleared, check == Check.CREATED_NOT_LISTED) : seen;
    }

    private <T> T again(T first, Supplier<T> look, Predicate<T> shows, boolean patient) {
        T seen = first;
        Duration waited = Duration.ZERO;
        for (int i = 0;
                i < (prompt && delay.isZero() && !documented && !patient ? LOOKS_WHEN_PROMPT : LOOKS.size())
                        && !shows.test(seen);
                i++) {
            timers.pause(LOOKS.get(i));
            waited = waited.plus(LOOKS.get(i));
            seen = look.get();
        }
        if (shows.test(seen) && waited.compareTo(delay) > 0) {
            delay = Collections.min(List.of(waited, LONGEST));
        }
        return seen;
    }
}
