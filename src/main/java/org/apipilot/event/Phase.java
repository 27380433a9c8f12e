package org.apipilot.event;

/** The engine's phases. Validate to Refine repeat. */
public enum Phase {
    LOAD,
    INFER,
    REVIEW,
    VALIDATE,
    PLAN,
    EXECUTE,
    REFINE,
    CLEAN_UP,
    DONE
}
