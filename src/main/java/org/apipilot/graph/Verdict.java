package org.apipilot.graph;

import java.util.List;
import java.util.Objects;

/**
 * The outcome of a trial.
 *
 * @param reason one sentence on why the status follows; for a refined edge, with its condition
 * @param trials the ids of the exchanges that carried the source's value
 * @param controls the ids of the exchanges that they were compared with
 */
public record Verdict(Status status, String reason, List<Long> trials, List<Long> controls, Ground ground) {
    public static final Verdict UNTRIED = new Verdict(Status.CANDIDATE, "Not tried yet.", List.of(), List.of());

    /** What a target did with a value that was not proved there. */
    public enum Ground {
        NONE,
        /** It refused the value as it did the control. */
        REFUSED,
        /** It took a number that another kind of record shares. */
        COINCIDENCE,
        /** It succeeded with the control just as well. */
        NO_EFFECT
    }

    public Verdict {
        // Format 1 has no ground.
        ground = Objects.requireNonNullElse(ground, Ground.NONE);
    }

    public Verdict(Status status, String reason, List<Long> trials, List<Long> controls) {
        this(status, reason, trials, controls, Ground.NONE);
    }

    public static Verdict inconclusive(String reason) {
        return new Verdict(Status.INCONCLUSIVE, reason, List.of(), List.of());
    }

    /** A proof, narrowed by the operations that refuted the same claim. */
    Verdict except(List<String> refusers) {
        return refusers.isEmpty()
                ? this
                : new Verdict(
                        Status.REFINED,
                        reason + " It does not hold for " + String.join(", ", refusers)
                                + ", which refused such values.",
                        trials,
                        controls,
                        Ground.REFUSED);
    }

    public Verdict on(Ground next) {
        return new Verdict(status, reason, trials, controls, next);
    }
}
