package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.api.Schema;

/** New values in the shape of a known one. */
final class Lookalikes {
    private static final int TRIES = 40;
    private static final int MAX_STEM = 12;
    private static final int MAX_REMEMBERED = 100_000;
    private static final int TOKEN_LENGTH = 6;
    private static final long TOKENS = 308_915_776; // 26 to the power of TOKEN_LENGTH
    private static final long STRIDE = 190_921_501; // shares no factor with TOKENS, so no token comes twice
    private static final Pattern HEX = Pattern.compile("(?=.*\\d)(?:[0-9a-f]{7,}|[0-9A-F]{7,})");
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");
    private static final Pattern NUMERIC = Pattern.compile("[+#]?[\\d.:/ -]*\\d");

    private final Dice dice;
    private final Fit fit;
    private final Texts texts;
    private final Set<String> given = new LinkedHashSet<>();
    private long token = -1;

    Lookalikes(Dice dice, Fit fit, Texts texts) {
        this.dice = dice;
        this.fit = fit;
        this.texts = texts;
    }

    /** A valid value not given before; empty if the schema leaves none. */
    Optional<JsonNode> unique(Schema schema, Hint hint, JsonNode like) {
        if (!schema.allowed().isEmpty()) {
            return firstNew(schema, hint, like, schema.allowed().stream());
        }
        if (like.isNumber()) {
            Range range = new Range(schema);
            BigDecimal from = range.nearest(1).decimalValue();
            Stream<JsonNode> spread =
                    tries().map(i -> range.nearest(from.add(BigDecimal.valueOf(1000L + dice.below(1_000_000)))));
            Stream<JsonNode> inTurn = IntStream.range(0, 1000)
                    .mapToObj(i -> range.nearest(
                            range.lowest().orElse(from).add(range.step().multiply(BigDecimal.valueOf(i)))));
            return firstNew(schema, hint, like, Stream.concat(spread, inTurn));
        }
        return like.isTextual() ? text(schema, hint, like, () -> renamed(like.asText(), schema)) : Optional.empty();
    }

    /** A valid value that is unlikely to name anything; empty if every valid value may. */
    Optional<JsonNode> control(Schema schema, JsonNode like) {
        if (!schema.allowed().isEmpty()) {
            return Optional.empty();
        }
        if (like.isNumber()) {
            Range range = new Range(schema);
            // Within 32 bits unless the real ids are not, as the document may overstate their width.
            BigDecimal far = BigDecimal.valueOf(1_000_000_000L + dice.below(1_000_000_000));
            BigDecimal wish = like.canConvertToInt() ? far : like.decimalValue().add(far);
            BigDecimal top = range.nearest(wish).decimalValue();
            return tries().map(i -> range.nearest(top.subtract(range.step().multiply(BigDecimal.valueOf(i)))))
                    .filter(value ->
                            value.decimalValue().compareTo(like.decimalValue()) != 0 && fit.accepts(schema, value))
                    .findFirst();
        }
        String text = like.asText();
        boolean shortId = DIGITS.matcher(text).matches() && text.length() < 9;
        Supplier<String> shaped = () -> shortId
                ? Texts.ofLength("9" + dice.text(Dice.DIGITS, 8), Math.max(1, Math.min(9, Texts.maxLength(schema))))
                : renamed(text, schema);
        return like.isTextual() ? text(schema, Hint.NONE, like, shaped) : Optional.empty();
    }

    private Optional<JsonNode> text(Schema schema, Hint hint, JsonNode like, Supplier<String> shaped) {
        List<Supplier<String>> ways = List.of(
                shaped,
                () -> redrawn(like.asText()),
                () -> texts.fromPattern(schema, hint).map(JsonNode::asText).orElse(like.asText()),
                () -> texts.first(schema, hint, List.of()).asText());
        for (Supplier<String> way : ways) {
            Optional<JsonNode> found = firstNew(
                    schema, hint, like, tries().map(i -> Hosts.reserved(TextNode.valueOf(way.get()), schema, hint)));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private Optional<JsonNode> firstNew(Schema schema, Hint hint, JsonNode like, Stream<JsonNode> candidates) {
        if (given.size() > MAX_REMEMBERED) {
            given.remove(given.iterator().next());
        }
        return candidates
                .filter(value -> !value.asText().equals(like.asText()))
                .filter(value ->
                        fit.accepts(schema, value) && given.add(hint.resource() + "/" + hint.name() + "=" + value))
                .findFirst();
    }

    private static Stream<Integer> tries() {
        return IntStream.range(0, TRIES).boxed();
    }

    private String renamed(String like, Schema schema) {
        if (Formats.UUID_SHAPE.matcher(like).matches()) {
            return dice.uuid();
        }
        if (DATE.matcher(like).matches()) {
            return like.substring(0, 4)
                    + LocalDate.ofYearDay(2001, 1 + dice.below(365)).toString().substring(4)
                    + like.substring(10);
        }
        if (DIGITS.matcher(like).matches()) {
            return (1 + dice.below(8))
                    + dice.text(Dice.DIGITS, Math.max(like.length(), Math.min(6, Texts.maxLength(schema))) - 1);
        }
        if (HEX.matcher(like).matches()) {
            String hex = dice.text(Dice.HEX, like.length());
            return like.equals(like.toLowerCase(Locale.ROOT)) ? hex : hex.toUpperCase(Locale.ROOT);
        }
        if (NUMERIC.matcher(like).matches()) {
            return like.replaceFirst("\\d{1,3}$", "") + (100 + dice.below(150));
        }
        return withToken(like, Texts.maxLength(schema));
    }

    /** The token goes at the end of the first name: before a mail domain, a parent domain or an extension. */
    private String withToken(String like, int maxLength) {
        if (like.matches("[^/]*://[^/]*")) {
            return like + "/" + nextToken();
        }
        int start = like.contains("@") ? 0 : like.lastIndexOf('/') + 1;
        int end = like.indexOf(like.contains("@") ? '@' : '.', start);
        end = end < 0 ? like.length() : end;
        int room = maxLength - TOKEN_LENGTH - (like.length() - (end - start));
        int stem = Math.max(0, Math.min(Math.min(end - start, MAX_STEM), room));
        boolean upper = like.equals(like.toUpperCase(Locale.ROOT)) && !like.equals(like.toLowerCase(Locale.ROOT));
        String fresh = upper ? nextToken().toUpperCase(Locale.ROOT) : nextToken();
        return like.substring(0, start + stem) + fresh + like.substring(end);
    }

    private String nextToken() {
        token = token < 0 ? dice.below((int) TOKENS) : (token + STRIDE) % TOKENS;
        StringBuilder letters = new StringBuilder();
        for (long rest = token; letters.length() < TOKEN_LENGTH; rest /= 26) {
            letters.append((char) ('a' + rest % 26));
        }
        return letters.toString();
    }

    /** Each digit, or if there is none each letter, replaced by another of its kind. */
    private String redrawn(String like) {
        boolean digits = DIGITS.matcher(like).find();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < like.length(); i++) {
            char c = like.charAt(i);
            if (digits ? Character.isDigit(c) : Character.isLetter(c)) {
                String drawn = dice.text(digits ? Dice.DIGITS : Dice.LETTERS, 1);
                text.append(Character.isUpperCase(c) ? drawn.toUpperCase(Locale.ROOT) : drawn);
            } else {
                text.append(c);
            }
        }
        return like.contains(".test") ? like : text.toString();
    }
}
