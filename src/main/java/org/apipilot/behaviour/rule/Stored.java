package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Exchange;

/**
 * A member that a write accepted is there when read back. A value that the server made of it is no fault.
 * Steps: the write, the read after it, and for an update the read before it.
 *
 * @param place where the reads hold the member
 * @param usual what the member read as whatever was sent; else null
 */
public record Stored(Input input, String place, JsonNode usual) implements Rule {
    @Override
    public Judgement judge(List<Exchange> steps) {
        JsonNode sent = steps.get(0).call().value(input);
        if (!steps.stream().allMatch(Exchange::succeeded)
                || sent.isMissingNode()
                || !steps.get(1).json().isContainerNode()) {
            return Judgement.UNCLEAR;
        }
        JsonNode read = Pointers.get(steps.get(1).json(), place);
        boolean unchanged =
                steps.size() > 2 && read.equals(Pointers.get(steps.get(2).json(), place));
        return !Likeness.alike(sent, read)
                        && (Likeness.absent(read)
                                || unchanged
                                || read.toString().equals(usual.toString()))
                ? Judgement.broken(
                        Likeness.shown(place, sent), Likeness.shown(place, read) + (unchanged ? ", as before" : ""))
                : Judgement.KEPT;
    }
}
