package org.apipilot.finding;

import org.apipilot.traffic.Script;
import org.jspecify.annotations.Nullable;

/**
 * A distinct fault.
 *
 * @param id a digest of operation, check, status, normalised message and response structure
 * @param reproducer the shortest workflow and smallest request known to show it
 * @param reruns how often the reproducer was run again
 * @param reproduced how many of those showed the fault
 * @param expected whether the tester marked it as intended behaviour
 * @param contrast null where the message says it all
 * @param oracle null where the reproducer's last answer alone shows the fault
 * @param earlierState a sentence on what must have happened on the server before the fault shows; mostly empty
 */
public record Finding(
        String id,
        String operation,
        Check check,
        int status,
        String message,
        long count,
        Script reproducer,
        int reruns,
        int reproduced,
        boolean expected,
        @Nullable Contrast contrast,
        @Nullable Oracle oracle,
        String earlierState) {
    /** A fault that one answer shows. */
    public Finding(
            String id,
            String operation,
            Check check,
            int status,
            String message,
            long count,
            Script reproducer,
            int reruns,
            int reproduced,
            boolean expected) {
        this(id, operation, check, status, message, count, reproducer, reruns, reproduced, expected, null, null, "");
    }

    public Finding seenAgain() {
        return copy(count + 1, reproducer, reruns, reproduced, expected);
    }

    public Finding with(Script smaller) {
        return copy(count, smaller, reruns, reproduced, expected);
    }

    public Finding rerun(boolean shown) {
        return copy(count, reproducer, reruns + 1, reproduced + (shown ? 1 : 0), expected);
    }

    public Finding markedExpected(boolean mark) {
        return copy(count, reproducer, reruns, reproduced, mark);
    }

    public Finding showing(@Nullable Contrast shown, @Nullable Oracle judged) {
        return new Finding(
                id,
                operation,
                check,
                status,
                message,
                count,
                reproducer,
                reruns,
                reproduced,
                expected,
                shown,
                judged,
                earlierState);
    }

    public Finding dependingOn(String state) {
        return new Finding(
                id,
                operation,
                check,
                status,
                message,
                count,
                reproducer,
                reruns,
                reproduced,
                expected,
                contrast,
                oracle,
                state);
    }

    private Finding copy(long seen, Script script, int tries, int shown, boolean mark) {
        return new Finding(
                id,
                operation,
                check,
                status,
                message,
                seen,
                script,
                tries,
                shown,
                mark,
                contrast,
                oracle,
                earlierState);
    }
}
