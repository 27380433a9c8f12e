package org.apipilot.execute;

import java.util.Optional;

/** What came of trying to send a request. */
public sealed interface Attempt permits Sent, Blocked {
    /** Empty if it was blocked. */
    default Optional<Sent> sent() {
        return this instanceof Sent sent ? Optional.of(sent) : Optional.empty();
    }
}
