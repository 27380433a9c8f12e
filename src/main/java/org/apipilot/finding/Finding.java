package org.apipilot.finding;

import org.apipilot.traffic.Script;

/**
 * A distinct fault.
 *
 * @param id a digest of operation, check, status, normalised message and response structure
 * @param reproducer the shortest workflow and smallest request known to show it
 * @param reruns how often the reproducer was run again
 * @param reproduced how many of those showed the fault
 * @param expected whether the tester marked it as intended behaviour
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
        boolean expected) {
    public Finding seenAgain() {
        return new Finding(id, operation, check, status, message, count + 1, reproducer, reruns, reproduced, expected);
    }

    public Finding with(Script smaller) {
        return new Finding(id, operation, check, status, message, count, smaller, reruns, reproduced, expected);
    }

    public Finding rerun(boolean shown) {
        return new Finding(
                id,
                operation,
                check,
                status,
                message,
                count,
                reproducer,
                reruns + 1,
                reproduced + (shown ? 1 : 0),
                expected);
    }

    public Finding markedExpected(boolean mark) {
        return new Finding(id, operation, check, status, message, count, reproducer, reruns, reproduced, mark);
    }
}
