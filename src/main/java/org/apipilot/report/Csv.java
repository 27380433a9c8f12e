package org.apipilot.report;

import java.util.regex.Pattern;

/** Text in a CSV file (RFC 4180). */
public final class Csv {
    /** What a spreadsheet would take for the start of a formula. */
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\t\r]");

    private Csv() {}

    public static String cell(String text) {
        String printable = Text.printable(text);
        return '"' + (FORMULA.matcher(printable).lookingAt() ? "'" : "") + printable.replace("\"", "\"\"") + '"';
    }
}
