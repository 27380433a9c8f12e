package org.apipilot.triage;

import java.util.List;
import java.util.function.Function;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;

/**
 * What one finding says about its cause. It depends on no other finding, so a cause keeps its id from run to run.
 *
 * @param key equal for findings of one check that one fix would mend
 * @param shared whether the key names the fault itself, so that the same key on another operation is no news
 * @param parts what this finding adds to the title, such as the members that are null
 * @param title makes the title from the parts of all the cause's findings
 */
record Diagnosis(
        String key, Cause.Side side, boolean shared, List<String> parts, Function<List<String>, String> title) {
    private static final int ID_LENGTH = 6;

    static Diagnosis shared(String key, Cause.Side side, String title) {
        return new Diagnosis(key, side, true, List.of(), parts -> title);
    }

    /** For findings that look alike, though each may have a fault of its own. */
    static Diagnosis alike(String key, Cause.Side side, String title) {
        return new Diagnosis(key, side, false, List.of(), parts -> title);
    }

    static Diagnosis alone(Finding finding, Cause.Side side, String title) {
        return alike(finding.id(), side, title);
    }

    String causeId(Check check) {
        return Words.digest(Words.label(check) + "\n" + key, ID_LENGTH);
    }
}
