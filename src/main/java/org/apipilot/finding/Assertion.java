package org.apipilot.finding;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * How to tell from a reproducer's answers whether a fault of behaviour is still there.
 *
 * @param rule a {@code behaviour.Rule} as JSON
 * @param steps the steps that the rule judges, by exchange id, in the order in which it takes them
 * @param lagging whether this server's reads were seen to lag, so that each must wait for the write before it
 */
public record Assertion(JsonNode rule, List<Long> steps, boolean lagging) {}
