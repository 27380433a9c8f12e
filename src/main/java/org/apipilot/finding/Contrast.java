package org.apipilot.finding;

/** What a correct server would have shown, beside what this one did. Each is one short line. */
public record Contrast(String expected, String actual) {}
