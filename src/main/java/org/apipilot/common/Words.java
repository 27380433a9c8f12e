package org.apipilot.common;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Names as words, so that {@code project_id}, {@code projectId} and {@code ProjectID} compare equal. */
public final class Words {
    private static final List<String> TAKE_ES = List.of("sses", "xes", "ches", "shes", "tuses", "liases");

    private Words() {}

    /** The lower-case words of a name or a sentence. */
    public static List<String> of(String name) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= name.length(); i++) {
            boolean separator = i == name.length() || !Character.isLetterOrDigit(name.charAt(i));
            if (separator || (i > start && beginsWord(name, i))) {
                if (i > start) {
                    words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
                }
                start = separator ? i + 1 : i;
            }
        }
        return words;
    }

    /** A capital begins a word, but within capitals only before two small letters: {@code HTTPServer}, not {@code IDs}. */
    private static boolean beginsWord(String name, int i) {
        return Character.isUpperCase(name.charAt(i))
                && (!Character.isUpperCase(name.charAt(i - 1))
                        || (i + 2 < name.length()
                                && Character.isLowerCase(name.charAt(i + 1))
                                && Character.isLowerCase(name.charAt(i + 2))));
    }

    /** The words in the singular. */
    public static List<String> stems(String name) {
        List<String> words = of(name);
        words.replaceAll(Words::singular);
        return words;
    }

    /** One spelling for all ways to write a name: its singular words, joined by spaces. */
    public static String key(String name) {
        return String.join(" ", stems(name));
    }

    public static String singular(String word) {
        int length = word.length();
        if (length < 3
                || !word.endsWith("s")
                || word.endsWith("ss")
                || word.endsWith("us")
                || word.endsWith("is")
                || word.equals("alias")) {
            return word.equals("children") ? "child" : word.equals("people") ? "person" : word;
        }
        if (word.endsWith("ies") && length > 4) {
            return word.substring(0, length - 3) + "y";
        }
        boolean takesEs = word.endsWith("es") && TAKE_ES.stream().anyMatch(word::endsWith) && !word.endsWith("caches");
        return word.substring(0, length - (takesEs ? 2 : 1));
    }

    /** An enum constant as reports spell it: {@code server_error}. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** An enum constant as a sentence spells it: {@code server error}. */
    public static String spaced(Enum<?> constant) {
        return label(constant).replace('_', ' ');
    }

    /** Such as {@code 1 request} or {@code 1,200 requests}. */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    public static String capitalised(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** Such as {@code a user} or {@code an issue}, as far as the spelling tells. */
    public static String withArticle(String noun) {
        return (noun.matches("(?is)(?!us[aeu]|uni|ur[il]|uu|eu|one)[aeiou].*") ? "an " : "a ") + noun;
    }

    /** A short stable id for a text. */
    public static String digest(String text, int length) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(hash).substring(0, length);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** The text on one line, cut to a length. */
    public static String clip(String text, int length) {
        String line = text.substring(0, Math.min(text.length(), length * 4))
                .replaceAll("[\\s\\p{Cntrl}]+", " ")
                .strip();
        return line.length() <= length ? line : line.substring(0, length - 1) + "…";
    }
}
