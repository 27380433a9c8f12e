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
import org.apipilot.wording.EchoedValues;

/** Removes from a message whatever differs between two showings of one fault. */
final class Noise {
    private static final String GAP = " _ ";
    private static final int MAX_ECHOES = 300;
    private static final int ECHO_PREFIX = 16;
    private static final Pattern VARYING = Pattern.compile(String.join(
            "|",
            "\"[^\"]*+\"|(?<!\\p{L})'[^']*+'|`[^`]*+`|“[^”]*+”|‘[^’]*+’",
            "\\[[^\\[\\]]*+]|\\{[^{}]*+}|=\\([^()]*+\\)",
            "\\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? (?:\\d+ )?\\p{L}{3}\\b[ \\d:]*+(?:[A-Z]{3,4}\\b)?",
            // Paths, URLs, mail addresses, and any word with a digit in it.
            "(?<![^\\s(=,;])[^\\s(=,;/\\\\@\\d]*+[/\\\\@\\d][^\\s,;]*+",
            "\\b[a-fA-F]{8,}+\\b"));
    private static final Pattern QUOTED_METHOD = Pattern.compile("\"(?:[\\w$]++\\.)++(\\w++)\\([^\"]*+\"");
    private static final Pattern LIST = Pattern.compile("[^\\s,|]{1,40}+(?:[,|][^\\s,|]{1,40}+){1,20}+");
    /** Brackets around a sentence hold the reason, as in "could not execute [Value too long for column]". */
    private static final Pattern BRACKETED_PROSE = Pattern.compile("\\[(?=\\p{Lu}\\p{L}++ \\p{L}++ \\p{L}++)");

    private static final Pattern WORD = Pattern.compile("\\p{L}++");

    private Noise() {}

    static String removed(String message, Call call) {
        Set<String> sent = new HashSet<>();
        call.parameters().values().forEach(value -> collect(value, sent));
        collect(call.body(), sent);
        List<String> longestFirst = sent.stream()
                .filter(echo -> !EchoedValues.literal(echo))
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
        String text = QUOTED_METHOD.matcher(message).replaceAll("$1");
        text = EchoedValues.masked(BRACKETED_PROSE.matcher(text).replaceAll(" "));
        return WORD.matcher(VARYING.matcher(text).replaceAll(GAP))
                .results()
                .map(word -> word.group())
                .filter(word -> !looksRandom(word))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
    }

    /** Servers change an echo's case, and cut a long one short. */
    private static String without(String text, String echo) {
        String start = echo.substring(0, Math.min(echo.length(), ECHO_PREFIX));
        String lower = text.toLowerCase(Locale.ROOT);
        if (!lower.contains(start.toLowerCase(Locale.ROOT))) {
            return text;
        }
        StringBuilder rest = new StringBuilder();
        int at = 0;
        while (at < text.length()) {
            int end = at;
            if (!inWord(text, at - 1) && text.regionMatches(true, at, start, 0, start.length())) {
                end = at + start.length();
                while (end - at < echo.length() && text.regionMatches(true, end, echo, end - at, 1)) {
                    end++;
                }
            }
            if (end > at && !inWord(text, end)) {
                // A digit takes the place of the echo, so that a path or a quotation around it still goes as a whole.
                rest.append('0');
                at = end;
            } else {
                rest.append(text.charAt(at++));
            }
        }
        return rest.toString();
    }

    private static boolean inWord(String text, int index) {
        return index >= 0 && index < text.length() && Character.isLetterOrDigit(text.charAt(index));
    }

    private static void collect(JsonNode value, Set<String> sent) {
        if (value.isTextual() && !value.asText().isBlank() && sent.size() < MAX_ECHOES) {
            String text = value.asText();
            sent.add(Words.clip(text, 1000));
            // A server may split a list that came as one text, and name only one of its items.
            if (LIST.matcher(text).matches()) {
                sent.addAll(List.of(text.split("[,|]")));
            }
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
