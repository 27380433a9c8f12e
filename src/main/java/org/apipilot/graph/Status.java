package org.apipilot.graph;

/** Execution's word on a claim or an edge. */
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
