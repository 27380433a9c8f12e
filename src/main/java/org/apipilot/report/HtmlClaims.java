package org.apipilot.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apipilot.common.Words;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.Status;

/** The report's claims: figures by origin and model, then every claim with the reason for its verdict. */
final class HtmlClaims {
    private static final List<Status> ORDER =
            List.of(Status.VALIDATED, Status.REFINED, Status.REJECTED, Status.INCONCLUSIVE, Status.CANDIDATE);

    private HtmlClaims() {}

    static Markup of(Snapshot snapshot, Metrics metrics) {
        List<String> headings = new ArrayList<>(List.of("Origin", "Outcome"));
        Metrics.Proposals.COLUMNS.forEach(column -> headings.add("#" + column));
        headings.add("Mistakes");
        headings.add("#Tokens in / out");
        return Html.section(
                "edges",
                "Claims by origin",
                snapshot.claims().size(),
                Markup.of(
                        "<p class=\"muted\">%s</p>%s%s%s",
                        "A claim counts for each origin that proposed it. Hallucinated: rejected and phantom claims, of all that are settled. Agreement: how often execution bore out the tester.",
                        Html.table(
                                headings, metrics.proposers().entrySet(), row -> figures(row.getKey(), row.getValue())),
                        Markup.each(
                                ORDER,
                                status -> claims(
                                        status,
                                        snapshot.claims().stream()
                                                .filter(claim -> claim.status() == status)
                                                .sorted(Comparator.comparingInt(claim -> -claim.unblocks()))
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
        cells.add(row.mistakesInWords());
        cells.add(tokens);
        return cells;
    }

    private static Markup claims(Status status, List<Claim> claims) {
        return Markup.when(
                !claims.isEmpty(),
                Html.folded(
                        Text.count(claims.size(), Words.label(status) + " claim"),
                        false,
                        Html.table(List.of("Claim", "#Operations", "Origins", "Why"), claims, HtmlClaims::row)));
    }

    private static List<Object> row(Claim claim) {
        String[] parts = claim.words().split("`", -1);
        Markup words = Markup.each(
                IntStream.range(0, parts.length).boxed().toList(),
                i -> i % 2 == 0 ? Markup.of("%s", parts[i]) : Markup.of("<code>%s</code>", parts[i]));
        return List.of(
                Markup.of(
                        "%s%s",
                        words,
                        Html.aside(claim.ruling()
                                .map(ruling -> "tried as " + ruling.edge())
                                .orElse(""))),
                claim.operations().size(),
                claim.origins().stream().map(Words::label).collect(Collectors.joining(" ")),
                Markup.of(
                        "%s%s",
                        claim.verdict().reason(),
                        Html.aside(
                                claim.reviewed()
                                        ? "The tester: " + Words.label(claim.decision()) + ". " + claim.note()
                                        : "")));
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
