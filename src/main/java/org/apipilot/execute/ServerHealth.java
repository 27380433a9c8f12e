package org.apipilot.execute;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.common.Words;
import org.apipilot.event.Obstacle;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Transfer;

/** What the answers so far say of the server's health, and of each operation's speed. */
final class ServerHealth {
    private static final long SLOW_MILLIS = 200;
    private static final long STALL_MILLIS = 1500;
    private static final int MAX_TIMEOUTS = 2;
    private static final int MAX_SILENT_IN_A_ROW = 6;
    private static final int REMEMBERED = 3;

    private final Map<String, Deque<Long>> recentMillis = new HashMap<>();
    private final Set<String> warm = new HashSet<>();
    private final Map<String, Integer> timeouts = new HashMap<>();
    private final Map<String, Integer> stalls = new HashMap<>();
    private final Deque<Transfer> latest = new ArrayDeque<>();
    private long fastestOfAll = Long.MAX_VALUE;
    private int silentInARow;
    private int unavailableInARow;

    /** How a dead server looks from behind a proxy, which still accepts connections. */
    static boolean unavailable(Transfer transfer) {
        return (transfer.outcome() == Transfer.Outcome.BROKEN && transfer.status() == 0)
                || (transfer.status() >= 502 && transfer.status() <= 504);
    }

    /** Why the operation is not worth the wait, if it is not. */
    Optional<Obstacle> objection(String operation) {
        if (timeouts.getOrDefault(operation, 0) >= MAX_TIMEOUTS) {
            return Optional.of(new Obstacle(Obstacle.Kind.REFUSED, "It keeps timing out.", "Raise --timeout."));
        }
        // Once several operations stall, the server is in trouble, and one stall each is enough to show it.
        return stalls.getOrDefault(operation, 0) >= (stalls.size() > 1 ? 1 : MAX_TIMEOUTS)
                ? Optional.of(new Obstacle(
                        Obstacle.Kind.REFUSED, "It hangs and then fails.", "Check the server's log for locks."))
                : Optional.empty();
    }

    /** @throws StepAborted if too many requests in a row have timed out */
    void watch(Endpoint endpoint, Transfer transfer) {
        // What brought the server down was sent before the first failure, or was that request.
        if (unavailableInARow == 0 || !unavailable(transfer)) {
            remember(latest, transfer);
        }
        unavailableInARow = unavailable(transfer) ? unavailableInARow + 1 : 0;
        if (transfer.status() / 100 == 2) {
            // An operation's first answer may only show the server warming up.
            if (!warm.add(endpoint.name())) {
                remember(recentMillis.computeIfAbsent(endpoint.name(), name -> new ArrayDeque<>()), transfer.millis());
            }
            fastestOfAll = Math.min(fastestOfAll, transfer.millis());
        }
        if (transfer.outcome() != Transfer.Outcome.TIMED_OUT) {
            silentInARow = 0;
            return;
        }
        timeouts.merge(endpoint.name(), 1, Integer::sum);
        if (++silentInARow >= MAX_SILENT_IN_A_ROW) {
            throw gone();
        }
    }

    /** Whether a write that used to work has hung and then failed, which is also held against the operation. */
    boolean stalled(Endpoint endpoint, Transfer transfer) {
        boolean stalled = (transfer.status() >= 500 || transfer.outcome() == Transfer.Outcome.TIMED_OUT)
                && transfer.millis() > STALL_MILLIS
                && transfer.millis() > 5 * fastestOfAll
                && !endpoint.operation().reads()
                && warm.contains(endpoint.name());
        if (stalled) {
            stalls.merge(endpoint.name(), 1, Integer::sum);
        }
        return stalled;
    }

    private static <T> void remember(Deque<T> recent, T newest) {
        recent.add(newest);
        if (recent.size() > REMEMBERED) {
            recent.remove();
        }
    }

    /** Only its last few successes count, since an operation may grow slow as the server fills. */
    boolean slow(String operation) {
        Deque<Long> recent = recentMillis.get(operation);
        long quickest = recent == null ? 0 : Collections.min(recent);
        return quickest > SLOW_MILLIS && quickest > 5 * fastestOfAll;
    }

    StepAborted gone() {
        String last = latest.stream()
                .map(transfer -> transfer.method() + " " + Words.clip(transfer.url(), 120))
                .collect(Collectors.joining("; "));
        return new StepAborted(
                last.isEmpty()
                        ? "The server cannot be reached."
                        : "The server stopped answering. The last requests sent were: " + last,
                true);
    }
}
