package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Exchange;

/** A {@code readOnly} member does not take the value sent. Steps: the write, and the read after it. */
public record NotSettable(Input input, String place) implements Rule {
    /** A counter that was set has moved on a little by the time it is read. */
    private static final int DRIFT = 3;

    private static final int FAR_FROM_ANY_COUNT = 1000;

    @Override
    public Judgement judge(List<Exchange> steps) {
        if (Likeness.refused(steps.get(0))) {
            return Judgement.KEPT;
        }
        if (!steps.stream().allMatch(Exchange::succeeded)) {
            return Judgement.UNCLEAR;
        }
        JsonNode sent = steps.get(0).call().value(input);
        JsonNode read = Pointers.get(steps.get(1).json(), place);
        boolean counted =
                sent.longValue() > FAR_FROM_ANY_COUNT && Math.abs(read.longValue() - sent.longValue()) <= DRIFT;
        return counted || (!Likeness.absent(read) && Likeness.alike(sent, read))
                ? Judgement.broken(
                        Pointers.leaf(place) + " keeps the server's value", Likeness.shown(place, read) + ", as sent")
                : Judgement.KEPT;
    }
}
