package org.apipilot.finding;

import java.util.List;
import org.apipilot.traffic.Exchange;

/**
 * What came of replaying a workflow or a finding.
 *
 * @param id the workflow's or finding's
 */
public record ReplayResult(String id, Outcome outcome, String detail, List<Exchange> exchanges) {
    /** The first two are for workflows, the next two for findings. */
    public enum Outcome {
        SUCCEEDED,
        FAILED,
        STILL_FAILING,
        FIXED,
        COULD_NOT_RUN
    }
}
