package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;

/** Compares values as loosely as a correct server may store them: trimmed, in another case, rounded or sorted. */
public final class Likeness {
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ].*)?");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?");

    private Likeness() {}

    /** Whether a value says nothing: it is missing, null or empty. */
    public static boolean absent(JsonNode value) {
        return value.isMissingNode()
                || value.isNull()
                || (value.isContainerNode() ? value.isEmpty() : value.asText().isEmpty());
    }

    /** Whether what was read may be what was sent. */
    public static boolean alike(JsonNode sent, JsonNode read) {
        if (absent(read)) {
            // Some serializers leave out every zero and false.
            return absent(sent)
                    || sent.asText().equals("false")
                    || sent.asText().equals("0");
        }
        if (sent.isArray()) {
            return Json.elements(sent).stream().allMatch(item -> alike(item, read));
        }
        if (read.isContainerNode()) {
            return Json.elements(read).stream().anyMatch(part -> !absent(part) && alike(sent, part));
        }
        if (sent.isBoolean()) {
            return sent.asBoolean() == read.asBoolean();
        }
        Optional<BigDecimal> one = magnitude(sent);
        Optional<BigDecimal> other = magnitude(read);
        if (one.isPresent() && other.isPresent()) {
            return one.get()
                            .subtract(other.get())
                            .abs()
                            .compareTo(date(sent) ? BigDecimal.valueOf(1.5) : BigDecimal.ONE)
                    < 0;
        }
        String wanted = letters(sent);
        return letters(read).equals(wanted)
                || (Meaning.distinctive(sent.asText())
                        && !wanted.isEmpty()
                        && letters(read).contains(wanted));
    }

    public static boolean date(JsonNode value) {
        return DATE.matcher(value.asText()).matches();
    }

    /** A number as it is, and a date as days since 1970, whatever its zone. */
    public static Optional<BigDecimal> magnitude(JsonNode value) {
        if (value.isNumber()) {
            return Optional.of(value.decimalValue());
        }
        String text = value.asText();
        if (!date(value)) {
            return NUMBER.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
        }
        try {
            return Optional.of(
                    BigDecimal.valueOf(LocalDate.parse(text.substring(0, 10)).toEpochDay()));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    static String shown(String pointer, JsonNode value) {
        return Pointers.leaf(pointer)
                + (value.isMissingNode() ? " is missing" : " = " + Words.clip(value.toString(), 80));
    }

    static boolean missing(Exchange read) {
        return read.status() == 404 || read.status() == 410;
    }

    static boolean refused(Exchange exchange) {
        return exchange.status() / 100 == 4 && exchange.status() != 401 && exchange.status() != 429;
    }

    static String letters(JsonNode value) {
        return value.asText().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
