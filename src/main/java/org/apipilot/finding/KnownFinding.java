package org.apipilot.finding;

/**
 * An entry of a baseline. Findings are matched by {@code id} or {@code cause}; the rest is for the reader.
 *
 * @param expected whether a tester marked it as intended behaviour
 */
public record KnownFinding(
        String id, String cause, String operation, Check check, int status, String message, boolean expected) {}
