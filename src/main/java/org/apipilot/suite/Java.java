package org.apipilot.suite;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.common.Words;

/** Java source text. Whatever a document or a server says enters the source through here, as a literal or as a plain name. */
final class Java {
    private static final Set<String> RESERVED =
            Set.of(("abstract assert boolean break byte case catch char class const continue default do double"
                            + " else enum extends false final finally float for goto if implements import instanceof int interface long native"
                            + " new null package private protected public record return short static strictfp super switch synchronized this"
                            + " throw throws transient true try var void volatile while yield")
                    .split(" "));

    private static final int MAX_WORDS = 12;
    private static final int MAX_WORD_LENGTH = 24;

    /** A class file holds no constant of more than 65,535 bytes, and a character takes up to three. */
    private static final int MAX_CONSTANT = 20_000;

    private Java() {}

    static String literal(String text) {
        if (text.length() > MAX_CONSTANT) {
            return literal(text.substring(0, MAX_CONSTANT)) + ".concat(" + literal(text.substring(MAX_CONSTANT)) + ")";
        }
        return '"' + escaped(text).replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    /** A text block, for a text whose lines end in no space. Its value has a line feed more at the end. */
    static String block(String text) {
        return "\"\"\"\n" + indent(escaped(text).replace("\"\"\"", "\"\"\\\"") + "\n\"\"\"", 2);
    }

    /** ASCII only, with line feeds and quotes as they are. */
    private static String escaped(String text) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\\') {
                out.append("\\\\");
            } else if (c == '\n' || (c >= ' ' && c <= '~')) {
                out.append(c);
            } else {
                // The compiler reads a Unicode escape as the character itself, so a control must be octal.
                out.append(String.format(Locale.ROOT, c < ' ' ? "\\%03o" : "\\u%04x", (int) c));
            }
        }
        return out.toString();
    }

    /** A variable's or method's name in camel case. */
    static String name(String words) {
        String type = type(words);
        String name = Character.toLowerCase(type.charAt(0)) + type.substring(1);
        return RESERVED.contains(name) ? "the" + type : name;
    }

    static String type(String words) {
        String type = Words.of(words).stream()
                .map(word -> word.replaceAll("[^a-z0-9]", ""))
                .filter(word -> !word.isEmpty())
                .limit(MAX_WORDS)
                .map(word -> Character.toUpperCase(word.charAt(0))
                        + word.substring(1, Math.min(word.length(), MAX_WORD_LENGTH)))
                .collect(Collectors.joining());
        return type.matches("[A-Z].*") ? type : "Item" + type;
    }

    static String constant(String words) {
        return String.join("_", Words.of(type(words))).toUpperCase(Locale.ROOT);
    }

    /** Takes the name, with a number if it is taken. */
    static String unique(String name, Set<String> taken) {
        String free = name;
        for (int number = 2; !taken.add(free); number++) {
            free = name + number;
        }
        return free;
    }

    static String indent(String code, int levels) {
        return code.replaceAll("(?m)^(?=.)", "    ".repeat(levels));
    }

    /** A chain of calls, on one line if it is short and else one to a line. */
    static String chain(List<String> calls) {
        String line = String.join(".", calls);
        if (line.length() <= 90 && !line.contains("\n")) {
            return line;
        }
        int first = calls.size() > 1
                        && !calls.get(0).contains("\n")
                        && !calls.get(1).contains("\n")
                ? 2
                : 1;
        return String.join(".", calls.subList(0, first))
                + calls.stream()
                        .skip(first)
                        .map(call -> "\n" + indent("." + call, 2))
                        .collect(Collectors.joining());
    }

    static String call(String method, String... arguments) {
        return call(method, List.of(arguments));
    }

    static String call(String method, List<String> arguments) {
        return method + "(" + String.join(", ", arguments) + ")";
    }
}
