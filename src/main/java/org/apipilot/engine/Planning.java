package org.apipilot.engine;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.event.Event;
import org.apipilot.event.Snapshot;
import org.apipilot.execute.Generators;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Template;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Workflow;
import org.apipilot.infer.StructuralInference;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.plan.Planner;
import org.apipilot.plan.Producers;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Trace;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Keeps each operation's top workflows in step with the graph. */
final class Planning implements Planner.Experience {
    /** A failure that has happened outweighs the reasons to expect one. */
    private static final int FAILURE = 4;

    private final Settings settings;
    private final Catalog catalog;
    private final Generators generators;
    private final EdgeGraph graph;
    private final Pool pool;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final Consumer<Event> events;

    private final Successes successes;
    private final Producers producers;
    private final Map<String, List<Workflow>> planned;
    private final Map<String, Workflow> working = new HashMap<>();
    private final Map<EdgeKey, Integer> failures = new HashMap<>();
    private final Map<EdgeKey, Integer> doubts = new HashMap<>();

    Planning(
            Settings settings,
            Catalog catalog,
            Generators generators,
            EdgeGraph graph,
            Pool pool,
            WriteGuard guard,
            OperationHistory history,
            Consumer<Event> events,
            Successes successes,
            Snapshot earlier) {
        this.settings = settings;
        this.catalog = catalog;
        this.generators = generators;
        this.graph = graph;
        this.pool = pool;
        this.guard = guard;
        this.history = history;
        this.events = events;

        this.successes = successes;
        this.producers = new Producers(catalog);
        this.planned = new LinkedHashMap<>(earlier.workflows());
        earlier.runs().values().stream()
                .filter(tally -> tally.succeeded() > 0)
                .forEach(tally -> succeeded(tally.shown().workflow()));
    }

    void planAll() {
        plan(guard.open().stream().map(Endpoint::name).toList());
    }

    /** Plans again what passes through any of these operations. */
    void replanAround(List<String> operations) {
        Set<String> changed = Set.copyOf(operations);
        plan(planned.entrySet().stream()
                .filter(entry -> entry.getValue().stream()
                        .anyMatch(workflow -> workflow.steps().stream().anyMatch(changed::contains)))
                .map(Map.Entry::getKey)
                .toList());
    }

    private void plan(List<String> targets) {
        doubts.clear();
        Planner planner = new Planner(this, settings.topK(), settings.maxDepth());
        for (String target : targets) {
            List<Workflow> workflows = planner.workflows(target, working(target));
            if (!workflows.equals(planned.put(target, workflows))) {
                events.accept(new Event.Planned(target, workflows));
            }
        }
    }

    List<Workflow> of(String target) {
        return planned.getOrDefault(target, List.of());
    }

    Optional<Workflow> find(String id) {
        return planned.values().stream()
                .flatMap(List::stream)
                .filter(workflow -> workflow.id().equals(id))
                .findFirst();
    }

    /** A workflow to the target that has succeeded, and none of whose edges has been rejected since. */
    Optional<Workflow> working(String target) {
        return Optional.ofNullable(working.get(target))
                .filter(workflow -> workflow.edges().stream()
                        .allMatch(key -> graph.find(key).filter(graph::allows).isPresent()));
    }

    void succeeded(Workflow workflow) {
        if (workflow.name().isEmpty()
                && working(workflow.target()).filter(known -> !known.recorded()).isEmpty()) {
            working.put(workflow.target(), workflow);
        }
    }

    void failed(Workflow workflow, String step) {
        workflow.edges().stream()
                .filter(edge -> edge.target().equals(step))
                .forEach(edge -> failures.merge(edge, 1, Integer::sum));
    }

    /** What every success took from the pool; before any success, what the document makes a required reference. */
    @Override
    public List<Input> needs(String operation) {
        Endpoint endpoint = catalog.get(operation);
        List<Trace> traces = successes.of(operation);
        Optional<Template> template = history.template(operation);
        Set<Input> needs = new LinkedHashSet<>();
        for (Edge edge : graph.into(operation)) {
            Input input = edge.key().input();
            if (input == null
                    || generators.of(operation).containsKey(input)
                    || template.filter(known -> known.invented().contains(input)
                                    || known.fixed().containsKey(input))
                            .isPresent()) {
                continue;
            }
            if (traces.isEmpty()
                    ? edge.required()
                            && (graph.trusts(edge) || StructuralInference.refers(endpoint, endpoint.slot(input)))
                    : traces.stream().allMatch(trace -> chose(trace, input))) {
                needs.add(input);
            }
        }
        return needs.stream()
                .sorted(Comparator.comparingInt((Input input) -> input.inPath()
                        ? endpoint.operation().path().indexOf("{" + input.name() + "}")
                        : Integer.MAX_VALUE))
                .toList();
    }

    /** The path variables for which the operation has succeeded with a made-up value. */
    List<Route.Variable> madeUp(Endpoint endpoint) {
        return endpoint.route().variables().stream()
                .filter(variable -> successes.of(endpoint.name()).stream()
                        .anyMatch(
                                trace -> trace.draft().linked(variable.input()).isEmpty()))
                .toList();
    }

    /** A member that an update only copied from the record as read came along no edge. */
    private boolean chose(Trace trace, Input input) {
        return trace.draft().links().stream()
                .anyMatch(link -> link.input().equals(input)
                        && graph.find(link.edge(trace.operation())).isPresent());
    }

    @Override
    public List<Edge> edges(String operation, @Nullable Input input) {
        boolean unvalidated = settings.has(Settings.Ablation.NO_VALIDATION) && input != null;
        List<Edge> edges = graph.into(operation).stream()
                .filter(edge -> Objects.equals(edge.key().input(), input)
                        && graph.allows(edge)
                        && (unvalidated || graph.trusts(edge))
                        && guard.hold(catalog.get(edge.key().source())).isEmpty())
                .toList();
        if (input == null) {
            return edges;
        }
        // A claim may be proved by one source while another never gives the field.
        List<Edge> yielding = edges.stream()
                .filter(edge -> edge.status().proved()
                        || !pool.values(edge.key().source(), edge.key().requireField())
                                .isEmpty())
                .toList();
        return producers.direct(yielding.isEmpty() ? edges : yielding);
    }

    @Override
    public Optional<String> pathKind(EdgeKey edge) {
        return Optional.ofNullable(edge.input())
                .flatMap(catalog.get(edge.target()).route()::variable)
                .map(Route.Variable::kind);
    }

    @Override
    public int failures(EdgeKey edge) {
        return FAILURE * failures.getOrDefault(edge, 0)
                + (edge.ordersOnly() ? 0 : doubts.computeIfAbsent(edge, this::doubts));
    }

    /** Reasons to expect a failure: the target has only worked by other claims, or the list only shows what this run made. */
    private int doubts(EdgeKey edge) {
        String claim = graph.get(edge).claim();
        boolean served = successes.of(edge.target()).stream()
                .flatMap(trace -> trace.draft().links().stream())
                .filter(link -> link.input().equals(edge.input()))
                .flatMap(link -> graph.find(link.edge(edge.target())).stream())
                .anyMatch(used -> used.claim().equals(claim));
        boolean onlyOurs = !catalog.get(edge.source()).effect().writes()
                && pool.values(edge.source(), edge.requireField()).stream()
                        .allMatch(value -> value.owner().isPresent());
        return (served ? 0 : 1) + (onlyOurs ? 2 : 0);
    }
}
