package org.apipilot.wording;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The places in an error message where the wording shows that a value stands, whatever it looks like. */
public final class EchoedValues {
    /** As in "no object with id X", "a shelf named X" and "for key: X". A list of values counts as one. */
    private static final Pattern LABELLED = Pattern.compile(
            "(?i)(\\b(?:(?:with|for|by) (?:the |an? )?(?:\\w++ )??(?:id|identifier|key|name|slug)s?|named|called)\\b(?: ?[:=] ?| ))"
                    + "[^\\s,;'\"\\[{]++(?:,[^\\s,;]++){0,200}+");

    /** Java's words for a text that is none of an enum's values. The text follows the class's name, and may be empty. */
    private static final Pattern CONSTANT = Pattern.compile("(No enum constant (?:[a-z]\\w*+\\.)*+\\w++)[^;]*+");

    /** What a server prints for a value that is absent or no text. */
    private static final Pattern LITERAL =
            Pattern.compile("(?i)(?<!\\bbe |\\bis )\\b(?:null|nil|undefined|true|false)\\b");

    private EchoedValues() {}

    /** Whether a text is a word such as "null", which {@link #masked} alone can tell from the server's own. */
    public static boolean literal(String text) {
        return LITERAL.matcher(text).matches();
    }

    /** With a 0 in each such place. */
    public static String masked(String message) {
        return LITERAL.matcher(LABELLED.matcher(CONSTANT.matcher(message).replaceAll("$1"))
                        .replaceAll(label -> Matcher.quoteReplacement(label.group(1) + "0")))
                .replaceAll("0");
    }
}
