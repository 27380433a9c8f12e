package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.FilterName.Comparison;
import org.apipilot.wording.Meaning;

/**
 * A filter lets through the records that match it, and no others. Steps: the filtered list, and optionally the
 * unfiltered one from before, whose matching records must stay.
 *
 * @param member where a record holds what the filter asks about
 */
public record Filtered(Items items, Input input, String member, Comparison comparison) implements Rule {
    @Override
    public Judgement judge(List<Exchange> steps) {
        JsonNode sent = steps.get(0).call().value(input);
        JsonNode wanted = sent.isArray() ? sent.path(0) : sent;
        if (!steps.stream().allMatch(Items::readable) || wanted.isMissingNode()) {
            return Judgement.UNCLEAR;
        }
        String asked = Pointers.leaf(member) + " " + comparison.symbol() + " " + wanted;
        List<JsonNode> listed = items.of(steps.get(0), member);
        // A record may match by a member that the list leaves out, unless it is an id, which is never left out for
        // brevity.
        boolean byId = comparison == Comparison.EQUAL
                && Meaning.of(Pointers.leaf(member)).isId();
        Optional<JsonNode> stray = listed.stream()
                .filter(value -> Likeness.absent(value) ? byId && !value.isArray() : fit(value, wanted) < 0)
                .findFirst();
        if (stray.isPresent()) {
            return Judgement.broken("only records with " + asked, "one where " + Likeness.shown(member, stray.get()));
        }
        long matching = steps.size() < 2
                ? 0
                : items.of(steps.get(1), member).stream()
                        .filter(value -> !Likeness.absent(value) && fit(value, wanted) > 0)
                        .count();
        return listed.size() < matching
                ? Judgement.broken("at least " + matching + " records with " + asked, listed.size() + " records")
                : Judgement.KEPT;
    }

    /** Positive if the value surely matches, negative if it surely does not, and 0 where servers differ. */
    private int fit(JsonNode value, JsonNode wanted) {
        if (value.isArray()) {
            return Json.elements(value).stream()
                    .mapToInt(item -> fit(item, wanted))
                    .max()
                    .orElse(0);
        }
        if (value.isObject()) {
            return 0;
        }
        Optional<BigDecimal> distance = Likeness.magnitude(value)
                .flatMap(one -> Likeness.magnitude(wanted).map(one::subtract));
        if (distance.isEmpty()) {
            return comparison != Comparison.EQUAL
                    ? 0
                    : value.asText().equals(wanted.asText())
                            ? 1
                            : Likeness.letters(value).contains(Likeness.letters(wanted)) ? 0 : -1;
        }
        // Time zones move a date by a day.
        if (Likeness.date(value) && distance.get().abs().compareTo(BigDecimal.ONE) <= 0) {
            return 0;
        }
        return comparison.fit(distance.get().signum());
    }
}
