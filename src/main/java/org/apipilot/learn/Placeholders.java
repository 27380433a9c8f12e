package org.apipilot.learn;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Values that a recording leaves open, written as Postman does: <code>{{petId}}</code>. */
final class Placeholders {
    static final Pattern ONE = Pattern.compile("\\{\\{([^{}\"]{1,100})}}");

    private static final Pattern STRING_OR_BARE =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|(" + ONE.pattern() + ")");

    private Placeholders() {}

    static String of(String name) {
        return "{{" + name + "}}";
    }

    /** Puts quotes around those that stand for a JSON number, so that the text can be parsed. */
    static String quoted(String json) {
        return json.contains("{{")
                ? STRING_OR_BARE
                        .matcher(json)
                        .replaceAll(found -> Matcher.quoteReplacement(
                                found.group(1) == null ? found.group() : '"' + found.group() + '"'))
                : json;
    }
}
