package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apipilot.api.Input;
import org.apipilot.pool.Link;

/**
 * Values to send together, and how likely they are.
 *
 * @param fixed values that come with them and have no field of their own
 */
record Guess(List<Link> links, Map<Input, JsonNode> fixed, double score) {
    Guess(List<Link> links, double score) {
        this(links, Map.of(), score);
    }

    /** Equal for guesses that make the same request. */
    String key() {
        return fixed
                + links.stream()
                        .map(link -> link.input() + "=" + link.value().text())
                        .collect(Collectors.joining(" "));
    }
}
