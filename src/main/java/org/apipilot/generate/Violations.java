package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apipilot.api.Schema;
import org.apipilot.check.Problem;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Upload;

/** Ways to break one value. Each is kept only if the validator finds that one thing wrong with it. */
final class Violations {
    private static final int MAX_ITEMS = 300;

    private final Fit fit;
    private final Function<Schema, JsonNode> compose;

    Violations(Fit fit, Function<Schema, JsonNode> compose) {
        this.fit = fit;
        this.compose = compose;
    }

    List<Violation> of(Schema schema, JsonNode valid) {
        if (Upload.from(valid).isPresent()) {
            return List.of();
        }
        Schema rules = fit.branchOf(schema, valid);
        List<Problem> before = fit.problems(rules, valid);
        Map<String, Violation> kept = new LinkedHashMap<>();
        for (Violation candidate : candidates(rules, valid)) {
            if (!kept.containsKey(candidate.description())
                    && breaksOnlyItsRule(rules, candidate, before)
                    && !fit.problems(schema, candidate.value()).isEmpty()) {
                kept.put(candidate.description(), candidate);
            }
        }
        return List.copyOf(kept.values());
    }

    private boolean breaksOnlyItsRule(Schema schema, Violation candidate, List<Problem> before) {
        List<Problem> added = fit.problems(schema, candidate.value()).stream()
                .filter(problem -> !before.contains(problem))
                .toList();
        return added.size() == 1 && added.get(0).keyword().equals(candidate.keyword());
    }

    private List<Violation> candidates(Schema schema, JsonNode valid) {
        List<Violation> found = new ArrayList<>();
        // Many servers read 5 as "5" by design, so a string is broken with an object.
        JsonNode mistyped = valid.isTextual() ? Json.object().put("unexpected", true) : TextNode.valueOf("unexpected");
        found.add(new Violation("type", "wrong type", mistyped));
        if (!schema.allowed().isEmpty()) {
            String keyword = schema.keywords().has("const") ? "const" : "enum";
            outside(valid).forEach(value -> found.add(new Violation(keyword, "not an allowed value", value)));
        } else if (valid.isNumber()) {
            numbers(schema, valid.decimalValue(), found);
        } else if (valid.isTextual()) {
            texts(schema, valid.asText(), found);
        } else if (valid instanceof ArrayNode array) {
            arrays(schema, array, found);
        } else if (valid instanceof ObjectNode object) {
            objects(schema, object, found);
        }
        return found;
    }

    private static List<JsonNode> outside(JsonNode valid) {
        if (valid.isNumber()) {
            return List.of(Range.node(valid.decimalValue().add(BigDecimal.valueOf(9973))), IntNode.valueOf(-1));
        }
        return valid.isBoolean()
                ? List.of(BooleanNode.valueOf(!valid.asBoolean()))
                : List.of(
                        TextNode.valueOf("unlisted"),
                        TextNode.valueOf("z".repeat(valid.asText().length())));
    }

    private static void numbers(Schema schema, BigDecimal valid, List<Violation> found) {
        Range range = new Range(schema);
        for (String keyword : List.of("minimum", "exclusiveMinimum", "format")) {
            String description = keyword.equals("format") ? "too small for its format" : "below the minimum";
            range.lowest()
                    .ifPresent(low ->
                            found.add(new Violation(keyword, description, Range.node(low.subtract(range.step())))));
        }
        for (String keyword : List.of("maximum", "exclusiveMaximum", "format")) {
            String description = keyword.equals("format") ? "too large for its format" : "above the maximum";
            range.highest()
                    .ifPresent(
                            high -> found.add(new Violation(keyword, description, Range.node(high.add(range.step())))));
        }
        if (schema.keywords().has("multipleOf")) {
            BigDecimal off = schema.type() == Schema.Type.INTEGER
                    ? BigDecimal.ONE
                    : range.step().multiply(new BigDecimal("0.5"));
            Stream.of(valid.add(off), valid.subtract(off))
                    .forEach(value ->
                            found.add(new Violation("multipleOf", "not a multiple of its step", Range.node(value))));
        }
    }

    private static void texts(Schema schema, String valid, List<Violation> found) {
        if (Texts.minLength(schema) > 0) {
            found.add(text("minLength", "too short", Texts.ofLength(valid, Texts.minLength(schema) - 1)));
        }
        if (Texts.maxLength(schema) < Texts.MAX_LENGTH) {
            int length = Texts.maxLength(schema) + 1;
            found.add(text("maxLength", "too long", Texts.ofLength(valid, length)));
            Stream.of("A", "1").forEach(unit -> found.add(text("maxLength", "too long", unit.repeat(length))));
        }
        if (schema.keywords().has("pattern")) {
            int length = Math.max(Texts.minLength(schema), Math.min(Texts.maxLength(schema), 6));
            Stream.of("!", "a", "1", " ")
                    .forEach(unit -> found.add(text("pattern", "does not match the pattern", unit.repeat(length))));
        }
        if (!schema.format().isEmpty()) {
            found.add(text("format", "not in its format", "not-a-date"));
        }
    }

    private static Violation text(String keyword, String description, String value) {
        return new Violation(keyword, description, TextNode.valueOf(value));
    }

    private void arrays(Schema schema, ArrayNode valid, List<Violation> found) {
        List<JsonNode> items = Json.elements(valid);
        int least = schema.get("minItems").asInt(0);
        if (least > 0 && least <= items.size()) {
            found.add(new Violation("minItems", "too few items", Json.array().addAll(items.subList(0, least - 1))));
        }
        long most = schema.get("maxItems").asLong(MAX_ITEMS);
        if (most < MAX_ITEMS) {
            Schema longer = schema.with(Json.object().put("minItems", most + 1).put("maxItems", most + 1));
            found.add(new Violation("maxItems", "too many items", compose.apply(longer)));
        }
        if (!items.isEmpty()) {
            if (schema.get("uniqueItems").asBoolean()) {
                found.add(new Violation(
                        "uniqueItems",
                        "repeated item",
                        Json.array().addAll(items).add(items.get(0))));
            }
            found.add(new Violation("type", "null item", Pointers.with(valid, "/0", NullNode.getInstance())));
        }
    }

    private static void objects(Schema schema, ObjectNode valid, List<Violation> found) {
        for (JsonNode name : schema.get("required")) {
            JsonNode without = Pointers.with(valid, Pointers.child("", name.asText()), Json.missing());
            found.add(new Violation("required", "required member " + name.asText() + " left out", without));
        }
        for (String keyword : List.of("additionalProperties", "unevaluatedProperties")) {
            if (schema.get(keyword).equals(BooleanNode.FALSE)) {
                found.add(new Violation(
                        keyword, "undocumented member", Pointers.with(valid, "/unexpected", BooleanNode.TRUE)));
            }
        }
        if (schema.get("minProperties").asInt(0) > 0) {
            found.add(new Violation("minProperties", "too few members", Json.object()));
        }
    }
}
