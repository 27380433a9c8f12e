package org.apipilot.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/**
 * A value in the pool, as shown and stored.
 *
 * @param context the resources that it was found under, by kind
 */
public record PoolValue(JsonNode value, Map<String, String> context, long exchange, Standing standing, boolean own) {
    /** How a value has fared. */
    public enum Standing {
        UNTRIED,
        PREFERRED,
        SET_ASIDE
    }
}
