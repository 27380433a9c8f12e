package org.apipilot.finding;

/** The kinds of finding. */
public enum Check {
    SERVER_ERROR,
    UNDOCUMENTED_STATUS,
    RESPONSE_SCHEMA,
    CONTENT_TYPE,
    INVALID_ACCEPTED,
    VALID_REFUSED,
    USE_AFTER_DELETE,
    CREATED_NOT_FOUND,
    AUTH_IGNORED,
    TIMEOUT;

    /** Whether its findings fail a run only when {@code --fail-on} names it. */
    public boolean warning() {
        return this == INVALID_ACCEPTED || this == VALID_REFUSED;
    }
}
