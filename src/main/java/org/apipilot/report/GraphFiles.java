package org.apipilot.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apipilot.api.Api;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;

/** The operations and edges as GraphML and as Graphviz DOT. */
final class GraphFiles {
    private GraphFiles() {}

    static String graphMl(Results results) {
        Map<String, String> ids = ids(results.api());
        StringBuilder xml = new StringBuilder("""
                <?xml version="1.0" encoding="UTF-8"?>
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                  <key id="label" for="node" attr.name="label" attr.type="string"/>
                  <key id="covered" for="node" attr.name="covered" attr.type="boolean"/>
                """);
        EdgeTable.ATTRIBUTES.forEach(column -> xml.append(Markup.of(
                "  <key id=\"%s\" for=\"edge\" attr.name=\"%s\" attr.type=\"string\"/>\n",
                column.name(), column.name())));
        xml.append("  <graph edgedefault=\"directed\">\n");
        ids.forEach((name, id) -> xml.append(Markup.of(
                "    <node id=\"%s\"><data key=\"label\">%s</data><data key=\"covered\">%s</data></node>\n",
                id, name, results.snapshot().covered(name))));
        for (Edge edge : results.snapshot().edges()) {
            xml.append("    <edge source=\"" + ids.get(edge.key().source()) + "\" target=\""
                    + ids.get(edge.key().target()) + "\">\n");
            EdgeTable.ATTRIBUTES.forEach(column -> xml.append(Markup.of(
                    "      <data key=\"%s\">%s</data>\n",
                    column.name(), column.value().apply(edge))));
            xml.append("    </edge>\n");
        }
        return xml.append("  </graph>\n</graphml>\n").toString();
    }

    static String dot(Results results) {
        Map<String, String> ids = ids(results.api());
        StringBuilder dot = new StringBuilder(
                "digraph edges {\n  rankdir=LR;\n  node [shape=box, fontname=Helvetica];\n  edge [fontname=Helvetica, fontsize=9];\n");
        ids.forEach((name, id) -> dot.append("  " + id + " [label=" + quoted(name) + ", covered="
                + results.snapshot().covered(name) + "];\n"));
        for (Edge edge : results.snapshot().edges()) {
            EdgeKey key = edge.key();
            String label = key.ordersOnly()
                    ? "before"
                    : key.requireField().leaf() + " → " + key.requireInput().leaf();
            dot.append("  " + ids.get(key.source()) + " -> " + ids.get(key.target()) + " [label=" + quoted(label) + ", "
                    + look(edge.status()));
            EdgeTable.ATTRIBUTES.forEach(column -> dot.append(
                    ", " + column.name() + "=" + quoted(column.value().apply(edge))));
            dot.append("];\n");
        }
        return dot.append("}\n").toString();
    }

    private static String look(Status status) {
        return switch (status) {
            case VALIDATED -> "color=darkgreen, style=solid";
            case REFINED -> "color=blue, style=solid";
            case REJECTED -> "color=red, style=dashed";
            case INCONCLUSIVE -> "color=orange, style=dotted";
            case CANDIDATE -> "color=gray, style=dotted";
        };
    }

    /** Graphviz acts on backslashes and on HTML entities in a label. */
    private static String quoted(String text) {
        return '"'
                + Text.printable(text)
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replaceAll("&(?=#?\\w+;)", "&amp;")
                + '"';
    }

    private static Map<String, String> ids(Api api) {
        Map<String, String> ids = new LinkedHashMap<>();
        api.operations().forEach(operation -> ids.put(operation.name(), "n" + ids.size()));
        return ids;
    }
}
