package org.apipilot.settings;

import java.util.List;
import org.apipilot.finding.KnownFinding;
import org.jspecify.annotations.Nullable;

/**
 * Which findings are not to fail a run.
 *
 * @param skip checks that report nothing
 * @param warn checks whose findings are warnings
 * @param baseline the file of known findings; empty for none
 * @param known that file's entries, kept so that the session does without it; null until it has been read
 */
public record Policy(
        List<CheckRule> skip,
        List<CheckRule> warn,
        String baseline,
        @Nullable List<KnownFinding> known) {
    public static final Policy NONE = new Policy(List.of(), List.of(), "", null);

    public Policy with(List<CheckRule> skipped, List<CheckRule> warned) {
        return new Policy(skipped, warned, baseline, known);
    }

    public Policy knowing(List<KnownFinding> entries) {
        return new Policy(skip, warn, baseline, entries);
    }
}
