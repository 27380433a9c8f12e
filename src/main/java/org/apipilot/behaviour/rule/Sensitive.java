package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.traffic.Exchange;

/**
 * A parameter has some effect, however fuzzy: two values that ask for opposite things do not give the same records in
 * the same order. Steps: the list with one value, and with the other.
 *
 * @param key where a record holds its key
 */
public record Sensitive(Items items, Input input, String key) implements Rule {
    @Override
    public Judgement judge(List<Exchange> steps) {
        if (!steps.stream().allMatch(Items::readable)) {
            return Judgement.UNCLEAR;
        }
        List<JsonNode> one = items.of(steps.get(0), key);
        if (!one.equals(items.of(steps.get(1), key))) {
            return Judgement.KEPT;
        }
        return one.stream().distinct().count() < 2
                ? Judgement.UNCLEAR
                : Judgement.broken(
                        "different answers for " + input.name() + "="
                                + steps.get(0).call().value(input) + " and "
                                + steps.get(1).call().value(input),
                        "the same " + one.size() + " records in the same order");
    }
}
