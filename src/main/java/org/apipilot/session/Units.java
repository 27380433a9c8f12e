package org.apipilot.session;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;

/** Reads the values of settings. Each refusal names the setting and says what it takes. */
public final class Units {
    private static final Pattern AMOUNT = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?)\\s*([a-z/]*)");
    private static final Pattern DURATION_PART = Pattern.compile("(?<=[a-z])(?=\\d)");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "", 1_000L, "s", 1_000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L);
    private static final Map<String, Long> BYTES =
            Map.of("", 1L, "k", 1L << 10, "kb", 1L << 10, "m", 1L << 20, "mb", 1L << 20);
    private static final Map<String, Long> PER_HOUR = Map.of("/s", 3_600L, "/m", 60L, "/min", 60L, "/h", 1L);

    private Units() {}

    static Duration duration(String name, String text) {
        double millis = DURATION_PART
                .splitAsStream(text)
                .mapToDouble(part -> amount(part, MILLIS))
                .sum();
        if (!(millis >= 1 && millis <= Duration.ofDays(365).toMillis())) {
            throw refusal(name, "a time such as 500ms, 60s, 5m or 1h30m", text);
        }
        return Duration.ofMillis(Math.round(millis));
    }

    static long bytes(String name, String text) {
        double bytes = amount(text, BYTES);
        if (!(bytes >= 1 && bytes <= 1 << 30)) {
            throw refusal(name, "a size such as 65536, 512k or 4m, up to 1024m", text);
        }
        return Math.round(bytes);
    }

    static double perSecond(String name, String text) {
        double perHour = amount(text, PER_HOUR);
        if (!(perHour > 0)) {
            throw refusal(name, "a rate such as 10/s, 100/m or 1000/h", text);
        }
        return perHour / 3_600;
    }

    /** Not a number if the text is no amount in one of the units. */
    private static double amount(String text, Map<String, Long> units) {
        Matcher amount = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
        Long factor = amount.matches() ? units.get(amount.group(2)) : null;
        return factor == null ? Double.NaN : Double.parseDouble(amount.group(1)) * factor;
    }

    static long whole(String name, String text, long least, long most) {
        String wanted = least == Long.MIN_VALUE
                ? "a whole number"
                : most >= Integer.MAX_VALUE
                        ? "a whole number from " + least + " up"
                        : "a whole number from " + least + " to " + most;
        try {
            long number = Long.parseLong(text.strip());
            if (number < least || number > most) {
                throw refusal(name, wanted, text);
            }
            return number;
        } catch (NumberFormatException e) {
            throw refusal(name, wanted, text);
        }
    }

    /** The choice that has this label, in any case and with dashes and underscores alike. */
    public static <T> T choice(String name, String text, List<T> choices, Function<T, String> label) {
        return choices.stream()
                .filter(choice -> label.apply(choice)
                        .replace('_', '-')
                        .equalsIgnoreCase(text.strip().replace('_', '-')))
                .findFirst()
                .orElseThrow(() ->
                        refusal(name, "one of " + choices.stream().map(label).collect(Collectors.joining(", ")), text));
    }

    public static <E extends Enum<E>> E choice(String name, String text, Class<E> type) {
        return choice(name, text, List.of(type.getEnumConstants()), Words::label);
    }

    private static UserError refusal(String name, String wanted, String text) {
        return new UserError(name + " takes " + wanted + ", not '" + Words.clip(text, 60) + "'");
    }
}
