package org.apipilot.wording;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.common.Words;

/**
 * What a query parameter's name and description say it filters by: {@code min_price}, {@code price[gte]} and
 * {@code price.greaterThan} all bound the member {@code price} from below.
 *
 * @param subject the words that name the member
 */
public record FilterName(List<String> subject, Comparison comparison) {
    private static final Set<String> FILLERS = Set.of(
            "filter",
            "by",
            "where",
            "is",
            "eq",
            "equal",
            "exact",
            "in",
            "than",
            "or",
            "like",
            "contain",
            "icontain",
            "ignore",
            "case",
            "with",
            "at",
            "on",
            "date",
            "time");
    private static final Set<String> LOWER =
            Set.of("min", "minimum", "from", "after", "since", "above", "over", "gt", "gte", "ge", "greater", "least");
    private static final Set<String> UPPER =
            Set.of("max", "maximum", "to", "before", "until", "below", "under", "lt", "lte", "le", "less", "most");
    private static final Pattern SAYS_LOWER = Pattern.compile(
            "(?i)at least|minimum|or (more|higher|above|greater|later|newer|worse|better)|and (above|up)|(greater|more|later|higher) than|\\bafter\\b|\\bsince\\b|>");
    private static final Pattern SAYS_UPPER = Pattern.compile(
            "(?i)at most|maximum|up to|or (less|lower|below|fewer|earlier|older)|(less|fewer|earlier|lower|cheaper) than|\\bbefore\\b|\\buntil\\b|<");
    private static final Pattern INCLUSIVE =
            Pattern.compile("(?i)inclusive|at least|at most|or equal|[<>]=|\\b(gte|lte|ge|le)\\b");
    private static final Pattern EXCLUSIVE = Pattern.compile("(?i)exclusive|strictly|\\b(gt|lt)\\b");
    private static final Pattern WIDENS = Pattern.compile(
            "(?i)\\b(includ(e|es|ing)|also|exclud(e|es|ing)|except|omit|prefer\\w*|boost\\w*|near\\w*|convert\\w*|translat\\w*|display\\w*|ignored|deprecated|together with|requires|only (used|valid|applies|works))\\b");

    /** How a member must stand to a filter's value. {@link #FROM} and {@link #TO} leave open whether the value itself passes. */
    public enum Comparison {
        EQUAL("=", 0, 1),
        AT_LEAST(">=", 1, 1),
        ABOVE(">", 1, -1),
        FROM("from", 1, 0),
        AT_MOST("<=", -1, 1),
        BELOW("<", -1, -1),
        TO("up to", -1, 0);

        private final String symbol;
        private final int side;
        private final int whenEqual;

        Comparison(String symbol, int side, int whenEqual) {
            this.symbol = symbol;
            this.side = side;
            this.whenEqual = whenEqual;
        }

        public String symbol() {
            return symbol;
        }

        /** 1 if a member on this side of the value passes, -1 if it does not, 0 if that is open. */
        public int fit(int sign) {
            return sign == 0 ? whenEqual : sign == side ? 1 : -1;
        }
    }

    /** The readings of a parameter, the likeliest first; none if its description says that it does not simply narrow the list. */
    public static List<FilterName> readings(String name, String description) {
        if (WIDENS.matcher(description).find()) {
            return List.of();
        }
        List<String> words = Words.stems(name);
        boolean lower = SAYS_LOWER.matcher(description).find();
        boolean upper = SAYS_UPPER.matcher(description).find();
        FilterName whole = new FilterName(subject(name), comparison(lower, upper, description));
        boolean namedLower = !Collections.disjoint(words, LOWER);
        if (namedLower == !Collections.disjoint(words, UPPER)) {
            return lower && upper ? List.of() : List.of(whole);
        }
        List<String> rest = whole.subject.stream()
                .filter(word -> !LOWER.contains(word) && !UPPER.contains(word))
                .toList();
        return List.of(
                whole,
                new FilterName(rest, comparison(namedLower, !namedLower, String.join(" ", words) + " " + description)));
    }

    /** A name without the words that say nothing of which member is meant. */
    public static List<String> subject(String name) {
        return Words.stems(name).stream()
                .filter(word -> !FILLERS.contains(word))
                .toList();
    }

    /** Whether a description says that a flag filters only when it is true. */
    public static boolean onlyWhenTrue(String description) {
        return description.matches("(?is).*\\b(only|true)\\b.*")
                && !description.matches("(?is).*\\b(false|whether|or not)\\b.*");
    }

    private static Comparison comparison(boolean lower, boolean upper, String text) {
        if (lower == upper) {
            return Comparison.EQUAL;
        }
        if (INCLUSIVE.matcher(text).find()) {
            return lower ? Comparison.AT_LEAST : Comparison.AT_MOST;
        }
        if (EXCLUSIVE.matcher(text).find()) {
            return lower ? Comparison.ABOVE : Comparison.BELOW;
        }
        return lower ? Comparison.FROM : Comparison.TO;
    }
}
