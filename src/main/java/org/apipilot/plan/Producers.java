package org.apipilot.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.api.Route;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Kinds;
import org.apipilot.wording.Meaning;

/** Chooses, among the edges into one input, those that lead there directly. */
public final class Producers {
    private final Catalog catalog;

    public Producers(Catalog catalog) {
        this.catalog = catalog;
    }

    /** The edges with the least detour. What the target changes or deletes is made for the purpose, if it can be. */
    public List<Edge> direct(List<Edge> edges) {
        int least = edges.stream().mapToInt(edge -> detour(edge.key())).min().orElse(0);
        List<Edge> direct =
                edges.stream().filter(edge -> detour(edge.key()) == least).toList();
        List<Edge> creating = direct.stream()
                .filter(edge -> addresses(edge.key())
                        && catalog.get(edge.key().source()).effect().writes())
                .toList();
        return creating.isEmpty() ? direct : creating;
    }

    /** 0 for the collection in the target's path; more for a record of another kind, and for each further parent needed. */
    private int detour(EdgeKey edge) {
        Endpoint source = catalog.get(edge.source());
        Endpoint target = catalog.get(edge.target());
        String shape = source.route().shape();
        Optional<Route.Variable> variable = target.route().variable(edge.requireInput());
        if (variable.filter(own -> shape.equals(
                        edge.fromRequest() && source.route().endsInVariable() ? own.slot() : own.collection()))
                .isPresent()) {
            return 0;
        }
        Kinds kinds = catalog.kinds();
        Set<Kind> known = target.route().variables().stream()
                .takeWhile(above -> !above.input().equals(edge.input()))
                .map(kinds::at)
                .collect(Collectors.toSet());
        long parents = source.route().variables().stream()
                .filter(parent -> !known.contains(kinds.at(parent)))
                .count();
        boolean ownKind = kinds.namedBy(target, edge.requireInput()).equals(Optional.of(kinds.of(source)));
        return 1 + 2 * (int) parents + (ownKind ? 0 : 1);
    }

    /** Whether the input names the record that the target changes. */
    private boolean addresses(EdgeKey edge) {
        Endpoint target = catalog.get(edge.target());
        return target.effect().changes()
                && target.route()
                        .deepest()
                        .map(last -> last.input().equals(edge.input()))
                        .orElseGet(() -> Meaning.of(edge.requireInput().leaf())
                                .identifies(target.route().resource()));
    }
}
