package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;

/** The values that a document gives for an input, made harmless and checked against the schema. */
final class Examples {
    private static final int MAX_CACHED = 10_000;
    /** What documentation tools write where the author gave no example. */
    private static final Set<String> PLACEHOLDERS = Set.of("", "string", "null");

    private final Fit fit;
    private final Map<String, Prose> mined = new HashMap<>();

    Examples(Fit fit) {
        this.fit = fit;
    }

    /** All of them, best first. */
    List<JsonNode> all(Schema schema, Hint hint) {
        Stream<JsonNode> quoted =
                usable(schema, hint, fromProse(schema, prose(schema, hint).quoted()));
        return Stream.concat(trusted(schema, hint), quoted).distinct().toList();
    }

    /** Those that the document plainly offers as values, best first. */
    Stream<JsonNode> trusted(Schema schema, Hint hint) {
        List<JsonNode> given = Json.elements(schema.get("examples"));
        given.add(schema.get("example"));
        given.add(schema.get("default"));
        given.addAll(schema.allowed());
        given.addAll(Json.elements(schema.get("x-extensible-enum")));
        return usable(
                schema,
                hint,
                Stream.concat(
                        given.stream(), fromProse(schema, prose(schema, hint).offered())));
    }

    Stream<JsonNode> usable(Schema schema, Hint hint, Stream<JsonNode> candidates) {
        List<JsonNode> allowed = schema.allowed();
        return candidates
                .filter(value -> !value.isMissingNode() && !value.isNull())
                .filter(value ->
                        allowed.contains(value) || !value.isTextual() || !PLACEHOLDERS.contains(value.asText()))
                .map(value -> allowed.contains(value) ? value : Hosts.reserved(converted(schema, value), schema, hint))
                .filter(value -> fit.accepts(schema, value));
    }

    private static Stream<JsonNode> fromProse(Schema schema, List<String> texts) {
        return schema.type() == Schema.Type.OBJECT
                ? Stream.empty()
                : texts.stream().map(TextNode::valueOf);
    }

    /** Authors write {@code example: 5} for a string, and one item for an array. */
    private static JsonNode converted(Schema schema, JsonNode value) {
        return switch (schema.type()) {
            case STRING -> value.isValueNode() ? TextNode.valueOf(value.asText()) : value;
            case INTEGER, NUMBER, BOOLEAN, OBJECT -> value.isTextual() ? Json.parse(value.asText()) : value;
            case ARRAY -> {
                JsonNode parsed = value.isTextual() ? Json.parse(value.asText()) : value;
                yield parsed.isArray() || !schema.items().scalar()
                        ? parsed
                        : Json.array().add(converted(schema.items(), value));
            }
            case ANY -> value;
        };
    }

    private Prose prose(Schema schema, Hint hint) {
        if (mined.size() > MAX_CACHED) {
            mined.clear();
        }
        return mined.computeIfAbsent(
                hint.description().isEmpty() ? schema.description() : hint.description(), Prose::of);
    }
}
