package org.apipilot.execute;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.graph.EdgeKey;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Trace;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;
import org.jspecify.annotations.Nullable;

/** How each operation has fared: its working template, and the values and edges that did or did not serve it. */
public final class OperationHistory {
    private static final int MAX_REMEMBERED_VALUES = 200;

    private static final class Entry {
        @Nullable
        Template template;

        boolean failed;
        Set<String> lastContext = Set.of();
        final Map<String, Integer> standing = new LinkedHashMap<>();
        final Map<Input, EdgeKey> served = new LinkedHashMap<>();
    }

    private final Map<String, Entry> byOperation = new HashMap<>();
    private final Map<EdgeKey, Integer> edgeFailures = new HashMap<>();
    private final Set<String> slotsServed = new HashSet<>();
    private final BiConsumer<String, Template> learnt;
    private int reached;

    /** @param learnt told whenever an operation gets a working template */
    public OperationHistory(BiConsumer<String, Template> learnt) {
        this.learnt = learnt;
    }

    private Entry of(String operation) {
        return byOperation.computeIfAbsent(operation, name -> new Entry());
    }

    public Optional<Template> template(String operation) {
        return Optional.ofNullable(of(operation).template);
    }

    public boolean reached(String operation) {
        return of(operation).template != null;
    }

    public int reachedCount() {
        return reached;
    }

    /** Whether it has been tried and has never succeeded. */
    public boolean failing(String operation) {
        return of(operation).failed && !reached(operation);
    }

    public void restore(String operation, Template template) {
        reached += reached(operation) ? 0 : 1;
        of(operation).template = template;
    }

    /** Makes an operation be reached afresh. */
    public void forget(String operation) {
        reached -= reached(operation) ? 1 : 0;
        byOperation.remove(operation);
    }

    public void succeeded(Endpoint endpoint, Template template, Trace trace, boolean adopt) {
        Entry entry = of(endpoint.name());
        if (entry.template == null || (adopt && !template.equals(entry.template))) {
            restore(endpoint.name(), template);
            learnt.accept(endpoint.name(), template);
        }
        entry.lastContext = new HashSet<>(trace.contextTexts().values());
        for (Link link : trace.draft().links()) {
            EdgeKey edge = link.edge(endpoint.name());
            link.value().worked();
            rate(entry, link.value(), 4);
            entry.served.putIfAbsent(link.input(), edge);
            edgeFailures.remove(edge);
            endpoint.route().variable(link.input()).ifPresent(variable -> slotsServed.add(slot(variable, edge)));
        }
    }

    public void failed(String operation) {
        of(operation).failed = true;
    }

    /** Holds a failure against the values used, so that the next request takes others, and against the least trusted edges. */
    public void rotate(Endpoint endpoint, Draft draft) {
        Entry entry = of(endpoint.name());
        for (Link link : draft.links()) {
            EdgeKey edge = link.edge(endpoint.name());
            // A parent that has served other operations is not what this one lacks.
            if (link.input().inPath()
                    && servesSlot(endpoint, edge)
                    && !endpoint.route().deepest().orElseThrow().input().equals(link.input())) {
                continue;
            }
            rate(
                    entry,
                    link.value(),
                    Math.min(0, entry.standing.getOrDefault(link.value().text(), 0)) - 3);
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

    private static void rate(Entry entry, Value value, int standing) {
        entry.standing.put(value.text(), standing);
        if (entry.standing.size() > MAX_REMEMBERED_VALUES) {
            entry.standing.remove(entry.standing.keySet().iterator().next());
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
