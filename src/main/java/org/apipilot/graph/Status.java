package org.apipilot.graph;

/** Execution's word on a claim or an edge. */
public enum Status {
    CANDIDATE,
    VALIDATED,
    REJECTED,
    REFINED,
    INCONCLUSIVE;

    /** Whether it is proved or refuted. */
    public boolean settled() {
        return proved() || this == REJECTED;
    }

    public boolean proved() {
        return this == VALIDATED || this == REFINED;
    }
}
