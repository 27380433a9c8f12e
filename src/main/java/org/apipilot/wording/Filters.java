package org.apipilot.wording;

import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.common.Words;

/** What the name of an input that chooses records says of its value. */
public final class Filters {
    private static final Set<String> FREE_TEXT = Set.of("q", "search", "query", "text", "term", "keyword", "filter");
    private static final Set<String> TITLES = Set.of("name", "title", "username", "alias");
    private static final Set<String> OPERATORS = Set.of(
            "like", "ignore", "case", "contain", "eq", "equal", "in", "not", "min", "max", "gt", "gte", "lt", "lte",
            "before", "after", "from", "to", "since", "until", "on", "at", "time", "date", "filter", "by", "exact",
            "prefix");

    private Filters() {}

    /** {@code nameLike}, {@code filter[name]} and {@code q} all filter on {@code name}. */
    public static boolean filtersOn(String input, String member) {
        String subject = subject(input);
        return FREE_TEXT.contains(Words.key(input))
                ? TITLES.contains(Words.key(member))
                : !subject.isEmpty() && subject.equals(subject(member));
    }

    /** Whether an input takes the name of a member, to sort or select by. */
    public static boolean takesMemberName(String input) {
        return Words.key(input).matches("sort( by| field| key)?|order by|ordering|field|select|expand|include");
    }

    public static boolean takesDate(String input) {
        return Words.stems(input).stream().anyMatch(word -> word.matches("date|day|time"));
    }

    private static String subject(String name) {
        return Words.stems(name).stream()
                .filter(word -> !OPERATORS.contains(word))
                .collect(Collectors.joining(" "));
    }
}
