package org.apipilot.ui.hallucinations;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.ClaimKey;
import org.apipilot.ui.state.Texts;

/** Two sessions, claim by claim. */
record Comparison(String otherName, String summary, List<Row> rows) {
    static final Comparison NONE = new Comparison("", "", List.of());

    enum Difference {
        VERDICTS_DIFFER,
        ONLY_HERE,
        ONLY_THERE,
        ALIKE
    }

    record Row(ClaimKey key, Optional<Claim> here, Optional<Claim> there) {
        Difference difference() {
            if (here.isEmpty() || there.isEmpty()) {
                return here.isPresent() ? Difference.ONLY_HERE : Difference.ONLY_THERE;
            }
            return here.get().status() == there.get().status() ? Difference.ALIKE : Difference.VERDICTS_DIFFER;
        }
    }

    static Comparison of(Snapshot here, String otherName, Snapshot there) {
        Map<ClaimKey, Row> byKey = new LinkedHashMap<>();
        here.claims()
                .forEach(claim -> byKey.put(claim.key(), new Row(claim.key(), Optional.of(claim), Optional.empty())));
        there.claims()
                .forEach(claim -> byKey.merge(
                        claim.key(),
                        new Row(claim.key(), Optional.empty(), Optional.of(claim)),
                        (mine, theirs) -> new Row(mine.key(), mine.here(), theirs.there())));
        List<Row> rows = byKey.values().stream()
                .sorted(Comparator.comparing(Row::difference))
                .toList();
        String counts = Stream.of(Difference.values())
                .map(kind -> Texts.of(kind) + ": "
                        + Texts.number(rows.stream()
                                .filter(row -> row.difference() == kind)
                                .count()))
                .collect(Collectors.joining("  ·  "));
        return new Comparison(
                otherName,
                counts + "\nHere: " + models(here) + "  ·  There (" + otherName + "): " + models(there),
                rows);
    }

    private static String models(Snapshot snapshot) {
        String names =
                snapshot.modelCalls().stream().map(ModelCall::model).distinct().collect(Collectors.joining(", "));
        return names.isEmpty()
                ? "no LLM"
                : names + ", " + Texts.count(snapshot.phantoms().size(), "phantom");
    }
}
