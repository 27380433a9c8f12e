package org.apipilot.wording;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.common.Words;

/** The names that APIs give to a list's page size, order and search, and what they say of its extent. */
public final class ListWords {
    private static final Set<String> SIZES = Set.of(
            "limit",
            "size",
            "per page",
            "page size",
            "page limit",
            "max",
            "max result",
            "max item",
            "max count",
            "max record",
            "count",
            "top",
            "take",
            "pagesize",
            "perpage",
            "pagelen",
            "item per page",
            "result per page",
            "page length");
    private static final Set<String> SORTS = Set.of(
            "sort",
            "sort by",
            "order by",
            "orderby",
            "sortby",
            "ordering",
            "order",
            "sort field",
            "sort key",
            "sort order",
            "sort on");
    private static final Set<String> SEARCHES =
            Set.of("q", "search", "query", "keyword", "term", "text", "search term", "search text");
    private static final Set<String> UP = Set.of("asc", "ascending", "up");
    private static final Set<String> DOWN = Set.of("desc", "descending", "down");
    private static final Pattern NARROWED = Pattern.compile(
            "(?i)\\b(only|upcoming|recent|latest|top|popular|active|available|published|approved|pending|open|unread|featured|random|by default|except|exclud\\w+)\\b");
    private static final Pattern OWN_SYNTAX =
            Pattern.compile("(?i)format|syntax|expression|language|json|key ?[:=]|regex|\\w:\\w");

    private ListWords() {}

    public static boolean pageSize(String name) {
        return SIZES.contains(Words.key(name));
    }

    public static boolean sorts(String name) {
        return SORTS.contains(Words.key(name));
    }

    public static boolean searches(String name) {
        return SEARCHES.contains(Words.key(name));
    }

    /** 1 for a word that means ascending, -1 for descending, else 0. */
    public static int direction(String word) {
        String key = word.toLowerCase(Locale.ROOT);
        return UP.contains(key) ? 1 : DOWN.contains(key) ? -1 : 0;
    }

    /** Whether a description says that a list is not of all records. */
    public static boolean describedAsNarrowed(String description) {
        return NARROWED.matcher(description).find();
    }

    /** Whether a description says that a search takes more than plain text. */
    public static boolean describedWithSyntax(String description) {
        return OWN_SYNTAX.matcher(description).find();
    }

    /** Whether a description says that a sort takes any member's name. */
    public static boolean describedAsAnyMember(String description) {
        return description.matches("(?is).*\\b(field|property|column|attribute)\\b.*");
    }

    /** Whether a value beside a page's records says that more follow those seen. */
    public static boolean promisesMore(String place, JsonNode value, long seen) {
        List<String> words = Words.stems(place);
        if (value.isNumber() && !words.contains("next")) {
            return (words.contains("total") || words.contains("count")) && value.asLong() > seen;
        }
        if (value.isBoolean()) {
            return words.contains("last")
                    ? !value.asBoolean()
                    : value.asBoolean() && (Paging.leadsOn(place) || words.contains("truncated"));
        }
        return Paging.nextLink(place) && !value.isNull() && !value.asText().isEmpty();
    }
}
