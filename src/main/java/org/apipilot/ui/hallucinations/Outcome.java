package org.apipilot.ui.hallucinations;

import org.apipilot.graph.Status;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;

/** What became of a proposal. Hallucinations come first. */
enum Outcome {
    REJECTED,
    PHANTOM,
    INCONCLUSIVE,
    UNTRIED,
    VALIDATED;

    static Outcome of(Status status) {
        return switch (status) {
            case VALIDATED, REFINED -> VALIDATED;
            case REJECTED -> REJECTED;
            case INCONCLUSIVE -> INCONCLUSIVE;
            case CANDIDATE -> UNTRIED;
        };
    }

    Badge badge() {
        return new Badge(
                Texts.of(this),
                switch (this) {
                    case REJECTED -> Badge.Tone.BAD;
                    case PHANTOM -> Badge.Tone.ODD;
                    case INCONCLUSIVE -> Badge.Tone.WARN;
                    case UNTRIED -> Badge.Tone.PLAIN;
                    case VALIDATED -> Badge.Tone.GOOD;
                });
    }
}
