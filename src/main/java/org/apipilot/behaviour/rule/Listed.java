package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.ListWords;

/** A new record is in its list. Steps: one that marks the record, then the list's pages. */
public record Listed(Items items, Mark mark) implements Rule {
    /** A page of just this length may have been cut by a limit that the document does not mention. */
    private static final int ROUND = 5;

    @Override
    public Judgement judge(List<Exchange> steps) {
        List<Exchange> pages = steps.subList(1, steps.size());
        if (!steps.get(0).succeeded() || !pages.stream().allMatch(Items::readable)) {
            return Judgement.UNCLEAR;
        }
        List<JsonNode> all = pages.stream()
                .flatMap(page -> items.of(page).stream())
                .distinct()
                .toList();
        if (all.stream().anyMatch(item -> mark.on(item, steps.get(0)))) {
            return Judgement.KEPT;
        }
        boolean comparable =
                all.stream().allMatch(item -> Pointers.get(item, mark.member()).isValueNode());
        return comparable && complete(items, pages)
                ? Judgement.broken(
                        "the list holds " + mark.shown(steps.get(0)), "it is not among the " + all.size() + " listed")
                : Judgement.UNCLEAR;
    }

    /** Whether these pages are the whole list. */
    public static boolean complete(Items items, List<Exchange> pages) {
        Exchange last = pages.get(pages.size() - 1);
        int size = items.of(last).size();
        if (size == 0) {
            return true;
        }
        long seen = pages.stream()
                .flatMap(page -> items.of(page).stream())
                .distinct()
                .count();
        boolean more = last.transfer().header("Link").orElse("").contains("next")
                || items.beside(last).entrySet().stream()
                        .anyMatch(beside -> ListWords.promisesMore(beside.getKey(), beside.getValue(), seen));
        boolean full = last.call().parameters().entrySet().stream()
                .anyMatch(sent -> ListWords.pageSize(sent.getKey().name())
                        && sent.getValue().asInt() <= size);
        return !more
                && !full
                && (size % ROUND != 0 || size < items.of(pages.get(0)).size());
    }
}
