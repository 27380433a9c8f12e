package org.apipilot.generate;

/** Where the composer looks first for a scalar. */
enum Style {
    /** The document's examples, then the name, then the rules. */
    BEST_GUESS,
    /** Any one of the document's examples. */
    EXAMPLE,
    /** The name, with lifelike people and prose. */
    REALISTIC,
    /** The schema's rules alone. */
    RULE
}
