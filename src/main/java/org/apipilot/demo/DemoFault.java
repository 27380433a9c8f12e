package org.apipilot.demo;

/** The demo's seeded faults. Each can be switched on alone. */
public enum DemoFault {
    /** Searching projects for text with a quote in it answers 500. */
    SEARCH_BREAKS_ON_QUOTE,
    /** Creating an issue with the greatest allowed weight answers 500. */
    GREATEST_WEIGHT_OVERFLOWS,
    /** Reopening an issue answers 202, which the document does not list. */
    REOPEN_ANSWERS_202,
    /** A commit's count of changed lines is text, not an integer. */
    STATS_ARE_TEXT,
    /** Reading an unknown project answers with HTML. */
    MISSING_PROJECT_IS_HTML,
    /** Changing an issue accepts a title that is too long. */
    LONG_TITLE_ACCEPTED,
    /** A deleted issue can still be read. */
    DELETED_ISSUE_READABLE,
    /** A newly created user cannot be read. */
    NEW_USER_NOT_FOUND,
    /** Users are listed without a token. */
    USER_LIST_IS_OPEN
}
