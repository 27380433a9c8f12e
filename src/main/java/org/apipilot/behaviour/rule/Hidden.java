package org.apipilot.behaviour.rule;

import java.util.List;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Members;

/** An answer does not show a {@code writeOnly} member. Steps: the answer. */
public record Hidden(String member) implements Rule {
    @Override
    public Judgement judge(List<Exchange> steps) {
        if (!steps.get(0).succeeded()) {
            return Judgement.UNCLEAR;
        }
        return steps.get(0).json().findValues(member).stream().anyMatch(Members::reveals)
                ? Judgement.broken("no value for " + member, member + " is in the answer")
                : Judgement.KEPT;
    }
}
