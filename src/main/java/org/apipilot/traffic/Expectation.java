package org.apipilot.traffic;

/** What the document makes of a request as it was sent. */
public enum Expectation {
    /** It is valid, and differs from a request that succeeded only in values that the document allows. */
    ACCEPT,
    /** It breaks the document in one way. */
    REFUSE,
    /** Nothing follows: it may name a resource that does not exist, or break a rule not yet learnt. */
    UNKNOWN
}
