package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import org.apipilot.api.Field;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Exchange;

/**
 * What tells one record from the others.
 *
 * @param source where an exchange gives the value
 * @param member where an answer, or an item of a list, holds it
 */
public record Mark(Field source, String member) {
    /** Whether the record is the one that the exchange marks. */
    public boolean on(JsonNode record, Exchange marking) {
        JsonNode value = marking.value(source);
        return !Likeness.absent(value)
                && Pointers.get(record, member)
                        .asText()
                        .strip()
                        .equalsIgnoreCase(value.asText().strip());
    }

    String shown(Exchange marking) {
        return "the record with " + Likeness.shown(member, marking.value(source));
    }
}
