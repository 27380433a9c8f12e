package org.apipilot.event;

import java.util.List;
import java.util.Map;

/**
 * Something that this session created.
 *
 * @param exchange the id of the exchange that created it
 * @param names the values by which it can be addressed
 * @param context the resources that it was created under, by kind
 * @param detail why it was left behind, else empty
 */
public record OwnResource(
        long exchange,
        String operation,
        String kind,
        List<String> names,
        Map<String, String> context,
        State state,
        String detail) {
    /** Whether it is still on the server. */
    public enum State {
        LIVE,
        DELETED,
        LEFT_BEHIND
    }

    public OwnResource in(State next, String why) {
        return new OwnResource(exchange, operation, kind, names, context, next, why);
    }
}
