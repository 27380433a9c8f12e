package org.apipilot.graph;

import org.apipilot.traffic.Script;

/**
 * A workflow run with valid input.
 *
 * @param script what was sent; it has no steps if the first was blocked
 * @param detail why it failed or was blocked, else empty
 */
public record WorkflowRun(Workflow workflow, Result result, Script script, String detail) {
    /** Blocked means that a step had no value for an input or was not allowed, so the target was not sent. */
    public enum Result {
        SUCCEEDED,
        FAILED,
        BLOCKED
    }
}
