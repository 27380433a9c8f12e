package org.apipilot.generate;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Texts in the common string formats. */
final class Formats {
    static final Pattern UUID_SHAPE = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern MAIL = Pattern.compile("[\\w.+-]++@[\\w-]++(\\.[\\w-]++)++");
    private static final Pattern ABSOLUTE_URI = Pattern.compile("[a-zA-Z][a-zA-Z\\d+.-]*+:[!#-;=?-\\[\\]_a-z~]++");
    private static final Pattern HOST = Pattern.compile("[a-zA-Z\\d][a-zA-Z\\d-]{0,62}+(\\.[a-zA-Z\\d-]{1,63}+)*+\\.?");
    private static final Pattern IPV4 = Pattern.compile("((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?!$)|$)){4}");
    private static final Pattern IPV6 = Pattern.compile("(\\p{XDigit}{0,4}:){2,7}\\p{XDigit}{0,4}");
    private static final Pattern TIME =
            Pattern.compile("([01]\\d|2[0-3])(:[0-5]\\d){1,2}(\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d)?");
    private static final Pattern DURATION = Pattern.compile("P(\\d+[YMWD])*+(T(\\d+[HMS])++)?|(\\d+[a-z]{1,2})++");
    private static final Pattern BASE64 =
            Pattern.compile("([A-Za-z\\d+/]{4})*+([A-Za-z\\d+/]{2}==|[A-Za-z\\d+/]{3}=)?");

    private Formats() {}

    static Optional<String> sample(String format, List<String> words, Dice dice) {
        return Optional.ofNullable(
                switch (format.toLowerCase(Locale.ROOT)) {
                    case "date" -> Dates.date(words);
                    case "date-time", "datetime", "timestamp" -> Dates.dateTime(words);
                    case "date-time-local", "local-date-time" ->
                        Dates.dateTime(words).replace("Z", "");
                    case "time" -> Dates.time(words) + "Z";
                    case "time-local", "partial-time" -> Dates.time(words);
                    case "duration" -> "PT1H";
                    case "uuid", "guid" -> dice.uuid();
                    case "email", "idn-email" -> dice.mail();
                    case "uri", "url", "iri", "uri-reference", "iri-reference", "uri-template" -> dice.url();
                    case "hostname", "idn-hostname" -> dice.host();
                    case "ipv4", "ip" -> "192.0.2." + (1 + dice.below(254));
                    case "ipv6" -> "2001:db8::" + dice.text(Dice.HEX, 4);
                    case "cidr" -> "192.0.2.0/24";
                    case "byte", "base64", "base64url" ->
                        Base64.getEncoder().encodeToString((dice.word() + "s").getBytes(StandardCharsets.UTF_8));
                    case "password" -> dice.password();
                    case "json-pointer" -> "/" + dice.word();
                    case "relative-json-pointer" -> "0/" + dice.word();
                    case "json" -> "{}";
                    case "int32", "int64", "uint32", "uint64", "integer", "int-or-string", "snowflake" ->
                        Integer.toString(1 + dice.below(9));
                    case "decimal", "double", "float", "number" -> (1 + dice.below(9)) + ".5";
                    default -> null;
                });
    }

    /** Whether the text has the format's shape; true for a format whose shape is not known here. */
    static boolean admits(String format, String text) {
        Pattern shape = switch (format) {
            case "uuid" -> UUID_SHAPE;
            case "email" -> MAIL;
            case "uri", "url" -> ABSOLUTE_URI;
            case "hostname" -> HOST;
            case "ipv4" -> IPV4;
            case "ipv6" -> IPV6;
            case "time" -> TIME;
            case "duration" -> DURATION;
            case "byte" -> BASE64;
            default -> null;
        };
        return shape == null || shape.matcher(text).matches();
    }

    /** Whether any text will do, as far as the format goes. */
    static boolean free(String format) {
        return format.isEmpty() || format.equals("password") || format.equals("string") || format.equals("text");
    }
}
