package org.apipilot.execute;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apipilot.model.EdgeKey;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Input;
import org.apipilot.model.Route;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Trace;
import org.apipilot.pool.Value;
import org.jspecify.annotations.Nullable;

/** How each operation has fared: its working recipe, and the values and edges that did or did not serve it. */
public final class Track {
    private static final int MAX_REMEMBERED_VALUES = 200;

    private static final class History {
        @Nullable
        Recipe recipe;

        boolean failed;
        Set<String> lastContext = Set.of();
        final Map<String, Integer> standing = new LinkedHashMap<>();
        final Map<Input, EdgeKey> served = new LinkedHashMap<>();
    }

    private final Map<String, History> byOperation = new HashMap<>();
    private final Map<EdgeKey, Integer> edgeFailures = new HashMap<>();
    private final Set<String> slotsServed = new HashSet<>();
    private final BiConsumer<String, Recipe> learnt;
    private int reached;

    /** @param learnt told whenever an operation gets a working recipe */
    public Track(BiConsumer<String, Recipe> learnt) {
        this.learnt = learnt;
    }

    private History of(String operation) {
        return byOperation.computeIfAbsent(operation, name -> new History());
    }

    public Optional<Recipe> recipe(String operation) {
        return Optional.ofNullable(of(operation).recipe);
    }

    public boolean reached(String operation) {
        return of(operation).recipe != null;
    }

    public int reachedCount() {
        return reached;
    }

    /** Whether it has been tried and has never succeeded. */
    public boolean failing(String operation) {
        return of(operation).failed && !reached(operation);
    }

    public void restore(String operation, Recipe recipe) {
        reached += reached(operation) ? 0 : 1;
        of(operation).recipe = recipe;
    }

    /** Makes an operation be reached afresh. */
    public void forget(String operation) {
        reached -= reached(operation) ? 1 : 0;
        byOperation.remove(operation);
    }

    public void succeeded(Endpoint endpoint, Recipe recipe, Trace trace, boolean adopt) {
        History history = of(endpoint.name());
        if (history.recipe == null || (adopt && !recipe.equals(history.recipe))) {
            restore(endpoint.name(), recipe);
            learnt.accept(endpoint.name(), recipe);
        }
        history.lastContext = new HashSet<>(trace.contextTexts().values());
        for (Link link : trace.draft().links()) {
            EdgeKey edge = link.edge(endpoint.name());
            link.value().worked();
            rate(history, link.value(), 4);
            history.served.putIfAbsent(link.input(), edge);
            edgeFailures.remove(edge);
            endpoint.route().variable(link.input()).ifPresent(variable -> slotsServed.add(slot(variable, edge)));
        }
    }

    public void failed(String operation) {
        of(operation).failed = true;
    }

    /** Holds a failure against the values used, so that the next request takes others, and against the least trusted edges. */
    public void rotate(Endpoint endpoint, Draft draft) {
        History history = of(endpoint.name());
        for (Link link : draft.links()) {
            EdgeKey edge = link.edge(endpoint.name());
            // A parent that has served other operations is not what this one lacks.
            if (link.input().inPath()
                    && servesSlot(endpoint, edge)
                    && !endpoint.route().deepest().orElseThrow().input().equals(link.input())) {
                continue;
            }
            rate(
                    history,
                    link.value(),
                    Math.min(0, history.standing.getOrDefault(link.value().text(), 0)) - 3);
            edgeFailures.merge(edge, servesSlot(endpoint, edge) ? 1 : 4, Integer::sum);
        }
    }

    /** Notes that a parent gave a list nothing to show. */
    public void barren(Endpoint endpoint, Draft draft) {
        endpoint.route()
                .deepest()
                .flatMap(variable -> draft.linked(variable.input()))
                .ifPresent(value -> rate(of(endpoint.name()), value, -3));
    }

    private static void rate(History history, Value value, int standing) {
        history.standing.put(value.text(), standing);
        if (history.standing.size() > MAX_REMEMBERED_VALUES) {
            history.standing.remove(history.standing.keySet().iterator().next());
        }
    }

    /** Positive if the value has served the operation, negative if it has failed it. */
    int standing(String operation, Value value) {
        return of(operation).standing.getOrDefault(value.text(), 0);
    }

    /** The resources under which the operation last succeeded. */
    public Set<String> lastContext(String operation) {
        return of(operation).lastContext;
    }

    /** The edge by which each input got its value when it first worked. */
    public Map<Input, EdgeKey> served(String operation) {
        return Collections.unmodifiableMap(of(operation).served);
    }

    public int failures(EdgeKey edge) {
        return edgeFailures.getOrDefault(edge, 0);
    }

    /** Whether the edge's field has served the same place in a path, for this or another operation. */
    boolean servesSlot(Endpoint target, EdgeKey edge) {
        return target.route()
                .variable(edge.requireInput())
                .filter(variable -> slotsServed.contains(slot(variable, edge)))
                .isPresent();
    }

    /** Names a field together with a place in a path, which several operations share. */
    public static String slot(Route.Variable variable, EdgeKey edge) {
        return variable.slot() + " " + edge.source() + " " + edge.field();
    }
}
