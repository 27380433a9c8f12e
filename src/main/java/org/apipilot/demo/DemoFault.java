package org.apipilot.demo;

import java.util.EnumSet;
import java.util.Set;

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
    USER_LIST_IS_OPEN,
    /** Changing an issue answers with its new title, and keeps the old one. */
    NEW_TITLE_NOT_SAVED,
    /** Changing an issue sets its weight back to the default. */
    CHANGE_RESETS_WEIGHT,
    /** Issues are listed whatever assignee is asked for. */
    ASSIGNEE_FILTER_IGNORED,
    /** A new issue's {@code Location} leaves out its project. */
    LOCATION_LACKS_PROJECT,
    /** Reading an unknown commit answers with a stack trace. */
    MISSING_COMMIT_SHOWS_STACK,
    /** An issue of a private project can be read by the other account. */
    PRIVATE_ISSUE_READABLE,
    /** Asking for a very distant page of users stops the server. */
    DISTANT_PAGE_KILLS_SERVER;

    /** All but the one that stops the server, which would hide the others. */
    public static Set<DemoFault> usual() {
        return EnumSet.complementOf(EnumSet.of(DISTANT_PAGE_KILLS_SERVER));
    }
}
