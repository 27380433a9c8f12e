package org.apipilot.check;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A regular expression from a document, which may be unreadable or take exponential time. */
final class DocumentPattern {
    private static final int MAX_STEPS = 500_000;
    private static final Pattern JAVASCRIPT_LITERAL = Pattern.compile("/\\^.*/[gimsu]*|/.*\\$/[gimsu]*");

    private static final Pattern ESCAPE = Pattern.compile("\\\\.");

    private final Pattern pattern;
    private final Pattern widened;

    DocumentPattern(String regex) {
        pattern = Pattern.compile(regex);
        // ECMAScript's \s also takes the spaces of Unicode, such as the no-break space.
        String wide = ESCAPE.matcher(regex)
                .replaceAll(escape ->
                        Matcher.quoteReplacement(escape.group().equals("\\s") ? "[\\s\\p{Z}\\uFEFF]" : escape.group()));
        widened = wide.equals(regex) ? pattern : Pattern.compile(wide);
    }

    static boolean readable(String regex) {
        try {
            Pattern.compile(regex);
            return !JAVASCRIPT_LITERAL.matcher(regex).matches();
        } catch (PatternSyntaxException e) {
            return false;
        }
    }

    /** Whether the text may match: one that takes too long to decide gets the benefit of the doubt. */
    boolean admits(String text) {
        try {
            return (text.chars().allMatch(c -> c < 0x80) ? pattern : widened)
                    .matcher(new Metered(text))
                    .find();
        } catch (TooManySteps | StackOverflowError e) {
            return true;
        }
    }

    private static final class TooManySteps extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Counts reads, not time, so that the verdict is the same on every machine. */
    private static final class Metered implements CharSequence {
        private final String text;
        private int steps;

        Metered(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            if (++steps > MAX_STEPS) {
                throw new TooManySteps();
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
