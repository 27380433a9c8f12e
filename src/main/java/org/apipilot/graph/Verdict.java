package org.apipilot.graph;

import java.util.List;

/**
 * The outcome of a trial.
 *
 * @param reason one sentence on why the status follows; for a refined edge, with its condition
 * @param trials the ids of the exchanges that carried the source's value
 * @param controls the ids of the exchanges that they were compared with
 */
public record Verdict(Status status, String reason, List<Long> trials, List<Long> controls) {
    public static final Verdict UNTRIED = new Verdict(Status.CANDIDATE, "Not tried yet.", List.of(), List.of());

    public static Verdict inconclusive(String reason) {
        return new Verdict(Status.INCONCLUSIVE, reason, List.of(), List.of());
    }
}
