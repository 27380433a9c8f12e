package org.apipilot.evaluation;

import java.util.HashMap;
import java.util.Map;
import org.apipilot.graph.Mistake;
import org.apipilot.report.Metrics.Ratio;

/**
 * What one proposer achieved in a run, or in several together. Proposals are counted as claims: one field of one kind,
 * into one place.
 *
 * @param precision true proposals, of all
 * @param recall places with a true proposal, of those that need a producer
 * @param covered operations that answered 2xx
 * @param gained how many more operations those are than with the rules alone
 * @param answered questions with a usable answer, of those asked
 * @param millis the language model's time, as first measured if the answer came from the cache
 */
public record Score(
        Ratio precision,
        Ratio recall,
        Map<Mistake, Integer> mistakes,
        Ratio covered,
        long gained,
        Ratio answered,
        long tokensIn,
        long tokensOut,
        long millis) {

    public int count(Mistake mistake) {
        return mistakes.getOrDefault(mistake, 0);
    }

    Score plus(Score other) {
        Map<Mistake, Integer> all = new HashMap<>(mistakes);
        other.mistakes.forEach((mistake, count) -> all.merge(mistake, count, Integer::sum));
        return new Score(
                sum(precision, other.precision),
                sum(recall, other.recall),
                all,
                sum(covered, other.covered),
                gained + other.gained,
                sum(answered, other.answered),
                tokensIn + other.tokensIn,
                tokensOut + other.tokensOut,
                millis + other.millis);
    }

    private static Ratio sum(Ratio first, Ratio second) {
        return new Ratio(first.part() + second.part(), first.whole() + second.whole());
    }
}
