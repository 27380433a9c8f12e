package org.apipilot.finding;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * How to tell from a reproducer's answers whether a fault of behaviour is still there.
 *
 * @param rule a {@code behaviour.rule.Rule} as JSON
 * @param steps the steps that the rule judges, by exchange id, in the order in which it takes them
 * @param lagMillis how long this server's reads were seen to lag behind its writes
 */
public record Oracle(JsonNode rule, List<Long> steps, long lagMillis) {}
