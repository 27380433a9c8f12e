package org.apipilot.refine;

import java.util.stream.Stream;

/** One way to answer a refused request. */
interface RepairRule {
    /** The requests that are worth trying, the likeliest first; none if the rule does not apply. */
    Stream<Candidate> repairs(Failure failure);
}
