package org.apipilot.evaluation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Words;
import org.apipilot.evaluation.Scoreboard.Row;
import org.apipilot.evaluation.Scoreboard.Run;
import org.apipilot.graph.Mistake;
import org.apipilot.report.Csv;
import org.apipilot.report.Metrics.Ratio;
import org.apipilot.report.Text;

/** A scoreboard as CSV, with a line for each run, and as a chart in SVG. */
public final class ScoreFiles {
    public static final String CSV = "evaluation.csv";
    public static final String SVG = "evaluation.svg";

    private static final int LABELS = 190;
    private static final int BAR = 240;
    private static final int PANEL = BAR + 130;
    private static final int LINE = 30;

    private ScoreFiles() {}

    public static String csv(Scoreboard scores) {
        Map<String, Function<Run, Object>> columns = new LinkedHashMap<>();
        columns.put("proposer", run -> Csv.cell(run.proposer()));
        columns.put("api", Run::api);
        columns.put("seed", Run::seed);
        columns.put("proposed", run -> run.score().precision().whole());
        columns.put("true", run -> run.score().precision().part());
        columns.put("needed", run -> run.score().recall().whole());
        columns.put("precision", run -> rate(run.score().precision()));
        columns.put("recall", run -> rate(run.score().recall()));
        Stream.of(Mistake.values())
                .forEach(mistake ->
                        columns.put(Words.label(mistake), run -> run.score().count(mistake)));
        columns.put("operations", run -> run.score().covered().whole());
        columns.put("covered", run -> run.score().covered().part());
        columns.put("gained", run -> run.score().gained());
        columns.put("questions", run -> run.score().answered().whole());
        columns.put("answered", run -> run.score().answered().part());
        columns.put("tokens_in", run -> run.score().tokensIn());
        columns.put("tokens_out", run -> run.score().tokensOut());
        columns.put("model_millis", run -> run.score().millis());
        return Stream.concat(
                        Stream.of(String.join(",", columns.keySet())),
                        scores.runs().stream()
                                .map(run -> columns.values().stream()
                                        .map(column -> column.apply(run).toString())
                                        .collect(Collectors.joining(","))))
                .collect(Collectors.joining("\r\n", "", "\r\n"));
    }

    private static String rate(Ratio ratio) {
        return ratio.rate()
                .map(rate -> String.format(Locale.ROOT, "%.4f", rate))
                .orElse("");
    }

    /** The figures that the chart shows, each from 0 to 100%. */
    public static Map<String, Function<Score, Ratio>> charted() {
        Map<String, Function<Score, Ratio>> figures = new LinkedHashMap<>();
        figures.put("Precision", Score::precision);
        figures.put("Recall", Score::recall);
        figures.put("Operations covered", Score::covered);
        return figures;
    }

    public static String svg(Scoreboard scores) {
        List<Row> rows = scores.rows();
        StringBuilder svg = new StringBuilder(String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" font-family=\"sans-serif\" font-size=\"13\">"
                        + "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>%n",
                LABELS + PANEL * charted().size(),
                LINE * (rows.size() + 2)));
        for (int i = 0; i < rows.size(); i++) {
            svg.append(text(10, i + 1, Words.clip(rows.get(i).proposer(), 26)));
        }
        int x = LABELS;
        for (Map.Entry<String, Function<Score, Ratio>> figure : charted().entrySet()) {
            svg.append(text(x, 0, figure.getKey()));
            for (int i = 0; i < rows.size(); i++) {
                Ratio ratio = figure.getValue().apply(rows.get(i).total());
                svg.append(bar(x, i + 1, 1, "#eaeef2"))
                        .append(bar(x, i + 1, ratio.rate().orElse(0.0), "#0969da"))
                        .append(text(
                                x + BAR + 8, i + 1, ratio.percent() + " (" + ratio.part() + "/" + ratio.whole() + ")"));
            }
            x += PANEL;
        }
        return svg.append("</svg>\n").toString();
    }

    private static String text(int x, int line, String text) {
        return "<text x=\"" + x + "\" y=\"" + (LINE * line + 29) + "\">" + Text.markup(text) + "</text>\n";
    }

    private static String bar(int x, int line, double share, String colour) {
        return "<rect x=\"" + x + "\" y=\"" + (LINE * line + 15) + "\" width=\"" + Math.round(BAR * share)
                + "\" height=\"18\" fill=\"" + colour + "\"/>\n";
    }
}
