package org.apipilot.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.common.UserError;
import org.jspecify.annotations.Nullable;

/** Splits text into commands and their words, as a POSIX shell or Windows' cmd would. Nothing is run, and a variable stays open. */
final class ShellWords {
    private static final Pattern VARIABLE = Pattern.compile("\\$(?:\\{(\\w+)[^}]*}|([A-Za-z_]\\w*)|\\(([^()]*)\\))");
    private static final Pattern C_ESCAPE =
            Pattern.compile("(?s)\\\\(?:x(\\p{XDigit}{1,2})|u(\\p{XDigit}{4})|([0-7]{1,3})|(.))");

    private final String text;
    private final boolean windows;
    private final List<List<String>> commands = new ArrayList<>();
    private final List<String> words = new ArrayList<>();
    private @Nullable StringBuilder word;
    private int at;

    private ShellWords(String text, boolean windows) {
        this.text = text;
        this.windows = windows;
    }

    /** @throws UserError for a quote that is not closed */
    static List<List<String>> of(String saved) {
        String text = saved.replaceAll("\r\n?", "\n").replace('\u00A0', ' ');
        boolean windows = Pattern.compile("\\s\\^[\"\n]").matcher(text).find();
        // In cmd a caret joins lines and escapes the next character; PowerShell joins lines with a backtick.
        String plain = windows
                ? text.replace("^\n\n", "\n").replace("^\n", "").replaceAll("\\^(.)", "$1")
                : text.replace(" `\n", " ");
        return new ShellWords(plain, windows).split();
    }

    private List<List<String>> split() {
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == '\n' || c == ';' || c == '|' || c == '&') {
                endCommand();
            } else if (Character.isWhitespace(c)) {
                endWord();
            } else if (word == null && (c == '#' || (words.isEmpty() && c == '`'))) {
                at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
            } else if (c == '\\' && !windows) {
                escaped();
            } else if (c == '\'' && !windows) {
                word().append(upToQuote(false));
            } else if (c == '$' && text.startsWith("'", at)) {
                at++;
                word().append(C_ESCAPE.matcher(upToQuote(true))
                        .replaceAll(escape -> Matcher.quoteReplacement(unescaped(escape))));
            } else if (c == '"') {
                doubleQuoted();
            } else {
                plain(c);
            }
        }
        endCommand();
        return commands;
    }

    /** Spaces after a backslash at the end of a line are a slip of copying. */
    private void escaped() {
        int end = text.indexOf('\n', at);
        if (end >= 0 && text.substring(at, end).isBlank()) {
            at = end + 1;
        } else if (at < text.length()) {
            word().append(text.charAt(at++));
        }
    }

    private void plain(char c) {
        Matcher variable = c == '$' && !windows ? VARIABLE.matcher(text).region(at - 1, text.length()) : null;
        if (variable != null && variable.lookingAt()) {
            word().append(Placeholders.of(Objects.requireNonNullElse(
                    variable.group(1), Objects.requireNonNullElse(variable.group(2), "$output"))));
            at = variable.end();
        } else {
            word().append(c);
        }
    }

    private String upToQuote(boolean escapes) {
        int start = at;
        while (peek(start) != '\'') {
            at += escapes && text.charAt(at) == '\\' ? 2 : 1;
        }
        return text.substring(start, at++);
    }

    private void doubleQuoted() {
        int start = at;
        StringBuilder quoted = word();
        while (peek(start) != '"') {
            char c = text.charAt(at++);
            if (c == '\\' && (windows ? "\"\\" : "\"\\$`\n").indexOf(peek(start)) >= 0) {
                quoted.append(text.charAt(at) == '\n' ? "" : text.charAt(at));
                at++;
            } else {
                plain(c);
            }
        }
        at++;
    }

    private char peek(int opened) {
        if (at >= text.length()) {
            throw new UserError("line " + text.substring(0, opened).lines().count() + ": a quote is not closed");
        }
        return text.charAt(at);
    }

    private static String unescaped(MatchResult escape) {
        String other = escape.group(4);
        if (other != null) {
            int known = "nrtbf".indexOf(other);
            return known < 0 ? other : "\n\r\t\b\f".substring(known, known + 1);
        }
        return Character.toString(
                escape.group(3) != null
                        ? Integer.parseInt(escape.group(3), 8)
                        : Integer.parseInt(escape.group().substring(2), 16));
    }

    private StringBuilder word() {
        word = word == null ? new StringBuilder() : word;
        return word;
    }

    private void endWord() {
        if (word != null) {
            words.add(word.toString());
            word = null;
        }
    }

    private void endCommand() {
        endWord();
        if (!words.isEmpty()) {
            commands.add(List.copyOf(words));
            words.clear();
        }
    }
}
