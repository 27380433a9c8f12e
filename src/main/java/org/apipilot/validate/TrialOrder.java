package org.apipilot.validate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.execute.OperationHistory;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Place;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;

/** Which claims to try first, and by which of their edges. */
public final class TrialOrder {
    private static final int MAX_WITNESSES = 3;

    private final Catalog catalog;
    private final Pool pool;
    private final OperationHistory history;

    public TrialOrder(Catalog catalog, Pool pool, OperationHistory history) {
        this.catalog = catalog;
        this.pool = pool;
        this.history = history;
    }

    /** The likeliest claim of each place that operations wait for, then the tester's and the models', then the rest. */
    public List<Claim> sorted(List<Claim> claims) {
        Set<String> serving = claims.stream()
                .filter(claim -> claim.edges().stream().anyMatch(this::served))
                .map(Claim::id)
                .collect(Collectors.toSet());
        List<Claim> byPromise = claims.stream()
                .sorted(Comparator.comparing((Claim claim) -> !claim.status().proved())
                        .thenComparing(claim -> !serving.contains(claim.id()))
                        .thenComparingDouble(claim -> -claim.score()))
                .toList();
        Map<Place, Claim> likeliest = new HashMap<>();
        byPromise.stream()
                .filter(claim -> claim.status() != Status.REJECTED)
                .forEach(claim -> likeliest.putIfAbsent(claim.key().place(), claim));
        Map<String, Integer> tiers = new HashMap<>();
        for (Claim claim : claims) {
            boolean needed = serving.contains(claim.id())
                    || (claim.unblocks() > 0
                            && claim.equals(likeliest.get(claim.key().place())));
            boolean asked = claim.reviewed()
                    || claim.origins().stream().allMatch(Origin::model)
                    || claim.proposals().stream().anyMatch(Proposal::imported);
            tiers.put(claim.id(), needed ? 0 : asked ? 1 : 2);
        }
        return byPromise.stream()
                .sorted(Comparator.comparingInt((Claim claim) -> tiers.getOrDefault(claim.id(), 2))
                        .thenComparingInt(claim -> -claim.unblocks()))
                .toList();
    }

    /**
     * The few edges that can tell most about their claim, as unlike each other as may be. Short reads come first, since they
     * cost least and have fewest other reasons to fail.
     */
    public List<Edge> witnesses(List<Edge> edges) {

        Comparator<Edge> order = Comparator.comparing((Edge edge) -> !hasValue(edge.key()))
                .thenComparing(edge -> !history.reached(edge.key().target()))
                .thenComparing(edge -> !history.reached(edge.key().source()))
                .thenComparing(edge -> edge.key().fromRequest())
                .thenComparingInt(edge -> target(edge).route().variables().size())
                .thenComparing(edge -> target(edge).effect().writes())
                .thenComparing(edge -> !target(edge).route().endsInVariable())
                .thenComparing(edge -> !served(edge.key()))
                .thenComparingDouble(edge -> -edge.score());
        List<Edge> left = new ArrayList<>(edges);
        List<Edge> chosen = new ArrayList<>();
        Set<String> involved = new HashSet<>();
        while (chosen.size() < MAX_WITNESSES && !left.isEmpty()) {
            Edge next = Collections.min(
                    left,
                    Comparator.comparing(
                                    (Edge edge) -> involved.contains(edge.key().source())
                                            && involved.contains(edge.key().target()))
                            .thenComparing(edge -> chosen.size() == 1
                                    && involved.contains(edge.key().source()))
                            .thenComparing(order));
            left.remove(next);
            chosen.add(next);
            involved.add(next.key().source());
            involved.add(next.key().target());
        }
        return chosen;
    }

    /** An inconclusive edge is worth trying again when this changes. */
    public List<Boolean> circumstances(EdgeKey edge) {
        return List.of(history.reached(edge.source()), history.reached(edge.target()), hasValue(edge));
    }

    /** Whether the target has succeeded by this edge. */
    public boolean served(EdgeKey edge) {
        return edge.ordersOnly()
                ? history.template(edge.target())
                        .filter(template -> template.prelude().contains(edge.source()))
                        .isPresent()
                : edge.equals(history.served(edge.target()).get(edge.input()));
    }

    /** Whether the target has succeeded with quite other values at this edge's input, such as ids where it gives names. */
    public boolean servedOtherwise(EdgeKey edge) {
        EdgeKey served =
                edge.ordersOnly() ? null : history.served(edge.target()).get(edge.input());
        return served != null
                && !served.requireField().leaf().equals(edge.requireField().leaf())
                && hasValue(edge)
                && Collections.disjoint(texts(served), texts(edge));
    }

    private Set<String> texts(EdgeKey edge) {
        return pool.values(edge.source(), edge.requireField()).stream()
                .map(Value::text)
                .collect(Collectors.toSet());
    }

    private boolean hasValue(EdgeKey edge) {
        return edge.ordersOnly()
                || !pool.values(edge.source(), edge.requireField()).isEmpty();
    }

    private Endpoint target(Edge edge) {
        return catalog.get(edge.key().target());
    }
}
