package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Exchange;

/**
 * A read does not give a record that should be out of its reach: one that was deleted, or is another parent's or
 * another user's. One that comes back changed has been marked as deleted. Steps: a rightful read, and the other one.
 *
 * @param key where the reads hold what tells this record from others
 */
public record NotServed(String key) implements Rule {
    @Override
    public Judgement judge(List<Exchange> steps) {
        Exchange rightful = steps.get(0);
        Exchange other = steps.get(1);
        if (!rightful.succeeded() || rightful.json().isEmpty() || !(other.succeeded() || Likeness.refused(other))) {
            return Judgement.UNCLEAR;
        }
        String record = Pointers.parent(key);
        JsonNode mark = Pointers.get(rightful.json(), key);
        boolean same = other.succeeded()
                && !mark.isMissingNode()
                && mark.equals(Pointers.get(other.json(), key))
                && Leaves.agree(Pointers.get(rightful.json(), record), Pointers.get(other.json(), record));
        return same
                ? Judgement.broken("404 or 403", other.status() + " with " + Likeness.shown(key, mark))
                : Judgement.KEPT;
    }
}
