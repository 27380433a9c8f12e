package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Exchange;

/**
 * Pages in a row neither repeat nor skip a record. Steps: one long page, the short ones, and the long one again, which
 * shows that the list stood still meanwhile.
 *
 * @param key where a record holds its key
 */
public record Paged(Items items, String key) implements Rule {
    @Override
    public Judgement judge(List<Exchange> steps) {
        List<JsonNode> whole = items.of(steps.get(0), key);
        if (!steps.stream().allMatch(Items::readable)
                || !whole.equals(items.of(steps.get(steps.size() - 1), key))
                || Set.copyOf(whole).size() < whole.size()) {
            return Judgement.UNCLEAR;
        }
        List<List<JsonNode>> pages = steps.subList(1, steps.size() - 1).stream()
                .map(page -> items.of(page, key))
                .toList();
        List<JsonNode> paged = pages.stream().flatMap(List::stream).toList();
        if (whole.size() < pages.get(0).size()) {
            return Judgement.broken("a longer first page holds at least " + pages.get(0), "it holds " + whole);
        }
        boolean repeats = Set.copyOf(paged).size() < paged.size();
        boolean ranOut = pages.get(pages.size() - 1).size() < pages.get(0).size();
        int reached = ranOut
                ? whole.size()
                : paged.stream().mapToInt(whole::indexOf).max().orElse(-1) + 1;
        if (!repeats && !whole.containsAll(paged)) {
            return Judgement.UNCLEAR;
        }
        return repeats || !paged.containsAll(whole.subList(0, reached))
                ? Judgement.broken(
                        Pointers.leaf(key) + " " + whole.subList(0, Math.min(whole.size(), paged.size() + 1))
                                + " in turn",
                        "pages " + pages)
                : Judgement.KEPT;
    }
}
