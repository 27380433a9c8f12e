package org.apipilot.ui.hallucinations;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Status;
import org.apipilot.report.Metrics;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Texts;

/**
 * What became of the claims: for each origin and model, and against the tester's decisions.
 *
 * @param decided the claims, and the single edges, that the tester accepted or rejected
 */
record Tallies(List<Row> rows, String tokens, List<ClaimRow> decided, String agreement) {
    static final Tallies NONE = new Tallies(List.of(), "", List.of(), "");

    /** One origin or one model. */
    record Row(String name, Metrics.Proposals proposals) {}

    static Tallies of(Live live) {
        Metrics metrics = live.metrics();
        List<Row> rows = Stream.concat(
                        metrics.byOrigin().entrySet().stream()
                                .map(origin -> new Row(Texts.of(origin.getKey()), origin.getValue())),
                        metrics.byModel().entrySet().stream()
                                .map(model -> new Row("Model " + model.getKey(), model.getValue())))
                .filter(row -> row.proposals().proposed() > 0)
                .toList();
        List<ClaimRow> decided = decided(live.snapshot());
        return new Tallies(rows, tokens(metrics), decided, agreement(metrics.agreement(), decided));
    }

    private static List<ClaimRow> decided(Snapshot snapshot) {
        Map<String, Claim> claims =
                snapshot.claims().stream().collect(Collectors.toMap(Claim::id, Function.identity()));
        return Stream.concat(
                        snapshot.claims().stream().filter(Claim::reviewed).map(ClaimRow::of),
                        snapshot.edges().stream()
                                .filter(Edge::reviewed)
                                .flatMap(edge -> Stream.ofNullable(claims.get(edge.claim()))
                                        .filter(claim -> !claim.reviewed())
                                        .map(claim -> new ClaimRow(claim, edge, false))))
                .toList();
    }

    /** Whether execution bore the tester's decision out. */
    static Badge agreementOn(ClaimRow row) {
        Status status = row.verdict().status();
        if (!status.settled()) {
            return new Badge("Open", Badge.Tone.PLAIN);
        }
        return status.proved() == (row.decision() == Decision.ACCEPTED)
                ? new Badge("Agree", Badge.Tone.GOOD)
                : new Badge("Disagree", Badge.Tone.BAD);
    }

    List<Row> mistaken() {
        return rows.stream()
                .filter(row -> !row.proposals().mistakesInWords().isEmpty())
                .toList();
    }

    boolean canAudit() {
        return decided.stream().anyMatch(row -> row.decision() == Decision.REJECTED);
    }

    private static String agreement(Metrics.Ratio ratio, List<ClaimRow> decided) {
        long unaudited = decided.stream()
                .filter(row -> row.decision() == Decision.REJECTED && !row.tried())
                .count();
        String settled = ratio.whole() == 0
                ? "Execution has settled nothing that you decided."
                : "Execution bore you out on " + Texts.ratio(ratio) + " settled decisions (" + ratio.percent() + ").";
        return settled + (unaudited == 0 ? "" : " An audit would try " + Texts.count(unaudited, "rejection") + ".");
    }

    private static String tokens(Metrics metrics) {
        Metrics.Tokens used = metrics.tokens();
        return used.calls() + used.unanswered() == 0
                ? "No LLM was asked."
                : Texts.join(
                        Texts.count(used.calls(), "LLM call"),
                        used.unanswered() == 0 ? "" : used.unanswered() + " unanswered",
                        Texts.count(used.in(), "token") + " in",
                        Texts.number(used.out()) + " out",
                        metrics.tokensPerTestCase()
                                .map(rate -> String.format(Locale.ENGLISH, "%.1f per test case", rate))
                                .orElse(""),
                        used.uncounted() == 0 ? "" : used.uncounted() + " without a count");
    }
}
