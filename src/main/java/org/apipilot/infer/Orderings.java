package org.apipilot.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apipilot.api.Route;
import org.apipilot.common.Words;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Opposites;

/** Proposes that one action must come before another on the same resource. */
public final class Orderings {
    private static final int MAX_NEIGHBOURS = 5;

    private Orderings() {}

    /** Edges for actions whose name says that they undo another. */
    public static List<Edge> of(Catalog catalog) {
        List<Edge> edges = new ArrayList<>();
        for (Endpoint target : catalog.endpoints()) {
            Route route = target.route();
            String verb = route.resource();
            String undone = Opposites.presupposedBy(verb);
            if (!target.effect().changes()) {
                continue;
            }
            if (!undone.isEmpty() && !route.endsInVariable()) {
                catalog.at(route.parent() + "/" + undone).stream()
                        .filter(source -> source.effect().changes())
                        .forEach(source -> edges.add(edge(
                                source, target, Origin.STRUCTURE, "'" + verb + "' presupposes '" + undone + "'.")));
            }
        }
        return edges;
    }

    public static Edge edge(Endpoint source, Endpoint target, Origin origin, String reason) {
        return Edge.proposed(
                new EdgeKey(source.name(), null, target.name(), null),
                Edge.Type.LIFECYCLE,
                Proposal.of(origin, 0.6, reason),
                false);
    }

    /** Writes to the same resource that might bring about the state that a failing operation needs, the likeliest first. */
    public static List<Endpoint> neighbours(Catalog catalog, Endpoint target, String complaint) {
        Route route = target.route();
        String resource = route.deepest().map(Route.Variable::slot).orElse(route.parent());
        List<String> said = Words.of(complaint);
        Predicate<Endpoint> named = other -> {
            String verb = other.route().resource();
            String stem = verb.substring(0, Math.max(Math.min(4, verb.length()), verb.length() - 2));
            return !other.route().endsInVariable() && said.stream().anyMatch(word -> word.startsWith(stem));
        };
        Predicate<Endpoint> samePath = other -> other.route().shape().equals(route.shape());
        return catalog.endpoints().stream()
                .filter(other -> !other.name().equals(target.name())
                        && !other.operation().reads()
                        && other.effect() != Effect.DELETE
                        && other.effect() != Effect.QUERY)
                .filter(other -> other.route().shape().startsWith(resource)
                        && other.route().variables().size() == route.variables().size())
                .filter(other -> samePath.test(other)
                        || (other.route().parent().equals(route.parent())
                                && !route.parent().isEmpty()
                                && (named.test(other)
                                        || (target.effect() == Effect.ACTION && other.effect() == Effect.ACTION))))
                .sorted(Comparator.comparing((Endpoint other) -> !samePath.test(other))
                        .thenComparing(other -> !named.test(other)))
                .limit(MAX_NEIGHBOURS)
                .toList();
    }
}
