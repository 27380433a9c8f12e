package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Exchange;

/**
 * An address that the server gave leads to the record. Steps: the create, the read at that address, and if there is
 * one, a read that did find the record.
 *
 * @param key where both reads hold the record's key; empty if that is not known
 */
public record Served(String key) implements Rule {
    @Override
    public Judgement judge(List<Exchange> steps) {
        Exchange read = steps.get(1);
        if (!steps.get(0).succeeded() || (steps.size() > 2 && !steps.get(2).succeeded())) {
            return Judgement.UNCLEAR;
        }
        if (Likeness.missing(read)) {
            return Judgement.broken(
                    "the new record", read.status() + " from " + read.transfer().url());
        }
        if (!read.succeeded()) {
            return Judgement.UNCLEAR;
        }
        JsonNode found = key.isEmpty() ? Json.missing() : Pointers.get(read.json(), key);
        JsonNode wanted = Pointers.get(steps.get(steps.size() - 1).json(), key);
        // Another path may lead to something else that has such a key, as a job does.
        boolean samePlace = steps.size() > 2 && collection(read).equals(collection(steps.get(2)));
        return samePlace && found.isValueNode() && !found.equals(wanted)
                ? Judgement.broken(Likeness.shown(key, wanted), Likeness.shown(key, found))
                : Judgement.KEPT;
    }

    private static String collection(Exchange read) {
        return read.transfer().url().replaceFirst("[^/]*$", "");
    }
}
