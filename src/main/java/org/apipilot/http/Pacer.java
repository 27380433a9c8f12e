package org.apipilot.http;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Spaces out the requests of all threads: by the rate limit, and when the server asks for a pause. */
final class Pacer {
    private final long interval;
    private final CountDownLatch closed = new CountDownLatch(1);
    private long next = System.nanoTime();

    Pacer(double requestsPerSecond) {
        interval = requestsPerSecond > 0 ? (long) Math.min(1e9 / requestsPerSecond, 1e15) : 0;
    }

    /** Waits for the caller's turn; false if the client was closed or the thread interrupted first. */
    boolean awaitTurn() {
        try {
            return !closed.await(reserve(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private synchronized long reserve() {
        long now = System.nanoTime();
        long wait = Math.max(0, next - now);
        next = now + wait + interval;
        return wait;
    }

    synchronized void pause(Duration duration) {
        long now = System.nanoTime();
        next = now + Math.max(next - now, duration.toNanos());
    }

    void close() {
        closed.countDown();
    }

    /** The wait that a {@code Retry-After} header asks for, in seconds or as a date (RFC 9110, section 10.2.3). */
    static Optional<Duration> retryAfter(String value, Instant now) {
        if (value.matches("\\d+(\\.\\d+)?")) {
            return Optional.of(Duration.ofMillis((long) (Double.parseDouble(value) * 1000)));
        }
        try {
            Duration wait = Duration.between(
                    now,
                    ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME)
                            .toInstant());
            return Optional.of(wait.isNegative() ? Duration.ZERO : wait);
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
