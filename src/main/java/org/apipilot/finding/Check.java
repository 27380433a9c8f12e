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
    TIMEOUT,
    LOST_WRITE,
    UNASKED_CHANGE,
    REFUSED_BUT_WRITTEN,
    READ_ONLY_WRITTEN,
    CREATED_NOT_LISTED,
    DELETED_STILL_LISTED,
    WRONG_FILTER,
    WRONG_PAGING,
    WRONG_ORDER,
    WRONG_PARENT,
    BROKEN_LOCATION,
    WRITE_ONLY_EXPOSED,
    STACK_TRACE,
    OTHER_USER_ACCESS,
    SERVER_DOWN;

    /** Whether its findings fail a run only when {@code --fail-on} names it. */
    public boolean warning() {
        return this == INVALID_ACCEPTED || this == VALID_REFUSED;
    }
}
