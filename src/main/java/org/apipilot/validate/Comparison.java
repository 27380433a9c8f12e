package org.apipilot.validate;

import java.util.Optional;
import java.util.function.Predicate;
import org.apipilot.api.Input;
import org.apipilot.refine.ErrorResponse;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;

/**
 * What the answers to a trial and to its control show when read side by side.
 *
 * @param works for a value that mattered, whether a request with another value fared like the trial
 */
record Comparison(Outcome outcome, String reason, Predicate<Exchange> works) {
    /** An answer that holds a record is longer than one that holds none by more than a changed count or id. */
    private static final int SIZE_NOISE = 8;

    enum Outcome {
        MATTERED,
        /** The value failed like the control. */
        REFUSED,
        NO_EFFECT,
        UNCLEAR
    }

    /** @param holdsRecord whether an answer holds the record that the value came from */
    static Comparison of(
            Endpoint target, Input input, Exchange trial, Exchange control, Predicate<Exchange> holdsRecord) {
        if (Answers.noEvidence(trial) || trial.status() >= 500) {
            return unclear(
                    trial.status() == 0
                            ? "The target gave no answer."
                            : "The target answered " + trial.status() + ", which says nothing of the value.");
        }
        if (Answers.noEvidence(control) && !(control.status() == 403 && trial.succeeded())) {
            return unclear("The control answered " + control.status() + ", which says nothing of the value.");
        }
        return trial.succeeded() ? succeeded(trial, control, holdsRecord) : failed(target, input, trial, control);
    }

    private static Comparison succeeded(Exchange trial, Exchange control, Predicate<Exchange> holdsRecord) {
        if (!control.succeeded()) {
            return new Comparison(
                    Outcome.MATTERED,
                    "With the source's value the target succeeded; with the control it answered " + control.status()
                            + ".",
                    Exchange::succeeded);
        }

        if (holdsRecord.test(trial) && !holdsRecord.test(control)) {
            int empty = control.transfer().responseBody().size();
            return new Comparison(
                    Outcome.MATTERED,
                    "The answer holds the source's record, and the control's answer does not.",
                    other ->
                            other.succeeded() && other.transfer().responseBody().size() > empty + SIZE_NOISE);
        }
        return new Comparison(Outcome.NO_EFFECT, "No effect seen: the control succeeded alike.", other -> false);
    }

    private static Comparison failed(Endpoint target, Input input, Exchange trial, Exchange control) {
        if (control.succeeded()) {
            return unclear("The control succeeded, and the source's value drew a " + trial.status() + ".");
        }
        Input blamed = blamed(target, trial).orElse(input);
        boolean blamesIt = blamed(target, trial).equals(Optional.of(input));
        String refusal = new ErrorResponse(control).signature();
        boolean alike = new ErrorResponse(trial).signature().equals(refusal);
        if (alike || (trial.status() == control.status() && (blamesIt || trial.status() == 404))) {
            return trial.status() != 404 && !blamed.inPath() && !blamed.leaf().equals(input.leaf())
                    ? unclear("The server blamed another input, " + blamed + ".")
                    : new Comparison(
                            Outcome.REFUSED, "answered " + trial.status() + ", like the control", other -> false);
        }
        boolean found = control.status() == 404
                && (trial.status() == 409 || ((trial.status() == 400 || trial.status() == 422) && !blamesIt));
        boolean moved = !blamed.equals(input) && blamed(target, control).equals(Optional.of(input));
        if (found || moved) {
            return new Comparison(
                    Outcome.MATTERED,
                    "Progress: the control answered " + control.status() + ", and with the source's value "
                            + (found ? "that became " + trial.status() : "the complaint moved to " + blamed) + ".",
                    other -> other.status() != control.status()
                            || !new ErrorResponse(other).signature().equals(refusal));
        }
        return unclear("The target answered " + trial.status() + " and the control " + control.status()
                + ": neither shows that the value was found.");
    }

    /** The input that an error names first. */
    static Optional<Input> blamed(Endpoint target, Exchange failure) {
        return new ErrorResponse(failure)
                .blamed(target).stream().findFirst().map(blame -> blame.slot().input());
    }

    static Comparison unclear(String reason) {
        return new Comparison(Outcome.UNCLEAR, reason, other -> false);
    }
}
