package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.github.curiousoddman.rgxgen.RgxGen;
import com.github.curiousoddman.rgxgen.config.RgxGenOption;
import com.github.curiousoddman.rgxgen.config.RgxGenProperties;
import com.github.curiousoddman.rgxgen.model.RgxGenCharsDefinition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.api.Schema;
import org.apipilot.common.Words;

/** Strings within a schema's format, lengths and pattern. */
final class Texts {
    /** No text is longer, whatever the schema allows. */
    static final int MAX_LENGTH = 10_000;

    private static final int PATTERN_TRIES = 30;
    private static final Pattern REPETITION = Pattern.compile("\\{(\\d{1,9})(?:,(\\d*))?}");

    private record Shape(String pattern, int repetitions) {}

    private final Dice dice;
    private final Fit fit;
    private final Map<Shape, Optional<RgxGen>> generators = new HashMap<>();

    Texts(Dice dice, Fit fit) {
        this.dice = dice;
        this.fit = fit;
    }

    static int minLength(Schema schema) {
        return Math.min(MAX_LENGTH, Math.max(0, schema.get("minLength").asInt(0)));
    }

    static int maxLength(Schema schema) {
        return (int) Math.max(0, Math.min(MAX_LENGTH, schema.get("maxLength").asDouble(MAX_LENGTH)));
    }

    /** The first of the wishes that fits, else a text made by rule. If nothing fits, the nearest miss. */
    JsonNode first(Schema schema, Hint hint, List<String> wishes) {
        List<String> candidates = new ArrayList<>();
        Formats.sample(schema.format(), Words.stems(hint.name()), dice).ifPresent(candidates::add);
        candidates.addAll(Formats.free(schema.format()) ? 0 : candidates.size(), wishes);
        candidates.add(dice.word());
        for (String candidate : candidates) {
            for (String spelling : schema.get("pattern").isTextual() ? spellings(candidate) : List.of(candidate)) {
                JsonNode value = harmless(sized(spelling, schema), schema, hint);
                if (fit.accepts(schema, value)) {
                    return value;
                }
            }
        }
        return fromPattern(schema, hint).orElseGet(() -> harmless(sized(candidates.get(0), schema), schema, hint));
    }

    private static List<String> spellings(String text) {
        return List.of(text, text.toUpperCase(Locale.ROOT), text.replaceAll("[^\\p{Alnum}]", ""));
    }

    Optional<JsonNode> fromPattern(Schema schema, Hint hint) {
        String pattern = schema.get("pattern").asText("");
        for (int i = 0; i < PATTERN_TRIES && !pattern.isEmpty(); i++) {
            int repetitions = Math.max(Math.min(8, maxLength(schema)), i % 2 == 0 ? 0 : minLength(schema) * 2);
            Optional<String> text = generate(new Shape(pattern, Math.max(1, repetitions)));
            if (text.isEmpty()) {
                break;
            }
            // Letters and digits, where the pattern has them too, pass more of the rules that a document leaves out.
            String plain = text.get().replaceAll("[^\\p{Alnum}]", "a");
            for (String candidate : List.of(plain.toLowerCase(Locale.ROOT), plain, text.get())) {
                JsonNode value = harmless(sized(candidate, schema), schema, hint);
                if (!candidate.isEmpty() && fit.accepts(schema, value)) {
                    return Optional.of(value);
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> generate(Shape shape) {
        try {
            return generators
                    .computeIfAbsent(shape, Texts::compile)
                    .map(generator -> generator.generate(dice.random()));
        } catch (RuntimeException | StackOverflowError e) {
            generators.put(shape, Optional.empty());
            return Optional.empty();
        }
    }

    private static Optional<RgxGen> compile(Shape shape) {
        String bounded = REPETITION.matcher(forGenerator(shape.pattern())).replaceAll(found -> {
            int least = Integer.parseInt(found.group(1));
            String most = found.group(2);
            boolean wide = most != null
                    && (most.isEmpty() || most.length() > 9 || Integer.parseInt(most) > least + shape.repetitions());
            return wide ? "{" + least + "," + (least + shape.repetitions()) + "}" : found.group();
        });
        if (longest(bounded, shape.repetitions()) > 100.0 * MAX_LENGTH) {
            return Optional.empty();
        }
        RgxGenProperties properties = new RgxGenProperties();
        RgxGenOption.INFINITE_PATTERN_REPETITION.setInProperties(properties, shape.repetitions());
        RgxGenOption.DOT_MATCHES_ONLY.setInProperties(properties, RgxGenCharsDefinition.of(Dice.LETTERS + Dice.DIGITS));
        return Optional.of(RgxGen.parse(properties, bounded));
    }

    /** Without the flags and the word boundaries that the generator cannot read. Each text is checked against the whole pattern. */
    private static String forGenerator(String pattern) {
        return pattern.replaceAll("\\(\\?[imsuxU-]+\\)|(?<!\\\\)\\\\[bAzZ]", "").replaceAll("\\(\\?[imsuxU-]+:", "(?:");
    }

    /** An upper estimate of the generated length, since nested repetitions multiply. */
    private static double longest(String pattern, int repetitions) {
        Deque<Double> outer = new ArrayDeque<>();
        Matcher counted = REPETITION.matcher(pattern);
        double total = 0;
        double last = 0;
        for (int i = 0; i < pattern.length(); i++) {
            char c = pattern.charAt(i);
            if (c == '(') {
                outer.push(total);
                total = 0;
                last = 0;
            } else if (c == ')' && !outer.isEmpty()) {
                last = total;
                total += outer.pop();
            } else if (c == '*'
                    || c == '+'
                    || (c == '{' && counted.region(i, pattern.length()).lookingAt())) {
                double times = c != '{'
                        ? repetitions
                        : Double.parseDouble(Objects.requireNonNullElse(counted.group(2), counted.group(1)));
                total += last * times;
                last *= times;
            } else {
                i += c == '\\' ? 1 : 0;
                last = 1;
                total++;
            }
        }
        return total;
    }

    private static JsonNode harmless(String text, Schema schema, Hint hint) {
        JsonNode value = Hosts.reserved(TextNode.valueOf(text), schema, hint);
        return value.asText().length() > maxLength(schema)
                        && !schema.get("pattern").isTextual()
                ? TextNode.valueOf(ofLength(text.replaceAll("[^\\p{Alnum}]", ""), maxLength(schema)))
                : value;
    }

    private static String sized(String text, Schema schema) {
        return ofLength(text, Math.max(minLength(schema), Math.min(maxLength(schema), text.length())));
    }

    /** The text padded or cut. An address changes in front of its host, which must stay reserved. */
    static String ofLength(String text, int length) {
        int excess = text.length() - length;
        if (excess == 0) {
            return text;
        }
        boolean url = text.contains("://");
        int end =
                url ? -1 : text.indexOf('@') > 0 ? text.indexOf('@') : text.contains(".test") ? text.indexOf('.') : -1;
        if (end > Math.max(0, excess)) {
            return ofLength(text.substring(0, end), end - excess) + text.substring(end);
        }
        if (excess < 0) {
            return (text + (url ? "/" : "") + "a".repeat(-excess)).substring(0, length);
        }
        boolean cutsHost = end >= 0 || (url && !text.substring(0, length).contains(".test"));
        return cutsHost ? "a".repeat(length) : text.substring(0, length);
    }
}
