package org.apipilot.spec;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites an ECMAScript regular expression, which is what a schema's pattern is, where Java would read it otherwise. */
final class EcmaPatterns {
    private static final Pattern LITERAL = Pattern.compile("/(\\^.*|.*\\$)/([gimsuy]*)");
    private static final Pattern REPETITION = Pattern.compile("\\{\\d+(,\\d*)?}");
    private static final Pattern BRACED_ESCAPE = Pattern.compile("\\\\([pPux])\\{([^{}]+)}");
    private static final Pattern GROUP_NAME = Pattern.compile("\\(\\?P?<[A-Za-z_$][\\w$]*>");
    private static final Map<String, String> CATEGORIES = Map.of(
            "Letter",
            "L",
            "Uppercase_Letter",
            "Lu",
            "Lowercase_Letter",
            "Ll",
            "Number",
            "N",
            "Decimal_Number",
            "Nd",
            "Mark",
            "M",
            "Punctuation",
            "P",
            "Symbol",
            "S",
            "Separator",
            "Z");

    private EcmaPatterns() {}

    static String toJava(String written) {
        Matcher literal = LITERAL.matcher(written);
        if (literal.matches()) {
            return (literal.group(2).contains("i") ? "(?i)" : "") + toJava(literal.group(1));
        }
        // Documents made from Java code hold Java's own intersections, such as [a-z&&[^x]].
        boolean nestsClasses = written.contains("&&[");
        StringBuilder out = new StringBuilder();
        boolean inClass = false;
        for (int i = 0; i < written.length(); ) {
            char c = written.charAt(i);
            String taken = String.valueOf(c);
            String put = null;
            Matcher escape = at(BRACED_ESCAPE, written, i);
            Matcher repetition = at(REPETITION, written, i);
            Matcher group = at(GROUP_NAME, written, i);
            if (escape.lookingAt()) {
                taken = escape.group();
                put = "\\" + escape.group(1).replace('u', 'x') + "{"
                        + CATEGORIES.getOrDefault(escape.group(2), escape.group(2)) + "}";
            } else if (c == '\\' && i + 1 < written.length()) {
                taken = written.substring(i, i + 2);
                put = taken.equals("\\0") && !written.substring(i + 2).matches("(?s)\\d.*") ? "\\x00" : null;
            } else if (inClass) {
                inClass = c != ']';
                put = c == '[' && !nestsClasses ? "\\[" : null;
            } else if (written.startsWith("[^]", i) && written.indexOf(']', i + 3) < 0) {
                taken = "[^]";
                put = "[\\s\\S]";
            } else if (c == '[') {
                inClass = true;
            } else if (repetition.lookingAt()) {
                taken = repetition.group();
            } else if (c == '{' || c == '}') {
                put = "\\" + c;
            } else if (group.lookingAt() && !written.contains("\\k<")) {
                taken = group.group();
                put = "(";
            }
            out.append(put == null ? taken : put);
            i += taken.length();
        }
        return out.toString();
    }

    private static Matcher at(Pattern pattern, String text, int index) {
        return pattern.matcher(text).region(index, text.length());
    }
}
