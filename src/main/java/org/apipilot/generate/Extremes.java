package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apipilot.api.Schema;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Upload;

/** Candidates at the edges of a schema. The caller keeps those that are valid. */
final class Extremes {
    private static final int MAX_CHOICES = 12;
    private static final int MAX_ITEMS = 100;
    private static final List<String> AWKWARD_TEXTS = List.of(
            "",
            "a".repeat(300),
            "Żółć 日本語 😀",
            "it's \"quoted\" \\",
            " ",
            "100% {a} [b (c *?",
            "-1",
            "null",
            "<a>&amp;",
            "a/b;c=d,e",
            "line\nbreak",
            "nul\0byte",
            "a".repeat(5000));

    private Extremes() {}

    /** @param valid an ordinary value, whose shape the edge values keep */
    static List<JsonNode> boundaries(Schema schema, JsonNode valid, Function<Schema, JsonNode> compose) {
        List<JsonNode> values =
                new ArrayList<>(schema.allowed().stream().limit(MAX_CHOICES).toList());
        if (valid.isBoolean()) {
            values.addAll(List.of(BooleanNode.TRUE, BooleanNode.FALSE));
        } else if (valid.isNumber()) {
            Range range = new Range(schema);
            Stream.of(range.lowest(), range.highest())
                    .flatMap(Optional::stream)
                    .map(Range::node)
                    .forEach(values::add);
            values.add(range.nearest(0));
        } else if (valid.isTextual()) {
            if (schema.keywords().has("minLength") || Formats.free(schema.format())) {
                values.add(TextNode.valueOf(Texts.ofLength(
                        valid.asText(), schema.get("minLength").isNumber() ? Texts.minLength(schema) : 1)));
            }
            if (schema.keywords().has("maxLength")) {
                values.add(TextNode.valueOf(Texts.ofLength(valid.asText(), Texts.maxLength(schema))));
            }
        } else if (valid.isArray()) {
            for (int size : new int[] {
                schema.get("minItems").asInt(0),
                Math.min(MAX_ITEMS, schema.get("maxItems").asInt(2))
            }) {
                values.add(compose.apply(
                        schema.with(Json.object().put("minItems", size).put("maxItems", size))));
            }
        }
        values.removeIf(value -> value.isTextual() && !schema.allowed().contains(value) && !keepsFormat(schema));
        return values;
    }

    /** Whether a text of another length can still be judged against the format. */
    private static boolean keepsFormat(Schema schema) {
        return Formats.free(schema.format()) || !Formats.admits(schema.format(), "?");
    }

    static List<JsonNode> awkward(Schema schema, JsonNode valid) {
        List<JsonNode> values = new ArrayList<>();
        if (Upload.from(valid).isPresent()) {
            return List.of(
                    new Upload("empty.txt", "text/plain", Bytes.EMPTY).toJson(),
                    new Upload("broken.zip", "application/zip", Bytes.of("PK not an archive")).toJson());
        } else if (valid.isNumber()) {
            Range range = new Range(schema);
            Stream.of("-1", "0", "2147483647", "-2147483648", "2147483648", "9223372036854775807", "0.000001", "1e30")
                    .map(number -> range.nearest(new BigDecimal(number)))
                    .forEach(values::add);
        } else if (valid.isTextual()) {
            awkwardTexts(schema).stream().map(TextNode::valueOf).forEach(values::add);
        } else if (valid.isArray()) {
            values.addAll(
                    List.of(Json.array(), Json.array().addNull(), Json.array().add(Json.object())));
            if (schema.items().type() == Schema.Type.STRING
                    && Formats.free(schema.items().format())) {
                values.add(Json.array().add(""));
            }
            values.add(Json.array().addAll(Json.elements(valid)).addAll(Json.elements(valid)));
        } else if (valid.isObject()) {
            values.add(Json.object());
        }
        values.add(NullNode.getInstance());
        return values;
    }

    private static List<String> awkwardTexts(Schema schema) {
        return switch (schema.format()) {
            case "date" -> List.of("0001-01-01", "9999-12-31", "2024-02-29");
            case "date-time" ->
                List.of("0001-01-01T00:00:00Z", "9999-12-31T23:59:59Z", "2024-02-29T23:59:59.999999999+14:00");
            case "uuid" -> List.of("00000000-0000-0000-0000-000000000000");
            case "email" -> List.of("a+b.c@example.test", "a".repeat(64) + "@example.test");
            case "byte" -> List.of("", "AA==");
            default -> Formats.free(schema.format()) ? AWKWARD_TEXTS : List.of();
        };
    }
}
