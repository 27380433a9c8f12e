package org.apipilot.ui.state;

import org.apipilot.finding.ReplayResult;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Status;

/** A short word in a colour. The word alone always carries the meaning. */
public record Badge(String text, Tone tone) {
    /** The style sheet gives each its colours. */
    public enum Tone {
        GOOD,
        BAD,
        WARN,
        INFO,
        ODD,
        PLAIN
    }

    public static final Badge NONE = new Badge("", Tone.PLAIN);

    public static Badge of(Status status) {
        return new Badge(
                Texts.of(status),
                switch (status) {
                    case VALIDATED -> Tone.GOOD;
                    case REFINED -> Tone.INFO;
                    case REJECTED -> Tone.BAD;
                    case INCONCLUSIVE -> Tone.WARN;
                    case CANDIDATE -> Tone.PLAIN;
                });
    }

    /** What merely starts accepted stays grey, so that the tester's own decisions stand out. */
    public static Badge of(Decision decision, boolean byTester) {
        return switch (decision) {
            case UNDECIDED -> new Badge("Undecided", Tone.WARN);
            case REJECTED -> new Badge("Rejected", Tone.BAD);
            case ACCEPTED -> new Badge("Accepted", byTester ? Tone.GOOD : Tone.PLAIN);
        };
    }

    public static Badge http(int status) {
        return switch (status / 100) {
            case 0 -> new Badge("No reply", Tone.BAD);
            case 2 -> new Badge(Integer.toString(status), Tone.GOOD);
            case 4 -> new Badge(Integer.toString(status), Tone.WARN);
            case 5 -> new Badge(Integer.toString(status), Tone.BAD);
            default -> new Badge(Integer.toString(status), Tone.PLAIN);
        };
    }

    public static Badge of(ReplayResult.Outcome outcome) {
        return new Badge(
                Texts.of(outcome),
                switch (outcome) {
                    case SUCCEEDED, FIXED -> Tone.GOOD;
                    case FAILED, STILL_FAILING -> Tone.BAD;
                    case COULD_NOT_RUN -> Tone.WARN;
                });
    }
}
