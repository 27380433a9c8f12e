package org.apipilot.settings;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * How one input gets its values.
 *
 * @param values for {@code FIXED}, the values to choose from; for {@code FILE}, {@link Upload}s; else empty
 */
public record Generator(Strategy strategy, List<JsonNode> values) {
    /** The sources of values. {@code AUTO} leaves the choice to the engine, and {@code OMIT} never sends the input. */
    public enum Strategy {
        AUTO,
        POOL,
        EXAMPLE,
        RULE,
        REALISTIC,
        BOUNDARY,
        MUTATION,
        FIXED,
        FILE,
        LLM,
        OMIT
    }

    public static final Generator AUTO = new Generator(Strategy.AUTO, List.of());
}
