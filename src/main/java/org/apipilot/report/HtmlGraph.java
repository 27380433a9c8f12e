package org.apipilot.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Words;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;

/**
 * The report's graph. Producers stand on the left and consumers on the right, so that labels never overlap however
 * tangled the edges are. Parallel edges are merged, and a large API is drawn by resource.
 */
final class HtmlGraph {
    private record Link(String source, String target) {}

    private static final int MAX_OPERATIONS = 64;
    private static final int ROW = 24;
    private static final int MARGIN = 20;
    private static final int LEFT = 390;
    private static final int RIGHT = 690;
    private static final int LABEL_LENGTH = 50;
    private static final int EDGES_IN_TOOLTIP = 8;

    /** Of parallel edges, the first status here gives the line its look. */
    private static final List<Status> LOOKS =
            List.of(Status.REFINED, Status.VALIDATED, Status.REJECTED, Status.INCONCLUSIVE, Status.CANDIDATE);

    private final Map<Link, List<Edge>> links;
    private final List<String> sources;
    private final List<String> targets;
    private final int height;

    private HtmlGraph(List<Edge> edges, UnaryOperator<String> node) {
        links = edges.stream()
                .collect(Collectors.groupingBy(
                        edge -> new Link(
                                node.apply(edge.key().source()),
                                node.apply(edge.key().target())),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Comparator<String> byPath = Comparator.comparing((String name) -> name.substring(name.indexOf(' ') + 1))
                .thenComparing(Comparator.naturalOrder());
        sources = links.keySet().stream()
                .map(Link::source)
                .distinct()
                .sorted(byPath)
                .toList();
        targets = links.keySet().stream()
                .map(Link::target)
                .distinct()
                .sorted(byPath)
                .toList();
        height = ROW * Math.max(sources.size(), targets.size());
    }

    static Markup of(Snapshot snapshot) {
        Map<String, Verdict> verdicts = new HashMap<>();
        snapshot.claims().forEach(claim -> verdicts.put(claim.id(), claim.verdict()));
        // A line shows what is known of its claim, unless the edge has been settled by itself.
        List<Edge> all = snapshot.edges().stream()
                .map(edge -> settled(edge) ? edge : edge.with(verdicts.getOrDefault(edge.claim(), edge.verdict())))
                .toList();
        List<Edge> edges = all.stream().anyMatch(HtmlGraph::settled)
                ? all.stream().filter(HtmlGraph::settled).toList()
                : all;
        if (edges.isEmpty()) {
            return Html.section(
                    "graph", "Graph", "", Markup.of("<p class=\"card empty\">No operation feeds another.</p>"));
        }
        boolean large = edges.stream()
                        .flatMap(edge ->
                                Stream.of(edge.key().source(), edge.key().target()))
                        .distinct()
                        .count()
                > MAX_OPERATIONS;
        return Html.section(
                "graph",
                "Graph",
                large ? "by resource" : "",
                Markup.of(
                        """
                <p class="muted">What is on the left feeds what is on the right. Point at a name to see its edges alone, or at a line to see what passes.</p>
                <div class="card graph"><input type="checkbox" id="rejected"><label for="rejected">Show rejected edges</label><span class="legend">%s%s%s</span>%s</div>
                """,
                        Html.badge(Status.VALIDATED),
                        Html.badge(Status.REFINED),
                        Html.badge(Status.REJECTED),
                        new HtmlGraph(edges, large ? HtmlGraph::resource : name -> name).svg()));
    }

    private static boolean settled(Edge edge) {
        return edge.status().settled();
    }

    /** The path as far as the first fixed segment after a parameter, which is where most APIs name a kind of thing. */
    private static String resource(String operation) {
        return operation
                .substring(operation.indexOf(' ') + 1)
                .replaceFirst("(\\{[^/]*}/[^/{]+)/.*", "$1")
                .replaceFirst("/\\{[^/]*}$", "");
    }

    private Markup svg() {
        return Markup.of(
                "<svg viewBox=\"0 0 1080 %s\" role=\"img\" aria-label=\"Which operations feed which\">%s%s</svg>",
                height + 2 * MARGIN,
                Markup.each(targets, name -> node("target", name, RIGHT, y(targets, name), Link::target)),
                Markup.each(sources, name -> node("source", name, LEFT, y(sources, name), Link::source)));
    }

    /** Each line is drawn with both of its ends, so that pointing at either can bring it out with no script. */
    private Markup node(String side, String name, int x, int y, Function<Link, String> end) {
        String label = name.length() <= LABEL_LENGTH
                ? name
                : name.substring(0, 10) + "…" + name.substring(name.length() - LABEL_LENGTH + 11);
        return Markup.of(
                "<g class=\"%s\">%s<circle cx=\"%s\" cy=\"%s\" r=\"3.5\"/><text x=\"%s\" y=\"%s\">%s<title>%s</title></text></g>\n",
                side,
                Markup.each(
                        links.entrySet().stream()
                                .filter(link -> end.apply(link.getKey()).equals(name))
                                .toList(),
                        link -> line(link.getKey(), link.getValue())),
                x,
                y,
                x == LEFT ? x - 10 : x + 10,
                y + 4,
                label,
                name);
    }

    private Markup line(Link link, List<Edge> edges) {
        List<Edge> ordered = edges.stream()
                .sorted(Comparator.comparing(edge -> LOOKS.indexOf(edge.status())))
                .toList();
        String tooltip = ordered.stream()
                .limit(EDGES_IN_TOOLTIP)
                .map(edge -> Words.label(edge.status()) + ": " + edge.key())
                .collect(Collectors.joining("\n"));
        int from = y(sources, link.source());
        int to = y(targets, link.target());
        int middle = (LEFT + RIGHT) / 2;
        return Markup.of(
                "<path class=\"%s\" d=\"M%s %sC%s %s %s %s %s %s\"><title>%s</title></path>",
                Words.label(ordered.get(0).status()), LEFT, from, middle, from, middle, to, RIGHT, to, tooltip);
    }

    private int y(List<String> column, String name) {
        return MARGIN + height * (2 * column.indexOf(name) + 1) / (2 * column.size());
    }
}
