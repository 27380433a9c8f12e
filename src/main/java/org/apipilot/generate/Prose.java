package org.apipilot.generate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The values that a description mentions.
 *
 * @param offered those that it gives as examples or choices
 * @param quoted those that it merely quotes, which may as well be names of other things
 */
record Prose(List<String> offered, List<String> quoted) {
    private static final int MAX_READ = 2000;
    private static final int MAX_VALUES = 20;
    private static final Pattern QUOTED = Pattern.compile(
            "\"([^\"\\n]{1,80})\"|“([^”\\n]{1,80})”|‘([^’\\n]{1,80})’|`([^`\\n]{1,80})`|(?<![\\p{L}\\d])'([^'\\n]{1,80})'(?!\\p{L})");
    private static final Pattern CUE = Pattern.compile(
            "(?i)\\b(?:(one of(?: the following)?(?: values)?|(?:valid|allowed|possible|supported|accepted|available) "
                    + "(?:values|options|types)(?: are| include)?|options are|e\\.g\\.?|eg\\.|for example|for instance|example(?=:))"
                    + "|such as|either|must be|can be|should be|set to|always|defaults? (?:to|is)|like)(?![\\p{L}])[\\s:,(\\[{*-]*+");
    private static final Pattern SEPARATOR =
            Pattern.compile("\\s*+(?:[,|/;]\\s*+(?:(?:or|and)\\s++)?|(?:or|and)\\s++|[*-]\\s++)");
    private static final Pattern BARE = Pattern.compile("[\\w+#@/*](?:[\\w.+#@/:*=-]*[\\w/*])?");
    private static final Pattern CONSTANT = Pattern.compile("[A-Z][A-Z_\\d]+");
    private static final Pattern CLAUSE_END = Pattern.compile("[ \\t]*+(?:$|[.)\\]};\\n(])");
    private static final Pattern EITHER = Pattern.compile("(?i)\\beither (\\w++) or (\\w++)\\s*+(?:$|[.);])");
    private static final Pattern NEGATION = Pattern.compile(
            "(?i)(?:\\bnot|\\bnever|n't|cannot|\\bexcept)\\b[^.,;]{0,25}$|\\b(?:only|exactly|at least|at most) $");

    static Prose of(String description) {
        String text = description
                .substring(0, Math.min(description.length(), MAX_READ))
                .replace("**", "`");
        Set<String> offered = new LinkedHashSet<>();
        for (Matcher cue = CUE.matcher(text); cue.find(); ) {
            if (!negated(text, cue.start())) {
                List<String> listed = quotedList(text, cue.end());
                offered.addAll(listed.isEmpty() ? bareList(text, cue.end(), cue.group(1) != null) : listed);
            }
        }
        Set<String> quoted = new LinkedHashSet<>();
        for (Matcher quote = QUOTED.matcher(text); quote.find(); ) {
            List<String> listed = quotedList(text, quote.start());
            // "`a` and `b`" usually names other inputs; "`a` or `b`" gives a choice.
            boolean alternatives = text.substring(quote.start(), list(QUOTED, text, quote.start(), new ArrayList<>()))
                    .contains(" or ");
            boolean choice = alternatives && !negated(text, quote.start()) && !quoted.contains(listed.get(0));
            (choice ? offered : quoted).addAll(listed);
        }
        EITHER.matcher(text).results().forEach(pair -> quoted.addAll(List.of(pair.group(1), pair.group(2))));
        quoted.removeAll(offered);
        return new Prose(
                offered.stream().limit(MAX_VALUES).toList(),
                quoted.stream().limit(MAX_VALUES).toList());
    }

    private static boolean negated(String text, int at) {
        return NEGATION.matcher(text).region(Math.max(0, at - 40), at).find();
    }

    private static List<String> quotedList(String text, int from) {
        List<String> values = new ArrayList<>();
        list(QUOTED, text, from, values);
        return values.stream()
                .map(quote -> quote.substring(1, quote.length() - 1).replaceAll("^[\"'](.+)[\"']$", "$1"))
                .toList();
    }

    /** Unquoted words are values only if they end their clause, or cannot be ordinary words. */
    private static List<String> bareList(String text, int from, boolean announced) {
        List<String> values = new ArrayList<>();
        int end = list(BARE, text, from, values);
        values.remove("etc");
        boolean endsClause = CLAUSE_END.matcher(text).region(end, text.length()).lookingAt();
        if (announced && endsClause) {
            return values;
        }
        if (announced && values.size() > 2) {
            return values.subList(0, values.size() - 1);
        }
        boolean constants = values.stream().allMatch(CONSTANT.asMatchPredicate());
        return constants && (values.size() > 1 || endsClause) ? values : List.of();
    }

    /** Reads separated items into the list, and gives the end of the last. */
    private static int list(Pattern item, String text, int from, List<String> values) {
        Matcher items = item.matcher(text);
        Matcher separator = SEPARATOR.matcher(text);
        int end = from;
        for (int at = from; items.region(at, text.length()).lookingAt(); at = separator.end()) {
            values.add(items.group());
            end = items.end();
            if (!separator.region(end, text.length()).lookingAt()) {
                break;
            }
        }
        return end;
    }
}
