package org.apipilot.wording;

import java.util.Map;

/** Actions whose name says that another must have come first. */
public final class Opposites {
    private static final Map<String, String> UNDOES = Map.of(
            "stop",
            "start",
            "resume",
            "pause",
            "reopen",
            "close",
            "disable",
            "enable",
            "deactivate",
            "activate",
            "restore",
            "archive",
            "release",
            "reserve",
            "refund",
            "pay",
            "reject",
            "submit",
            "approve",
            "submit");

    private Opposites() {}

    /** {@code close} for {@code reopen}, {@code lock} for {@code unlock}; empty if the verb presupposes nothing. */
    public static String presupposedBy(String verb) {
        return UNDOES.getOrDefault(verb, verb.startsWith("un") ? verb.substring(2) : "");
    }
}
