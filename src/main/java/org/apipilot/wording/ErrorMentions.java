package org.apipilot.wording;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.common.Words;

/** The names and values that an error message mentions. */
public final class ErrorMentions {
    private static final Pattern LIST = Pattern.compile(
            "(?i)\\b(?:one of|allowed|accepted|valid|supported|expected|possible|must be|should be|only|either)(?: [a-z]+){0,4}?(?:\\s*[:\\[(=][\\s:\\[(=]*| (?=[\\w'\"-]+(?:,| or )))([^\\])\\n]+)");
    private static final Pattern QUOTED = Pattern.compile("(?<![\\w])['\"`“‘]([\\w./:+@-]{1,60})['\"`”’]");
    private static final Pattern EXTENSION = Pattern.compile("(?<![\\w.])\\.([a-z][a-z0-9]{1,7})(?![\\w.]*\\w)");
    private static final Pattern DATE_FORMAT = Pattern.compile(
            "(?i)\\b(?:yyyy[-/.]?MM[-/.]?dd|dd[-/.]MM[-/.]yyyy|MM[-/.]dd[-/.]yyyy)(?:(?:'T'|[ T])HH:mm(?::ss(?:\\.SSS)?)?(?-i:Z|X{1,3})?)?");
    private static final Pattern SOUGHT = Pattern.compile(
            "(?i)(?:no such|(?:not|n't) find(?: the| an?)?) ([a-z]+)|\\b([a-z]+) (?:was |is |does ?)?(?:not|n't) (?:found|exist)");

    private static final Pattern NAMED_AS_MISSING = Pattern.compile(
            "(?i)(?:missing|provide|specify)(?: required)?(?: an?)?(?: (?:field|parameter|property|key)s?)?:? ([a-z][\\w-]{2,30})"
                    + "|([a-z][\\w-]{2,30}) (?:(?:is|are|was) (?:required|missing|mandatory)|(?:cannot|must not) be (?:null|empty|blank)|not found in)");
    private static final Pattern NO_NAME = Pattern.compile(
            "(?i)(field|parameter|param|value|body|this|that|which|the|either|something|data|input)s?|propert(y|ies)");

    private ErrorMentions() {}

    /** The kinds of record that a statement says were not found. */
    public static List<String> sought(String statement) {
        return SOUGHT.matcher(statement)
                .results()
                .map(match -> Words.key(Objects.requireNonNullElse(match.group(1), match.group(2))))
                .distinct()
                .toList();
    }

    /** The values that a statement offers, in its order. */
    public static List<String> offered(String statement) {
        if (ErrorPhrase.SQL.in(statement)) {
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

    public static List<String> quoted(String statement) {
        return QUOTED.matcher(statement)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
    }

    public static List<String> extensions(String text) {
        return EXTENSION
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
    }

    /** The words that stand where a message names what is missing, as a member would spell them. */
    public static List<String> missing(String message) {
        return NAMED_AS_MISSING
                .matcher(message)
                .results()
                .map(match -> Objects.requireNonNullElse(match.group(1), match.group(2)))
                .filter(name -> !NO_NAME.matcher(name).matches())
                .flatMap(name ->
                        name.matches("[A-Z][a-z]+") ? Stream.of(name.toLowerCase(Locale.ROOT), name) : Stream.of(name))
                .toList();
    }

    /** The date format that a message asks for, as a {@link java.time.format.DateTimeFormatter} pattern. */
    public static Optional<String> dateFormat(String message) {
        return DATE_FORMAT
                .matcher(message)
                .results()
                .findFirst()
                .map(format -> format.group()
                        .replaceFirst("(?i)yyyy", "yyyy")
                        .replaceFirst("(?i)dd", "dd")
                        .replaceFirst("(?i)mm", "MM")
                        .replaceFirst("(?i)'?T'?", "'T'")
                        .replaceFirst("(?i)hh:mm", "HH:mm")
                        .replaceFirst("(?i):ss", ":ss")
                        .replaceFirst("(?i)\\.sss", ".SSS"));
    }
}
