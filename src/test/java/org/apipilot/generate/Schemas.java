package org.apipilot.generate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;

/** Schemas for tests, written as JSON with single quotes. */
final class Schemas {
    private Schemas() {}

    static JsonNode json(String text) {
        JsonNode parsed = Json.parse(text.replace('\'', '"'));
        assertThat(parsed.isMissingNode()).as("not JSON: %s", text).isFalse();
        return parsed;
    }

    static Schema schema(String text) {
        return Schema.of(json(text));
    }
}
