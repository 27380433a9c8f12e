package org.apipilot.http;

/** A call that HTTP cannot carry, or that would reach another route than its operation's. */
final class Unsendable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsendable(String reason) {
        super(reason, null, false, false);
    }
}
