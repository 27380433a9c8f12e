package org.apipilot.graph;

/** The tester's word on a claim or an edge. */
public enum Decision {
    UNDECIDED,
    ACCEPTED,
    REJECTED
}
