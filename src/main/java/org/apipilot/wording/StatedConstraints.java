package org.apipilot.wording;

import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Json;

/** Reads the constraints that an error message states, as JSON Schema keywords. Each wording is one row of a table. */
public final class StatedConstraints {
    /** A later row overrides an earlier one. {@code least} and {@code most} stand for the bounds of the input's type. */
    private record Row(Pattern wording, Function<MatchResult, Map<String, Object>> keywords) {}

    private static final String NUMBER = "['\"]?(-?\\d+(?:\\.\\d+)?)";
    private static final String NOT_NEGATED = "(?<!no |not be |cannot be )";

    private static final List<Row> BOUNDS = List.of(
            row(
                    NOT_NEGATED + "(?:(?:greater|more|longer|larger) than|above|>) ?" + NUMBER,
                    found -> Map.of("least", number(found, 1).add(BigDecimal.ONE))),
            row(
                    NOT_NEGATED + "(?:(?:less|fewer|shorter|smaller) than|below|<) ?" + NUMBER,
                    found -> Map.of("most", number(found, 1).subtract(BigDecimal.ONE))),
            row("positive", found -> Map.of("minimum", BigDecimal.ONE)),
            row(
                    "(?:at least|greater than or equal to|(?:no|not be) (?:less|fewer|shorter|smaller) than|minimum(?: \\w+)?(?: of| is)?:?|>=) ?"
                            + NUMBER,
                    found -> Map.of("least", number(found, 1))),
            row(
                    "(?:at most|less than or equal to|(?:no|not be|cannot be) (?:more|longer|greater|larger) than|not exceed|maximum(?: \\w+)?(?: of| is)?:?|<=) ?"
                            + NUMBER,
                    found -> Map.of("most", number(found, 1))),
            row(
                    "(?:between|from|range(?: of)?:?) \\[?" + NUMBER + "['\"]? ?(?:and|to|-|\\.\\.|,) ?" + NUMBER,
                    found -> Map.of("least", number(found, 1), "most", number(found, 2))),
            row(
                    "(?:exactly|must be|must have) (\\d+) (?:char|digit|letter)",
                    found -> Map.of("minLength", number(found, 1), "maxLength", number(found, 1))),
            row("(?:multiple of|divisible by) (\\d+)", found -> Map.of("multipleOf", number(found, 1))));

    private static final List<Row> TEXTS = List.of(
            row("lower.?case|only letters", found -> Map.of("pattern", "^[a-z]{8}$")),
            row("upper.?case|capital", found -> Map.of("pattern", "^[A-Z]{3,8}$")),
            row(
                    "(start|begin|prefix|end|suffix)(?:s|ed)? (?:with|in|by) (?:an? |the )?(?:prefix |suffix )?['\"`]?([^\\s'\"`,]+)",
                    StatedConstraints::affix),
            row(
                    "match(?:es)?(?: the)?(?: (?:pattern|regex|regular expression))?:? ?[\"'/`]?(\\^\\S+?\\$|[\\[(\\\\]\\S*[^\\s\"'/`.])",
                    found -> Map.of("pattern", found.group(1))),
            format("base.?64", "byte"),
            format("e-?mail", "email"),
            format("host.?name|domain", "hostname"),
            format("ip(?:v4)?(?: address)?", "ipv4"),
            format("iso.?8601|rfc.?3339|timestamp|date.?time", "date-time"),
            format("ur[li]", "uri"),
            format("uu?id|guid", "uuid"));

    private static final List<Row> TYPES = List.of(
            row("(?-i)(List|Set|Collection)[<.]", found -> Map.of("type", "array")),
            row(
                    "(?:not an?|must be an?|should be an?|expected(?: an?| type)?:?) (array|list|integer|number|boolean|bool|string|object)\\b",
                    found -> Map.of(
                            "type",
                            found.group(1)
                                    .toLowerCase(Locale.ROOT)
                                    .replace("list", "array")
                                    .replaceFirst("^bool$", "boolean"))));

    private StatedConstraints() {}

    /** @param type the input's JSON Schema type, or {@code any} */
    public static ObjectNode of(String message, String type) {
        boolean text = type.equals("string");
        boolean any = type.equals("any");
        String bound = text ? "Length" : type.equals("array") ? "Items" : "imum";
        ObjectNode keywords = Json.object();
        Stream.of(BOUNDS, text || any ? TEXTS : List.<Row>of(), any ? TYPES : List.<Row>of())
                .flatMap(List::stream)
                .flatMap(
                        row -> row.wording().matcher(message).results().limit(1).map(row.keywords()))
                .forEach(stated -> new TreeMap<>(stated)
                        .forEach((keyword, value) -> keywords.set(
                                keyword.replace("least", "min" + bound).replace("most", "max" + bound),
                                value instanceof BigDecimal number
                                        ? DecimalNode.valueOf(number)
                                        : TextNode.valueOf(value.toString()))));
        if (!bound.equals("imum")) {
            keywords.remove("minimum");
        }
        return keywords;
    }

    /** Keywords in plain words, to follow "must". */
    public static String inWords(ObjectNode keywords) {
        return keywords.properties().stream()
                .map(keyword -> (switch (keyword.getKey()) {
                            case "minimum" -> "be at least %s";
                            case "maximum" -> "be at most %s";
                            case "minLength" -> "have at least %s characters";
                            case "maxLength" -> "have at most %s characters";
                            case "minItems" -> "have at least %s items";
                            case "maxItems" -> "have at most %s items";
                            case "multipleOf" -> "be a multiple of %s";
                            case "pattern" -> "match %s";
                            case "format" -> "have the format %s";
                            default -> "be of the type %s";
                        })
                        .formatted(keyword.getValue().asText()))
                .collect(Collectors.joining(" and "));
    }

    private static Row row(String wording, Function<MatchResult, Map<String, Object>> keywords) {
        return new Row(Pattern.compile(wording, Pattern.CASE_INSENSITIVE), keywords);
    }

    private static Row format(String names, String format) {
        return row(
                "(?:valid|must be an?|well-formed|parse|convert|format:?|not an?) (?:\\w+ )?(?:" + names + ")\\b|\\b(?:"
                        + names + ") format",
                found -> Map.of("format", format));
    }

    private static Map<String, Object> affix(MatchResult found) {
        if (found.group(2).matches("(?i)letter|digit|number|lower.*|upper.*|alpha.*")) {
            return Map.of();
        }
        String literal =
                found.group(2).replaceFirst("^(?i)(dot|period)\\.?$", ".").replaceAll("[^\\w-]", "\\\\$0");
        return Map.of(
                "pattern",
                found.group(1).matches("(?i)end|suffix") ? "^[a-z]{8}" + literal + "$" : "^" + literal + "[a-z]{8}$");
    }

    private static BigDecimal number(MatchResult found, int group) {
        return new BigDecimal(found.group(group));
    }
}
