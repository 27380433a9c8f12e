package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * A value that breaks one rule of its schema.
 *
 * @param keyword the JSON Schema keyword that it breaks
 * @param description the rule broken, in words that do not depend on the value
 */
public record Violation(String keyword, String description, JsonNode value) {}
