package org.apipilot.graph;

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
