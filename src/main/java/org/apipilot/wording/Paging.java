package org.apipilot.wording;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apipilot.common.Words;

/** The names that APIs give to the parts of pagination. */
public final class Paging {
    private static final Set<String> FORWARD =
            Set.of("next", "after", "continuation", "continue", "end", "last", "scroll", "more", "following");
    private static final Set<String> BACKWARD =
            Set.of("prev", "previous", "before", "first", "self", "current", "start");
    private static final Set<String> CURSORS =
            Set.of("cursor", "marker", "bookmark", "after", "continuation", "continue", "scroll", "next", "since");
    private static final Set<String> PAGE_NUMBERS = Set.of("page", "page number", "page no", "page num", "page index");
    private static final Set<String> OFFSETS =
            Set.of("offset", "skip", "start", "first", "from", "start index", "start at", "first result");

    private Paging() {}

    /** Whether a place in a response, such as {@code /meta/next_cursor} or {@code X-Next-Page}, may lead to the next page. */
    public static boolean leadsOn(String place) {
        List<String> words = Words.stems(place);
        return Collections.disjoint(words, BACKWARD) && (!Collections.disjoint(words, FORWARD) || cursor(place));
    }

    /** Whether a link at this place is the next page's, and not the last one's. */
    public static boolean nextLink(String place) {
        return leadsOn(place) && !Words.stems(place).contains("last");
    }

    /** Whether an input of this name takes a position that an earlier page gave. */
    public static boolean cursor(String name) {
        List<String> words = Words.stems(name);
        return !words.contains("before")
                && (!Collections.disjoint(words, CURSORS)
                        || (words.contains("token")
                                && (words.contains("page") || words.contains("pagination") || words.contains("skip"))));
    }

    /** Whether a description says that its input continues a list. */
    public static boolean describesCursor(String description) {
        String words = Words.key(description);
        return words.matches(".*\\b(cursor|continuation|(next|previous|last) (page|response|call|batch)).*");
    }

    /** Whether a cursor is simply the id of the last record seen. */
    public static boolean takesLastId(String name, String description) {
        return cursor(name)
                && (Words.stems(name + " " + description).contains("id")
                        || Words.key(name).matches("(start\\w* )?after|marker"));
    }

    public static boolean pageNumber(String name) {
        return PAGE_NUMBERS.contains(Words.key(name));
    }

    public static boolean offset(String name) {
        String words = Words.key(name);
        return OFFSETS.contains(words) || words.endsWith(" offset");
    }
}
