package org.apipilot.model;

/** Execution's word on an edge. */
public enum Status {
    CANDIDATE,
    VALIDATED,
    REJECTED,
    REFINED,
    INCONCLUSIVE;

    public boolean proved() {
        return this == VALIDATED || this == REFINED;
    }
}
