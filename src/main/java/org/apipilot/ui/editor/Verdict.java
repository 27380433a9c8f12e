package org.apipilot.ui.editor;

import java.util.stream.Collectors;
import org.apipilot.common.Words;
import org.apipilot.event.Obstacle;
import org.apipilot.teach.Outcome;
import org.apipilot.traffic.Exchange;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Texts;

/**
 * What came of a step, in words. Bodies can be large, so it is made off the UI thread.
 *
 * @param held whether only the write mode kept it from being sent
 */
record Verdict(Badge badge, String text, boolean held, boolean succeeded, Spread spread) {
    static final Verdict NONE = new Verdict(Badge.NONE, "", false, false, Spread.EMPTY);

    static Verdict of(Outcome outcome) {
        if (outcome instanceof Outcome.Answered answered) {
            Exchange exchange = answered.exchange();
            String faults = answered.faults().stream()
                    .limit(4)
                    .map(fault -> Texts.of(fault.check()) + ": " + Words.clip(fault.message(), 200))
                    .collect(Collectors.joining("\n"));
            boolean learnt = exchange.succeeded()
                    && exchange.purpose() == Exchange.Purpose.MANUAL
                    && !exchange.call().anonymous();
            return new Verdict(
                    faults.isEmpty()
                            ? (exchange.succeeded()
                                    ? new Badge("No fault found", Badge.Tone.GOOD)
                                    : new Badge("Refused, with no fault found", Badge.Tone.PLAIN))
                            : new Badge(Texts.count(answered.faults().size(), "fault"), Badge.Tone.BAD),
                    (faults + (learnt ? "\nFrom now on the run makes its requests like this one." : "")).strip(),
                    false,
                    learnt,
                    Spread.of(exchange).brief());
        }
        Obstacle obstacle = ((Outcome.NotSent) outcome).obstacle();
        return new Verdict(
                new Badge("Not sent", Badge.Tone.WARN),
                Texts.reason(obstacle),
                obstacle.kind() == Obstacle.Kind.HELD,
                false,
                Spread.EMPTY);
    }
}
