package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Exchange;

/**
 * A write leaves alone what it had no business with. Steps: a read, the write, and the same read again.
 *
 * @param place the member to watch; empty to watch only that the record stays
 */
public record Unchanged(String place, After after) implements Rule {
    /** The writes of which the rule speaks. */
    public enum After {
        SUCCESS,
        REFUSAL,
        EITHER
    }

    @Override
    public Judgement judge(List<Exchange> steps) {
        Exchange write = steps.get(1);
        Exchange again = steps.get(2);
        boolean applies =
                write.succeeded() ? after != After.REFUSAL : Likeness.refused(write) && after != After.SUCCESS;
        if (!applies || !steps.get(0).succeeded() || !(again.succeeded() || Likeness.missing(again))) {
            return Judgement.UNCLEAR;
        }
        if (place.isEmpty()) {
            return again.succeeded()
                    ? Judgement.KEPT
                    : Judgement.broken("the record is still there", "it gives " + again.status());
        }
        JsonNode before = Pointers.get(steps.get(0).json(), place);
        JsonNode now = Pointers.get(again.json(), place);
        if (!again.succeeded()) {
            return Judgement.UNCLEAR;
        }
        return now.equals(before)
                        || (Likeness.absent(now)
                                ? Likeness.alike(before, now)
                                : now.isArray() && now.size() == before.size() && Likeness.alike(before, now))
                ? Judgement.KEPT
                : Judgement.broken(Likeness.shown(place, before) + ", as before", Likeness.shown(place, now));
    }
}
