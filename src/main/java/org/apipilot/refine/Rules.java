package org.apipilot.refine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Words;

/** Reads the rule that an error message states. */
final class Rules {
    private static final String NUMBER = "['\"]?(-?\\d+(?:\\.\\d+)?)";
    private static final Pattern BETWEEN = Pattern.compile(
            "(?i)(?:between|from|range(?: of)?:?) \\[?" + NUMBER + "['\"]? ?(?:and|to|-|\\.\\.|,) ?" + NUMBER);
    private static final Pattern AT_LEAST = Pattern.compile(
            "(?i)(?:at least|greater than or equal to|(?:no|not be) (?:less|fewer|shorter|smaller) than|minimum(?: \\w+)?(?: of| is)?:?|>=) ?"
                    + NUMBER);
    private static final Pattern AT_MOST = Pattern.compile(
            "(?i)(?:at most|less than or equal to|(?:no|not be|cannot be) (?:more|longer|greater|larger) than|not exceed|maximum(?: \\w+)?(?: of| is)?:?|<=) ?"
                    + NUMBER);
    private static final Pattern ABOVE =
            Pattern.compile("(?i)(?:(?:greater|more|longer|larger) than|above|>) ?" + NUMBER);
    private static final Pattern BELOW =
            Pattern.compile("(?i)(?:(?:less|fewer|shorter|smaller) than|below|<) ?" + NUMBER);
    private static final Pattern EXACTLY =
            Pattern.compile("(?i)(?:exactly|must be|must have) (\\d+) (?:char|digit|letter)");
    private static final Pattern MULTIPLE = Pattern.compile("(?i)(?:multiple of|divisible by) (\\d+)");
    private static final Pattern REGEX = Pattern.compile(
            "(?i)match(?:es)?(?: the)?(?: (?:pattern|regex|regular expression))?:? ?[\"'/`]?(\\^\\S+?\\$|[\\[(\\\\]\\S*[^\\s\"'/`.])");
    private static final Pattern AFFIX = Pattern.compile(
            "(?i)(start|begin|prefix|end|suffix)(?:s|ed)? (?:with|in|by) (?:an? |the )?(?:prefix |suffix )?['\"`]?([^\\s'\"`,]+)");
    private static final Pattern LIST = Pattern.compile(
            "(?i)\\b(?:one of|allowed|accepted|valid|supported|expected|possible|must be|should be|only|either)(?: [a-z]+){0,4}?(?:\\s*[:\\[(=][\\s:\\[(=]*| (?=[\\w'\"-]+(?:,| or )))([^\\])\\n]+)");
    private static final Pattern QUOTED = Pattern.compile("(?<![\\w])['\"`“‘]([\\w./:+@-]{1,60})['\"`”’]");
    private static final Pattern EXTENSION = Pattern.compile("(?<![\\w.])\\.([a-z][a-z0-9]{1,7})(?![\\w.]*\\w)");
    private static final Pattern DATE_FORMAT = Pattern.compile(
            "(?i)\\b(?:yyyy[-/.]?MM[-/.]?dd|dd[-/.]MM[-/.]yyyy|MM[-/.]dd[-/.]yyyy)(?:(?:'T'|[ T])HH:mm(?::ss(?:\\.SSS)?)?(?-i:Z|X{1,3})?)?");
    private static final Pattern TYPE = Pattern.compile(
            "(?i)(?:not an?|must be an?|should be an?|expected(?: an?| type)?:?) (array|list|integer|number|boolean|bool|string|object)\\b");
    private static final Pattern DUPLICATE = Pattern.compile(
            "(?i)already (?:exist|in use|used|taken|been taken|registered|present)|duplicate|unique|exists (?:with|already)|is taken");
    private static final Pattern NAMES_NOTHING =
            Pattern.compile("(?i)(?:not|n't) (?:exist|found|find)|no such|foreign key|referential");
    private static final Pattern SOUGHT = Pattern.compile(
            "(?i)(?:no such|(?:not|n't) find(?: the| an?)?) ([a-z]+)|\\b([a-z]+) (?:was |is |does ?)?(?:not|n't) (?:found|exist)");
    private static final Pattern SQL =
            Pattern.compile("(?is)\\b(?:insert into|delete from|select .+ from|update \\S+ set)\\b");
    private static final Pattern FORBIDDEN = Pattern.compile(
            "(?i)cannot (?:already )?(?:have|be (?:set|specified|changed|provided|used))|must not (?:have|be (?:set|specified|provided|present))|must be (?:null|empty|absent)|not (?:allowed|permitted|supported)|read.?only|unknown (?:field|property)|unrecogni[sz]ed|only one of|not both");
    private static final Map<String, String> FORMATS = Collections.unmodifiableMap(new TreeMap<>(Map.of(
            "e-?mail",
            "email",
            "uu?id|guid",
            "uuid",
            "ur[li]",
            "uri",
            "iso.?8601|rfc.?3339|timestamp|date.?time",
            "date-time",
            "ip(?:v4)? address",
            "ipv4",
            "host.?name|domain",
            "hostname",
            "base.?64",
            "byte")));

    private Rules() {}

    static boolean duplicate(String statement) {
        return DUPLICATE.matcher(statement).find();
    }

    static boolean namesNothing(String statement) {
        return NAMES_NOTHING.matcher(statement).find();
    }

    /** The kinds of record that a statement says were not found. */
    static List<String> sought(String statement) {
        return SOUGHT.matcher(statement)
                .results()
                .map(match -> Words.key(Objects.requireNonNullElse(match.group(1), match.group(2))))
                .distinct()
                .toList();
    }

    static boolean forbidden(String statement) {
        return FORBIDDEN.matcher(statement).find();
    }

    /** The schema keywords that a statement implies for an input; empty if it states none. */
    static ObjectNode keywords(String statement, Schema schema) {
        ObjectNode keywords = Json.object();
        String least = switch (schema.type()) {
            case STRING -> "minLength";
            case ARRAY -> "minItems";
            case INTEGER, NUMBER, BOOLEAN, OBJECT, ANY -> "minimum";
        };
        String most = "max" + least.substring(3);
        Matcher between = BETWEEN.matcher(statement);
        if (between.find()) {
            keywords.put(least, new BigDecimal(between.group(1))).put(most, new BigDecimal(between.group(2)));
        } else {
            Optional<BigDecimal> floor = number(AT_LEAST, statement);
            Optional<BigDecimal> ceiling = number(AT_MOST, statement);
            floor.or(() -> ceiling.isPresent()
                            ? Optional.empty()
                            : number(ABOVE, statement).map(BigDecimal.ONE::add))
                    .ifPresent(bound -> keywords.put(least, bound));
            ceiling.or(() -> floor.isPresent()
                            ? Optional.empty()
                            : number(BELOW, statement).map(bound -> bound.subtract(BigDecimal.ONE)))
                    .ifPresent(bound -> keywords.put(most, bound));
        }
        number(EXACTLY, statement)
                .ifPresent(length -> keywords.put("minLength", length).put("maxLength", length));
        number(MULTIPLE, statement).ifPresent(factor -> keywords.put("multipleOf", factor));
        String lower = statement.toLowerCase(Locale.ROOT);
        if (lower.contains("positive") && least.equals("minimum")) {
            keywords.put(least, 1);
        }
        if (schema.type() == Schema.Type.STRING || schema.type() == Schema.Type.ANY) {
            pattern(statement).ifPresent(regex -> keywords.put("pattern", regex));
            FORMATS.forEach((wording, format) -> {
                if (Pattern.compile("(?:valid|must be an?|well-formed|parse|format:?|not an?) (?:\\w+ )?(?:" + wording
                                + ")\\b|\\b(?:" + wording + ") format")
                        .matcher(lower)
                        .find()) {
                    keywords.put("format", format);
                }
            });
        }
        if (schema.type() == Schema.Type.ANY && statement.matches("(?s).*(List|Set|Collection)[<.].*")) {
            keywords.put("type", "array");
        }
        Matcher type = TYPE.matcher(lower);
        if (type.find() && schema.type() == Schema.Type.ANY) {
            keywords.put("type", type.group(1).replace("list", "array").replaceFirst("^bool$", "boolean"));
        }
        return keywords;
    }

    private static Optional<String> pattern(String statement) {
        Matcher regex = REGEX.matcher(statement);
        Matcher affix = AFFIX.matcher(statement);
        if (regex.find()) {
            return Optional.of(regex.group(1));
        }
        if (affix.find() && !affix.group(2).matches("(?i)letter|digit|number|lower.*|upper.*|alpha.*")) {
            String literal =
                    affix.group(2).replaceFirst("^(?i)(dot|period)\\.?$", ".").replaceAll("[^\\w-]", "\\\\$0");
            return Optional.of(
                    affix.group(1).matches("(?i)end|suffix")
                            ? "^[a-z]{8}" + literal + "$"
                            : "^" + literal + "[a-z]{8}$");
        }
        String lower = statement.toLowerCase(Locale.ROOT);
        return lower.matches("(?s).*(upper.?case|capital).*")
                ? Optional.of("^[A-Z]{3,8}$")
                : lower.matches("(?s).*(lower.?case|only letters).*") ? Optional.of("^[a-z]{8}$") : Optional.empty();
    }

    /** The values that a statement offers, in its order. */
    static List<String> offered(String statement) {
        if (SQL.matcher(statement).find()) {
            // What a failed query quotes are tables and columns.
            return List.of();
        }
        Set<String> values = new LinkedHashSet<>();
        Matcher list = LIST.matcher(statement);
        while (list.find()) {
            for (String item : list.group(1).split("\\s*(?:,|\\||\\bor\\b|\\band\\b)\\s*")) {
                String bare = item.strip().replaceAll("^['\"`]|['\"`]?\\.?$", "");
                if (bare.matches("[\\w./:+@-]{1,60}")) {
                    values.add(bare);
                }
            }
        }
        QUOTED.matcher(statement).results().forEach(match -> values.add(match.group(1)));
        values.removeIf(value -> value.matches("(\\w+\\.)*[A-Z][a-z]\\w*(\\.[A-Z_]+)|(\\w+\\.){2,}[A-Z]\\w*"));
        return List.copyOf(values);
    }

    static List<String> quoted(String statement) {
        return QUOTED.matcher(statement)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
    }

    static List<String> extensions(String text) {
        return EXTENSION
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
    }

    /** Dates to try for an input that a statement wants earlier, later or in another format. */
    static List<String> dates(String statement, String sent) {
        LocalDateTime future = LocalDateTime.of(2095, 6, 15, 12, 0);
        LocalDateTime past = LocalDateTime.of(2001, 6, 15, 12, 0);
        Matcher format = DATE_FORMAT.matcher(statement);
        if (format.find()) {
            String layout = format.group()
                    .replaceFirst("(?i)yyyy", "yyyy")
                    .replaceFirst("(?i)dd", "dd")
                    .replaceFirst("(?i)mm", "MM")
                    .replaceFirst("(?i)'?T'?", "'T'")
                    .replaceFirst("(?i)hh:mm", "HH:mm")
                    .replaceFirst("(?i):ss", ":ss");
            return Stream.of(future, past)
                    .map(date -> date.atOffset(ZoneOffset.UTC))
                    .map(DateTimeFormatter.ofPattern(layout.replaceFirst("(?i)\\.sss", ".SSS"), Locale.ROOT)::format)
                    .toList();
        }
        if (!sent.matches("\\d{4}-\\d\\d-\\d\\d.*")
                || !statement.matches("(?is).*(before|after|future|past|earlier|later|expired).*")) {
            return List.of();
        }
        return Stream.of(future, past)
                .map(date -> date.toLocalDate() + sent.substring(10))
                .toList();
    }

    private static Optional<BigDecimal> number(Pattern pattern, String statement) {
        Matcher matcher = pattern.matcher(statement);
        return matcher.find() ? Optional.of(new BigDecimal(matcher.group(1))) : Optional.empty();
    }
}
