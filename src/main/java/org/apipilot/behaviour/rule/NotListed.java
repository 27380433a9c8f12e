package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * A list does not hold a record that was deleted, was refused, or is another parent's or user's. One that is listed
 * changed has been marked as deleted. Steps: one that marks the record, then the list's pages.
 *
 * @param root where the first step's answer holds the record; null if that step is a create that must be refused
 */
public record NotListed(Items items, Mark mark, @Nullable String root) implements Rule {
    @Override
    public Judgement judge(List<Exchange> steps) {
        Exchange marking = steps.get(0);
        List<Exchange> pages = steps.subList(1, steps.size());
        if ((root == null ? !Likeness.refused(marking) : !marking.succeeded())
                || !pages.stream().allMatch(page -> Items.readable(page) || Likeness.refused(page))) {
            return Judgement.UNCLEAR;
        }
        JsonNode record = root == null ? Json.missing() : Pointers.get(marking.json(), root);
        boolean listed = pages.stream()
                .filter(Exchange::succeeded)
                .flatMap(page -> items.of(page).stream())
                .anyMatch(item -> mark.on(item, marking) && Leaves.agree(record, item));
        return listed
                ? Judgement.broken("the list lacks " + mark.shown(marking), "it is listed")
                : pages.stream().anyMatch(Likeness::refused) || Listed.complete(items, pages)
                        ? Judgement.KEPT
                        : Judgement.UNCLEAR;
    }
}
