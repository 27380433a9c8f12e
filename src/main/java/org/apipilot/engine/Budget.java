package org.apipilot.engine;

import java.time.Duration;
import org.apipilot.settings.Settings;

/** The time and requests that a run may still spend. Its clock stands still while the run is paused. */
final class Budget {
    private final Settings.Budget limits;
    private long requests;

    private long spentNanos;
    private long runningSince;
    private boolean running;

    Budget(Settings.Budget limits) {
        this.limits = limits;
    }

    void start() {
        if (!running) {
            running = true;
            runningSince = System.nanoTime();
        }
    }

    void pause() {
        spentNanos = elapsedNanos();
        running = false;
    }

    void renew() {
        requests = 0;

        spentNanos = 0;
        running = false;
    }

    void spend() {
        requests++;
    }

    /**
     * The share of the tighter limit that is gone; 0 without limits.
     *
     * @param reserved requests to keep back for tidying up
     * @param reservedMillis time to keep back for it
     */
    double used(int reserved, long reservedMillis) {
        Duration maxTime = limits.maxTime();
        double byRequests = limits.maxRequests() > 0 ? (requests + reserved) / (double) limits.maxRequests() : 0;
        if (maxTime == null || maxTime.isZero()) {
            return byRequests;
        }
        double reservedNanos = 1e6 * reservedMillis;
        return Math.max(byRequests, (elapsedNanos() + reservedNanos) / maxTime.toNanos());
    }

    private long elapsedNanos() {
        return spentNanos + (running ? System.nanoTime() - runningSince : 0);
    }
}
