package org.apipilot.event;

/**
 * Why an operation has not been reached.
 *
 * @param advice what the tester could supply or allow
 */
public record Obstacle(Kind kind, String reason, String advice) {
    /** Excluded by a filter, held for safety, blocked for want of a value, refused by the server, or not yet tried. */
    public enum Kind {
        EXCLUDED,
        HELD,
        BLOCKED,
        REFUSED,
        UNTRIED
    }
}
