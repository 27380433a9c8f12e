package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Schema;
import org.apipilot.common.Words;

/** Valid strings, numbers and booleans. */
final class Scalars {
    private static final int TRIES = 12;
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

    private final Dice dice;
    private final Fit fit;
    private final Examples examples;
    private final Texts texts;
    private final Lexicon lexicon;
    private final Personas personas;

    Scalars(Dice dice, Fit fit, Examples examples, Texts texts) {
        this.dice = dice;
        this.fit = fit;
        this.examples = examples;
        this.texts = texts;
        lexicon = new Lexicon(dice);
        personas = new Personas(dice.random());
    }

    /** @param inherited the value that an enclosing example has here, or a missing node */
    JsonNode value(Schema schema, Hint hint, Style style, JsonNode inherited) {
        Optional<JsonNode> given = switch (style) {
            case BEST_GUESS ->
                Stream.concat(examples.usable(schema, hint, Stream.of(inherited)), examples.trusted(schema, hint))
                        .findFirst()
                        .map(example -> undated(example, schema, hint));
            case EXAMPLE -> anyOf(examples.all(schema, hint));
            case REALISTIC, RULE ->
                anyOf(schema.allowed().stream()
                        .filter(value -> fit.accepts(schema, value))
                        .toList());
        };
        if (given.isPresent()) {
            return given.get();
        }
        JsonNode value = made(schema, hint, style);
        for (int i = 0; i < TRIES && schema.keywords().has("not") && !fit.accepts(schema, value); i++) {
            value = made(schema, hint, Style.RULE);
        }
        return value;
    }

    /** The type that the keywords imply where the schema names none. */
    static Schema.Type typeOf(Schema schema) {
        if (schema.type() != Schema.Type.ANY) {
            return schema.type();
        }
        Predicate<String> has = schema.keywords()::has;
        if (schema.get("required").isArray() || has.test("minProperties") || has.test("patternProperties")) {
            return Schema.Type.OBJECT;
        }
        if (Stream.of("prefixItems", "minItems", "contains").anyMatch(has)) {
            return Schema.Type.ARRAY;
        }
        return Stream.of("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf")
                        .anyMatch(has)
                ? Schema.Type.NUMBER
                : Schema.Type.ANY;
    }

    private JsonNode made(Schema schema, Hint hint, Style style) {
        boolean byRule = style == Style.RULE;
        return switch (typeOf(schema)) {
            case BOOLEAN -> BooleanNode.valueOf(byRule ? dice.random().nextBoolean() : Lexicon.flag(hint));
            case INTEGER, NUMBER ->
                byRule ? new Range(schema).any(dice) : new Range(schema).nearest(lexicon.number(schema, hint));
            default -> {
                List<String> wishes = new ArrayList<>();
                if (style == Style.REALISTIC) {
                    personas.text(hint).ifPresent(wishes::add);
                }
                if (!byRule) {
                    lexicon.text(hint).ifPresent(wishes::add);
                }
                JsonNode text = texts.first(schema, hint, wishes);
                yield fit.accepts(schema, text) ? text : fallback(schema, hint, text);
            }
        };
    }

    /** For a pattern that the generator cannot read, and for a schema that allows only null. */
    private JsonNode fallback(Schema schema, Hint hint, JsonNode nearestMiss) {
        boolean onlyNull = schema.type() == Schema.Type.ANY && fit.accepts(schema, NullNode.getInstance());
        return examples.all(schema, hint).stream().findFirst().orElse(onlyNull ? NullNode.getInstance() : nearestMiss);
    }

    /** An example's deadline has usually passed, so it gives the spelling and we give the day. */
    private JsonNode undated(JsonNode example, Schema schema, Hint hint) {
        if (!example.isTextual() || !DATE.matcher(example.asText()).matches()) {
            return example;
        }
        List<String> words = Words.stems(hint.name());
        JsonNode moved = TextNode.valueOf(Dates.date(words) + example.asText().substring("2000-01-01".length()));
        return Dates.ordered(words) && fit.accepts(schema, moved) ? moved : example;
    }

    private Optional<JsonNode> anyOf(List<JsonNode> values) {
        return values.isEmpty() ? Optional.empty() : Optional.of(dice.pick(values));
    }
}
