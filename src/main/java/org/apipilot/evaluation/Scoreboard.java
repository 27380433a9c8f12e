package org.apipilot.evaluation;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apipilot.graph.Mistake;
import org.apipilot.report.Metrics.Ratio;
import org.apipilot.report.Text;

/** The scores of an evaluation, run by run. */
public record Scoreboard(List<Run> runs, List<String> warnings) {
    public static final Scoreboard EMPTY = new Scoreboard(List.of(), List.of());

    public record Run(String proposer, String api, int seed, Score score) {}

    /** One proposer's runs added up, and added up for each seed. */
    public record Row(String proposer, Score total, List<Score> bySeed) {
        /** Such as {@code 70–85%}: the worst and the best seed. Empty if they do not differ. */
        public String range(Function<Score, Ratio> figure) {
            DoubleSummaryStatistics rates = bySeed.stream()
                    .flatMap(score -> figure.apply(score).rate().stream())
                    .mapToDouble(rate -> Math.floor(100 * rate + 1e-9))
                    .summaryStatistics();
            return rates.getMin() >= rates.getMax() ? "" : (int) rates.getMin() + "–" + (int) rates.getMax() + "%";
        }
    }

    /** A figure of the table, which both fronts show with a column for each proposer. */
    public record Figure(String name, Function<Row, String> text) {}

    public static List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        rate(figures, "precision", Score::precision);
        rate(figures, "recall", Score::recall);
        for (Mistake mistake : Mistake.values()) {
            figures.add(
                    new Figure(mistake.words(), row -> Text.number(row.total().count(mistake))));
        }
        figures.add(new Figure("operations covered", row -> of(row.total().covered())));
        figures.add(new Figure(
                "operations gained",
                row -> String.format(Locale.ROOT, "%+d", row.total().gained())));
        figures.add(ofModel("questions answered", score -> of(score.answered())));
        figures.add(ofModel("tokens in", score -> Text.number(score.tokensIn())));
        figures.add(ofModel("tokens out", score -> Text.number(score.tokensOut())));
        figures.add(ofModel("time to answer", score -> String.format(Locale.ROOT, "%.1f s", score.millis() / 1000.0)));
        return figures;
    }

    private static void rate(List<Figure> figures, String name, Function<Score, Ratio> figure) {
        figures.add(new Figure(name, row -> figure.apply(row.total()).withCounts()));
        figures.add(new Figure(
                name + " by seed",
                row -> row.range(figure).isEmpty() ? figure.apply(row.total()).percent() : row.range(figure)));
    }

    private static Figure ofModel(String name, Function<Score, String> text) {
        return new Figure(name, row -> row.total().answered().whole() == 0 ? "-" : text.apply(row.total()));
    }

    private static String of(Ratio ratio) {
        return ratio.part() + " of " + ratio.whole();
    }

    /** In the order in which the proposers ran. */
    public List<Row> rows() {
        return runs.stream()
                .collect(Collectors.groupingBy(
                        Run::proposer, LinkedHashMap::new, Collectors.toMap(Run::seed, Run::score, Score::plus)))
                .entrySet()
                .stream()
                .map(own -> new Row(
                        own.getKey(),
                        own.getValue().values().stream().reduce(Score::plus).orElseThrow(),
                        List.copyOf(own.getValue().values())))
                .toList();
    }
}
