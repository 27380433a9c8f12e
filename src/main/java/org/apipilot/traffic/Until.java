package org.apipilot.traffic;

/**
 * What ended the polling of a job, or of a record that was not ready.
 *
 * @param pointer where the answer holds its state; empty if any 2xx ends the wait
 * @param value the state that it had come to
 */
public record Until(String pointer, String value) {}
