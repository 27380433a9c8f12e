package org.apipilot.ui.hallucinations;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Status;
import org.apipilot.report.Metrics;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Texts;

/**
 * What became of the edges: for each origin and model, and against the tester's decisions.
 *
 * @param decided the edges that the tester accepted or rejected
 */
record Tallies(List<Row> rows, String tokens, List<Edge> decided, String agreement) {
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
        List<Edge> decided =
                live.snapshot().edges().stream().filter(edge -> edge.reviewed()).toList();
        return new Tallies(rows, tokens(metrics), decided, agreement(metrics.agreement(), decided));
    }

    /** Whether execution bore the tester's decision out. */
    static Badge agreementOn(Edge edge) {
        if (!edge.status().proved() && edge.status() != Status.REJECTED) {
            return new Badge("Open", Badge.Tone.PLAIN);
        }
        return edge.status().proved() == (edge.decision() == Decision.ACCEPTED)
                ? new Badge("Agree", Badge.Tone.GOOD)
                : new Badge("Disagree", Badge.Tone.BAD);
    }

    boolean canAudit() {
        return decided.stream().anyMatch(edge -> edge.decision() == Decision.REJECTED);
    }

    private static String agreement(Metrics.Ratio ratio, List<Edge> decided) {
        long unaudited = decided.stream()
                .filter(edge ->
                        edge.decision() == Decision.REJECTED && edge.verdicts().isEmpty())
                .count();
        String settled = ratio.whole() == 0
                ? "Execution has settled none of the edges that you decided."
                : "Execution bore you out on " + Texts.ratio(ratio) + " settled edges (" + ratio.percent() + ").";
        return settled
                + (unaudited == 0
                        ? ""
                        : " An audit would try " + Texts.count(unaudited, "edge") + " that you rejected.");
    }

    private static String tokens(Metrics metrics) {
        Metrics.Tokens used = metrics.tokens();
        return used.calls() == 0
                ? "No LLM was asked."
                : Texts.join(
                        Texts.count(used.calls(), "LLM call"),
                        Texts.count(used.in(), "token") + " in",
                        Texts.number(used.out()) + " out",
                        metrics.tokensPerTestCase()
                                .map(rate -> String.format(Locale.ENGLISH, "%.1f per test case", rate))
                                .orElse(""),
                        used.uncounted() == 0 ? "" : used.uncounted() + " without a count");
    }
}
