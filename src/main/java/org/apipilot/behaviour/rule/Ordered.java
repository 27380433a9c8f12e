package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Members;

/**
 * A list is in the order asked for. Only pairs on which all collations agree count. Steps: the list.
 *
 * @param direction 1 for ascending, -1 for descending, 0 if either will do
 */
public record Ordered(Items items, String member, int direction) implements Rule {
    private static final int DAY_LENGTH = 10;

    @Override
    public Judgement judge(List<Exchange> steps) {
        List<JsonNode> values = items.of(steps.get(0)).stream()
                .filter(item -> item.properties().stream()
                        .noneMatch(flag -> flag.getValue().booleanValue() && Members.pins(flag.getKey())))
                .map(item -> Pointers.get(item, member))
                .filter(value -> rank(value).isPresent())
                .toList();
        if (!Items.readable(steps.get(0)) || values.size() < 2) {
            return Judgement.UNCLEAR;
        }
        List<JsonNode> falls = against(values, 1);
        List<JsonNode> rises = against(values, -1);
        if ((direction >= 0 && falls.isEmpty()) || (direction <= 0 && rises.isEmpty())) {
            return Judgement.KEPT;
        }
        List<JsonNode> pair = direction < 0 ? rises : falls;
        return Judgement.broken(
                Pointers.leaf(member) + (direction == 0 ? " in order" : direction > 0 ? " ascending" : " descending"),
                pair.get(0) + " before " + pair.get(1)
                        + (direction == 0 ? ", and " + rises.get(0) + " before " + rises.get(1) : ""));
    }

    /** The first two neighbours that go against a direction. */
    private static List<JsonNode> against(List<JsonNode> values, int direction) {
        for (int i = 1; i < values.size(); i++) {
            BigDecimal step = rank(values.get(i))
                    .orElseThrow()
                    .subtract(rank(values.get(i - 1)).orElseThrow());

            if (step.signum() == -direction && sort(values.get(i)) == sort(values.get(i - 1))) {

                return values.subList(i - 1, i + 1);
            }
        }
        return List.of();
    }

    /** A text counts by its first letter, and only if it is one word: some servers pass over articles, or sort people by surname. */
    private static Optional<BigDecimal> rank(JsonNode value) {
        if (Likeness.date(value) && value.asText().length() > DAY_LENGTH) {
            return instant(value.asText());
        }
        return value.isNumber() || Likeness.date(value)
                ? Likeness.magnitude(value)
                : value.isTextual() && value.asText().matches("[A-Za-z]\\S*")
                        ? Optional.of(BigDecimal.valueOf(value.asText().charAt(0)))
                        : Optional.empty();
    }

    private static Optional<BigDecimal> instant(String text) {
        try {
            return Optional.of(
                    BigDecimal.valueOf(OffsetDateTime.parse(text.matches(".*(Z|[+-]\\d\\d:\\d\\d)") ? text : text + "Z")
                            .toInstant()
                            .toEpochMilli()));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** Only values of one sort are compared: numbers, days, times, or words in the same case. */
    private static int sort(JsonNode value) {
        return value.isNumber()
                ? 0
                : Likeness.date(value)
                        ? (value.asText().length() > DAY_LENGTH ? -1 : -2)
                        : Character.getType(value.asText().charAt(0));
    }
}
