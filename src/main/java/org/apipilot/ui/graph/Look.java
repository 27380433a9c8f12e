package org.apipilot.ui.graph;

import org.apipilot.graph.Decision;
import org.apipilot.graph.Status;
import org.apipilot.ui.state.ClaimRow;

/** How a link is drawn. Each look has its own line style, so colour is never the only cue. A merged link takes the first that applies. */
enum Look {
    VALIDATED("Validated", 1.4),
    REFINED("Refined", 2.0, 14, 4),
    /** An untried edge of a proved claim. */
    IMPLIED("Claim proved", 1.1, 9, 2),
    CANDIDATE("Candidate", 1.1, 5, 4),
    INCONCLUSIVE("Inconclusive", 1.4, 1.5, 4),
    REJECTED("Rejected", 1.1, 8, 3, 1.5, 3),
    DECLINED("You rejected", 1.0, 2, 8);

    private final String title;
    private final double width;

    @SuppressWarnings("ImmutableEnumChecker") // Only copies leave.
    private final double[] dashes;

    Look(String title, double width, double... dashes) {
        this.title = title;
        this.width = width;
        this.dashes = dashes;
    }

    static Look of(ClaimRow row) {
        if (row.decision() == Decision.REJECTED) {
            return DECLINED;
        }
        return switch (row.verdict().status()) {
            case VALIDATED -> VALIDATED;
            case REFINED -> REFINED;
            case CANDIDATE ->
                row.claim().status().proved()
                        ? IMPLIED
                        : row.claim().status() == Status.REJECTED ? REJECTED : CANDIDATE;
            case INCONCLUSIVE -> INCONCLUSIVE;
            case REJECTED -> REJECTED;
        };
    }

    String title() {
        return title;
    }

    double width() {
        return width;
    }

    double[] dashes() {
        return dashes.clone();
    }
}
