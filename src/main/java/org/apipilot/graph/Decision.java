package org.apipilot.graph;

/** The tester's word on an edge. */
public enum Decision {
    UNDECIDED,
    ACCEPTED,
    REJECTED
}
