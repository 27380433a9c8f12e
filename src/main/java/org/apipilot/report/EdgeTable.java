package org.apipilot.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Words;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Proposal;

/** The edges as CSV (RFC 4180), and the columns that the graph formats share. */
final class EdgeTable {
    record Column(String name, Function<Edge, String> value) {}

    /** All but the source and the target. */
    static final List<Column> ATTRIBUTES = List.of(
            new Column("field", edge -> Objects.toString(edge.key().field(), "")),
            new Column("input", edge -> Objects.toString(edge.key().input(), "")),
            new Column("type", edge -> Words.label(edge.type())),
            new Column("origins", EdgeTable::origins),
            new Column(
                    "models",
                    edge -> edge.proposals().stream()
                            .map(Proposal::model)
                            .filter(model -> !model.isEmpty())
                            .distinct()
                            .collect(Collectors.joining(" "))),
            new Column("score", edge -> String.format(Locale.ROOT, "%.3f", edge.score())),
            new Column("decision", edge -> Words.label(edge.decision())),
            new Column("reviewed", edge -> String.valueOf(edge.reviewed())),
            new Column("status", edge -> Words.label(edge.status())),
            new Column("necessity", EdgeTable::necessity),
            new Column("reason", edge -> edge.verdict().reason()),
            new Column("note", Edge::note),
            new Column("claim", Edge::claim));

    private EdgeTable() {}

    static String necessity(Edge edge) {
        return edge.required() ? "required" : "optional";
    }

    static String origins(Edge edge) {
        return edge.origins().stream().map(Words::label).collect(Collectors.joining(" "));
    }

    static void write(List<Edge> edges, Writer out) throws IOException {
        out.write(row("source", "target", Column::name));
        for (Edge edge : edges) {
            out.write(row(
                    edge.key().source(),
                    edge.key().target(),
                    column -> column.value().apply(edge)));
        }
    }

    private static String row(String source, String target, Function<Column, String> value) {
        return Stream.concat(Stream.of(source, target), ATTRIBUTES.stream().map(value))
                .map(Csv::cell)
                .collect(Collectors.joining(",", "", "\r\n"));
    }
}
