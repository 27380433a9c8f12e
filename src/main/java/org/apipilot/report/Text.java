package org.apipilot.report;

import java.util.Locale;
import java.util.regex.Pattern;

/** Makes text from a document, a server or a model safe to show. */
public final class Text {
    /** Controls but for tab and line feed, marks that reorder text, halves of surrogate pairs, and what XML forbids. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}\\x{FFFE}\\x{FFFF}&&[^\\t\\n]]");

    private Text() {}

    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("");
    }

    /** For the content and the attributes of HTML and XML. */
    public static String markup(String text) {
        return printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Such as {@code 1 request} or {@code 1,200 requests}. */
    public static String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    public static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
