package org.apipilot.generate;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apipilot.wording.TimeWords;

/** Fixed dates, chosen by name so that a start comes before its end and a deadline has not passed. */
final class Dates {
    // Both are before 2038, where 32-bit timestamps end.
    private static final LocalDate START = LocalDate.of(2036, 1, 15);
    private static final LocalDate END = LocalDate.of(2037, 1, 15);
    private static final LocalDate BIRTH = LocalDate.of(1990, 5, 15);
    private static final LocalDate PAST = LocalDate.of(2020, 6, 15);

    private Dates() {}

    static String date(List<String> words) {
        return day(words).toString();
    }

    static String dateTime(List<String> words) {
        return day(words) + "T12:00:00Z";
    }

    static String time(List<String> words) {
        return day(words).equals(END) ? "17:00:00" : "09:00:00";
    }

    static long epochSeconds(List<String> words) {
        return day(words).atStartOfDay().toEpochSecond(ZoneOffset.UTC);
    }

    /** Whether the name asks for a date that is ordered against another or against today. */
    static boolean ordered(List<String> words) {
        return day(words).isAfter(PAST);
    }

    /** A date for a text whose name or description asks for one, though its schema does not. */
    static Optional<String> byName(List<String> words, String description) {
        String last = words.isEmpty() ? "" : words.get(words.size() - 1);
        String prose = description.toLowerCase(Locale.ROOT);
        boolean dayName = TimeWords.DAYS.contains(last)
                || (words.size() > 1 && words.get(0).equals("date") && !last.equals("format"));
        boolean saysInstant = prose.contains("8601") || prose.contains("3339") || prose.contains("hh:mm:ss");
        if (prose.contains("yyyy-mm-dd") && !prose.contains("hh")) {
            return Optional.of(date(words));
        }
        if (TimeWords.INSTANTS.contains(last) || (saysInstant && !prose.contains("duration"))) {
            return Optional.of(dateTime(words));
        }
        return dayName ? Optional.of(date(words)) : Optional.empty();
    }

    private static LocalDate day(List<String> words) {
        if (words.contains("not") && (words.contains("before") || words.contains("after"))) {
            return words.contains("before") ? START : END;
        }
        if (!Collections.disjoint(words, TimeWords.BIRTHS)) {
            return BIRTH;
        }
        if (!Collections.disjoint(words, TimeWords.ENDS)) {
            return END;
        }
        return Collections.disjoint(words, TimeWords.PASTS) && !Collections.disjoint(words, TimeWords.STARTS)
                ? START
                : PAST;
    }
}
