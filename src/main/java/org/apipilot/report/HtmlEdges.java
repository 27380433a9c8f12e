package org.apipilot.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apipilot.common.Words;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.Status;

/** The report's edges: figures by origin and model, then every edge with the reason for its verdict. */
final class HtmlEdges {
    private static final List<Status> ORDER =
            List.of(Status.VALIDATED, Status.REFINED, Status.REJECTED, Status.INCONCLUSIVE, Status.CANDIDATE);

    private HtmlEdges() {}

    static Markup of(Snapshot snapshot, Metrics metrics) {
        List<String> headings = new ArrayList<>(List.of("Origin", "Outcome"));
        Metrics.Proposals.COLUMNS.forEach(column -> headings.add("#" + column));
        headings.add("#Tokens in / out");
        return Html.section(
                "edges",
                "Edges by origin",
                snapshot.edges().size(),
                Markup.of(
                        "<p class=\"muted\">%s</p>%s%s%s",
                        "An edge counts for each origin that proposed it. Hallucinated: rejected and phantom edges, of all that are settled. Agreement: how often execution bore out the tester.",
                        Html.table(
                                headings, metrics.proposers().entrySet(), row -> figures(row.getKey(), row.getValue())),
                        Markup.each(
                                ORDER,
                                status -> edges(
                                        status,
                                        snapshot.edges().stream()
                                                .filter(edge -> edge.status() == status)
                                                .toList())),
                        phantoms(snapshot.phantoms())));
    }

    private static List<Object> figures(String name, Metrics.Proposals row) {
        Markup outcome = Markup.of(
                "<div class=\"stack\"><i class=\"validated\" style=\"flex:%s\"></i><i class=\"rejected\" style=\"flex:%s\"></i><i class=\"inconclusive\" style=\"flex:%s\"></i><i class=\"candidate\" style=\"flex:%s\"></i></div>",
                row.validated(), row.rejected() + row.phantom(), row.inconclusive(), row.untried());
        String tokens = row.tokens().calls() == 0
                ? "-"
                : Text.number(row.tokens().in()) + " / "
                        + Text.number(row.tokens().out());
        List<Object> cells = new ArrayList<>(List.of(name, outcome));
        cells.addAll(row.figures());
        cells.add(tokens);
        return cells;
    }

    private static Markup edges(Status status, List<Edge> edges) {
        return Markup.when(
                !edges.isEmpty(),
                Html.folded(
                        Text.count(edges.size(), Words.label(status) + " edge"),
                        false,
                        Html.table(
                                List.of("Source", "Target", "Origins", "Why"),
                                edges,
                                edge -> List.of(
                                        end(
                                                edge.key().source(),
                                                Objects.toString(edge.key().field(), "")),
                                        end(
                                                edge.key().target(),
                                                Objects.toString(edge.key().input(), "")),
                                        Markup.of(
                                                "%s%s",
                                                EdgeTable.origins(edge),
                                                Html.aside(
                                                        Words.label(edge.type()) + ", " + EdgeTable.necessity(edge))),
                                        Markup.of(
                                                "%s%s",
                                                edge.verdict().reason(),
                                                Html.aside(
                                                        !edge.reviewed()
                                                                ? ""
                                                                : "The tester: " + Words.label(edge.decision()) + ". "
                                                                        + edge.note()))))));
    }

    private static Markup phantoms(List<Phantom> phantoms) {
        return Markup.when(
                !phantoms.isEmpty(),
                Html.folded(
                        Text.count(phantoms.size(), "phantom"),
                        false,
                        Html.table(
                                List.of("Source", "Target", "Model", "What the document lacks"),
                                phantoms,
                                phantom -> List.of(
                                        end(phantom.source(), phantom.field()),
                                        end(phantom.target(), phantom.input()),
                                        phantom.model(),
                                        Markup.of("%s%s", phantom.lacking(), Html.aside(phantom.explanation()))))));
    }

    private static Markup end(String operation, String place) {
        return Markup.of("%s%s", Html.operation(operation), Html.aside(place));
    }
}
