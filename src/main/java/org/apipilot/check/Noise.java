package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.common.Words;
import org.apipilot.traffic.Call;

/** Removes from a message whatever differs between two showings of one fault. */
final class Noise {
    private static final String GAP = " _ ";
    private static final int MAX_ECHOES = 300;
    private static final int ECHO_PREFIX = 60;
    private static final Pattern VARYING = Pattern.compile(String.join(
            "|",
            "\"[^\"]*+\"|(?<!\\p{L})'[^']*+'|`[^`]*+`|“[^”]*+”|‘[^’]*+’",
            "\\[[^\\[\\]]*+]|\\{[^{}]*+}|=\\([^()]*+\\)",
            "\\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? (?:\\d+ )?\\p{L}{3}\\b[ \\d:]*+(?:[A-Z]{3,4}\\b)?",
            // Paths, URLs, mail addresses, and any word with a digit in it.
            "(?<![^\\s(=,;])[^\\s(=,;/\\\\@\\d]*+[/\\\\@\\d][^\\s,;]*+",
            "\\b[a-fA-F]{8,}+\\b"));
    private static final Pattern QUOTED_METHOD = Pattern.compile("\"(?:[\\w$]++\\.)++(\\w++)\\([^\"]*+\"");
    private static final Pattern WORD = Pattern.compile("\\p{L}++");

    private Noise() {}

    static String removed(String message, Call call) {
        Set<String> sent = new HashSet<>();
        call.parameters().values().forEach(value -> collect(value, sent));
        collect(call.body(), sent);
        List<String> longestFirst = sent.stream()
                .sorted(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()))
                .toList();
        String text = message;
        for (String echo : longestFirst) {
            text = without(text, echo);
        }
        return removed(text);
    }

    /** The words that remain, so that an empty echo and a long one leave the same. */
    static String removed(String message) {
        return WORD.matcher(VARYING.matcher(QUOTED_METHOD.matcher(message).replaceAll("$1"))
                        .replaceAll(GAP))
                .results()
                .map(word -> word.group())
                .filter(word -> !looksRandom(word))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
    }

    private static String without(String text, String echo) {
        // A long value comes back cut short, by the server or by us.
        String start = echo.substring(0, Math.min(echo.length(), ECHO_PREFIX));
        if (!text.contains(start)) {
            return text;
        }
        String value = echo.length() > ECHO_PREFIX
                ? "(?:" + Pattern.quote(echo) + "|" + Pattern.quote(start) + "\\S*)"
                : Pattern.quote(echo);
        // A digit takes the place of the echo, so that a path or a quotation around it still goes as a whole.
        return text.replaceAll("(?<![\\p{L}\\p{N}])" + value + "(?![\\p{L}\\p{N}])", "0");
    }

    private static void collect(JsonNode value, Set<String> sent) {
        if (value.isTextual() && !value.asText().isBlank() && sent.size() < MAX_ECHOES) {
            sent.add(Words.clip(value.asText(), 1000));
        }
        value.forEach(member -> collect(member, sent));
    }

    /** Words have vowels and class names have long humps; random letters have neither. */
    private static boolean looksRandom(String word) {
        if (word.length() < 6 || word.chars().anyMatch(c -> c > 127)) {
            return false;
        }
        int humps = 0;
        int consonants = 0;
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            boolean hump = i > 0 && Character.isUpperCase(c) && Character.isLowerCase(word.charAt(i - 1));
            humps += hump ? 1 : 0;
            consonants = "aeiouyAEIOUY".indexOf(c) >= 0 || Character.isUpperCase(c) ? 0 : consonants + 1;
            if (consonants > 5) {
                return true;
            }
        }
        return humps * 4 > word.length() || word.chars().distinct().count() == 1;
    }
}
