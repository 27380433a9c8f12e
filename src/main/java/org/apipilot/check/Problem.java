package org.apipilot.check;

/**
 * One way in which a value breaks its schema.
 *
 * @param pointer where in the value; for a whole call, the input, such as {@code query:page} or {@code body:/name}.
 *     For {@code required} and {@code additionalProperties} it names the member itself
 */
public record Problem(String pointer, String keyword, String message) {}
