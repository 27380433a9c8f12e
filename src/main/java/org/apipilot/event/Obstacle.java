package org.apipilot.event;

import org.apipilot.api.Input;
import org.apipilot.traffic.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * Why an operation has not been reached.
 *
 * @param advice what the tester could supply or allow
 * @param input the input that has no value, or that the server objected to; null if none is known
 * @param status the status of the refusal that came nearest to success; 0 if there was none
 * @param exchange the id of that refusal; 0 if there was none
 * @param recordKind for a hold that {@code --may-use} releases, the kind to name; else empty
 */
public record Obstacle(
        Kind kind, String reason, String advice, @Nullable Input input, int status, long exchange, String recordKind) {
    /** Excluded by a filter, held for safety, blocked for want of a value, refused by the server, or not yet tried. */
    public enum Kind {
        EXCLUDED,
        HELD,
        BLOCKED,
        REFUSED,
        UNTRIED
    }

    public Obstacle(Kind kind, String reason, String advice) {
        this(kind, reason, advice, null, 0, 0, "");
    }

    /** Whether naming the operation with {@code --allow} would release it. */
    public boolean allowable() {
        return kind == Kind.HELD && advice.contains("--allow");
    }

    public Obstacle at(@Nullable Input concerned) {
        return new Obstacle(kind, reason, advice, concerned, status, exchange, recordKind);
    }

    public Obstacle shownBy(Exchange refusal) {
        return new Obstacle(kind, reason, advice, input, refusal.status(), refusal.id(), recordKind);
    }

    public Obstacle releasedBy(String usableKind) {
        return new Obstacle(kind, reason, advice, input, status, exchange, usableKind);
    }
}
