package org.apipilot.behaviour.rule;

import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.traffic.Exchange;

/** A page is no longer than was asked for. Steps: the page. */
public record Limited(Items items, Input size) implements Rule {
    @Override
    public Judgement judge(List<Exchange> steps) {
        if (!Items.readable(steps.get(0))) {
            return Judgement.UNCLEAR;
        }
        int asked = steps.get(0).call().value(size).asInt();
        int given = items.of(steps.get(0)).size();
        return given > asked ? Judgement.broken("at most " + asked + " records", given + " records") : Judgement.KEPT;
    }
}
