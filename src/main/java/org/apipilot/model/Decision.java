package org.apipilot.model;

/** The tester's word on an edge. */
public enum Decision {
    UNDECIDED,
    ACCEPTED,
    REJECTED
}
