package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.settings.Generator;
import org.apipilot.traffic.Upload;

/**
 * Makes values for schemas. The same seed and the same calls give the same values. For one thread.
 *
 * <p>Where a schema cannot be met, or only by naming a real host, the nearest miss is given.
 */
public final class Values {
    private static final int MUTATION_TRIES = 8;
    private static final int MAX_BRANCHES = 4;

    private final Dice dice;
    private final Fit fit = new Fit();
    private final Examples examples = new Examples(fit);
    private final ValueBuilder builder;
    private final Lookalikes lookalikes;
    private final Violations violations;

    public Values(Random random) {
        dice = new Dice(random);
        Texts texts = new Texts(dice, fit);
        builder = new ValueBuilder(new Scalars(dice, fit, examples, texts), fit, dice);
        lookalikes = new Lookalikes(dice, fit, texts);
        violations = new Violations(fit, schema -> minimal(schema, Hint.NONE));
    }

    /** The best guess, with required members only: an example, else a value that suits the name, else one by rule. */
    public JsonNode minimal(Schema schema, Hint hint) {
        return builder.compose(schema, hint, Style.BEST_GUESS, false);
    }

    /** The best guess with the optional members too. Those members are themselves minimal. */
    public JsonNode full(Schema schema, Hint hint) {
        return builder.compose(schema, hint, Style.BEST_GUESS, true);
    }

    /** A valid value by one strategy. Those that draw on more than the document give the best guess. */
    public JsonNode byStrategy(Generator.Strategy strategy, Schema schema, Hint hint) {
        return switch (strategy) {
            case EXAMPLE ->
                anyOf(examples(schema, hint)).orElseGet(() -> builder.compose(schema, hint, Style.EXAMPLE, false));
            case RULE -> builder.compose(schema, hint, Style.RULE, false);
            case REALISTIC -> builder.compose(schema, hint, Style.REALISTIC, false);
            case BOUNDARY -> anyOf(boundaries(schema, hint)).orElseGet(() -> minimal(schema, hint));
            case MUTATION -> mutation(schema, hint);
            case AUTO, POOL, FIXED, FILE, LLM, OMIT -> minimal(schema, hint);
        };
    }

    /** The valid values that the document gives: examples, default, enum, then those in the description. */
    public List<JsonNode> examples(Schema schema, Hint hint) {
        return schema.binary() ? List.of() : examples.all(schema, hint);
    }

    /** A valid value shaped like another and not given before. Once the schema has no new ones left, an old one. */
    public JsonNode unique(Schema schema, Hint hint, JsonNode like) {
        JsonNode model = like.isMissingNode() || like.isNull() ? minimal(schema, hint) : typed(schema, like);
        if (model.isArray() && !model.isEmpty()) {
            JsonNode changed = Pointers.with(
                    model, "/0", unique(fit.branchOf(schema, model).items(), hint, model.get(0)));
            return fit.accepts(schema, changed) ? changed : minimal(schema, hint);
        }
        return lookalikes
                .unique(fit.branchOf(schema, model), hint, model)
                .filter(value -> fit.accepts(schema, value))
                .orElseGet(() -> minimal(schema, hint));
    }

    /** A valid value shaped like another and unlikely to exist; a missing node if there is none, as for an enum. */
    public JsonNode control(Schema schema, JsonNode like) {
        if (schema.type() == Schema.Type.ARRAY) {
            JsonNode item = control(schema.items(), like.isArray() ? like.path(0) : like);
            return item.isMissingNode() || !like.isArray() ? item : Json.array().add(item);
        }
        JsonNode model = like.isMissingNode() || like.isNull() ? minimal(schema, Hint.NONE) : typed(schema, like);
        return lookalikes
                .control(fit.branchOf(schema, model), model)
                .filter(value -> fit.accepts(schema, value))
                .orElse(Json.missing());
    }

    /** Valid values at the edges of the schema's ranges, and its listed values. */
    public List<JsonNode> boundaries(Schema schema, Hint hint) {
        return valid(schema, hint, branch -> {
            JsonNode ordinary = minimal(branch, hint);
            return ordinary.isObject()
                    ? List.of(ordinary, full(branch, hint))
                    : Extremes.boundaries(branch, ordinary, sized -> minimal(sized, hint));
        });
    }

    /** Values that the schema allows and that servers often do not expect. */
    public List<JsonNode> awkward(Schema schema) {
        return valid(schema, Hint.NONE, branch -> Extremes.awkward(branch, minimal(branch, Hint.NONE)));
    }

    /** Ways to break a value at its top level, each against one rule. */
    public List<Violation> violations(Schema schema, JsonNode valid) {
        return violations.of(schema, valid);
    }

    /** A tiny well-formed file; plain text for an unknown extension. */
    public Upload file(String extension) {
        return SampleFiles.of(extension);
    }

    /** A value from elsewhere, such as a language model, with every host in it moved to a reserved name. */
    public static JsonNode harmless(JsonNode value, String name) {
        return Hosts.reserved(value, name);
    }

    /** Whether the schema is of a text about which it says too little to make a good one. */
    public static boolean underSpecified(Schema schema) {
        return (schema.type() == Schema.Type.STRING || Scalars.typeOf(schema) == Schema.Type.ANY)
                && Formats.free(schema.format())
                && Stream.of("enum", "const", "pattern", "example", "default", "oneOf", "anyOf")
                        .noneMatch(schema.keywords()::has)
                && schema.get("examples").isEmpty();
    }

    private List<JsonNode> valid(Schema schema, Hint hint, Function<Schema, List<JsonNode>> candidates) {
        return leaves(schema, MAX_BRANCHES)
                .limit(MAX_BRANCHES)
                .flatMap(branch -> candidates.apply(branch).stream())
                .filter(value -> !value.isTextual()
                        || schema.allowed().contains(value)
                        || Hosts.reserved(value, schema, hint).equals(value))
                .filter(value -> fit.accepts(schema, value))
                .distinct()
                .toList();
    }

    private static Stream<Schema> leaves(Schema schema, int nesting) {
        List<Schema> branches = nesting == 0 ? List.of() : schema.branches();
        return branches.isEmpty()
                ? Stream.of(schema)
                : branches.stream().limit(MAX_BRANCHES).flatMap(branch -> leaves(branch, nesting - 1));
    }

    /** The best guess changed a little, and still valid. */
    private JsonNode mutation(Schema schema, Hint hint) {
        JsonNode original = minimal(schema, hint);
        for (int i = 0; i < MUTATION_TRIES && Upload.from(original).isEmpty(); i++) {
            JsonNode changed = Hosts.reserved(mutated(schema, original), schema, hint);
            if (!changed.equals(original) && fit.accepts(schema, changed)) {
                return changed;
            }
        }
        return builder.compose(schema, hint, Style.RULE, false);
    }

    private JsonNode mutated(Schema schema, JsonNode value) {
        if (schema.type() == Schema.Type.ANY || !schema.allowed().isEmpty()) {
            return value;
        }
        if (value.isNumber()) {
            return Range.node(value.decimalValue().add(BigDecimal.valueOf(dice.pick(List.of(-10, -1, 1, 10)))));
        }
        if (value.isTextual() && Formats.free(schema.format())) {
            String text = value.asText();
            int at = dice.below(text.length() + 1);
            return TextNode.valueOf(text.substring(0, at)
                    + dice.text("aZ09-_", 1)
                    + text.substring(Math.min(text.length(), at + dice.below(2))));
        }
        if (value.isContainerNode() && !value.isEmpty() && Upload.from(value).isEmpty()) {
            String name = value.isArray()
                    ? "0"
                    : dice.pick(List.copyOf(value.properties())).getKey();
            String pointer = Pointers.child("", name);
            Schema member =
                    value.isArray() ? schema.items() : schema.properties().getOrDefault(name, Schema.any());
            return Pointers.with(value, pointer, mutated(member, Pointers.get(value, pointer)));
        }
        return value.isBoolean() ? BooleanNode.valueOf(!value.asBoolean()) : value;
    }

    /** A value from a header or a path is text even where the input takes a number, and the other way round. */
    private JsonNode typed(Schema schema, JsonNode like) {
        return switch (schema.type()) {
            case STRING -> like.isValueNode() ? TextNode.valueOf(like.asText()) : like;
            case INTEGER, NUMBER ->
                Json.parse(like.asText()).isNumber() ? Json.parse(like.asText()) : IntNode.valueOf(1);
            default -> like;
        };
    }

    private Optional<JsonNode> anyOf(List<JsonNode> values) {
        return values.isEmpty() ? Optional.empty() : Optional.of(dice.pick(values));
    }
}
