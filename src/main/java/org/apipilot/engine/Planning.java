package org.apipilot.engine;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.event.Event;
import org.apipilot.execute.Template;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Workflow;
import org.apipilot.infer.StructuralInference;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.plan.Planner;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Settings;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** Keeps each operation's top workflows in step with the graph. */
final class Planning implements Planner.Experience {
    private final Parts parts;
    private final Map<String, List<Workflow>> planned;
    private final Map<EdgeKey, Integer> failures = new HashMap<>();

    Planning(Parts parts, Map<String, List<Workflow>> earlier) {
        this.parts = parts;
        this.planned = new LinkedHashMap<>(earlier);
    }

    void planAll() {
        plan(parts.open().stream().map(Endpoint::name).toList());
    }

    /** Plans again what passes through any of these operations. */
    void replanAround(List<String> operations) {
        plan(planned.entrySet().stream()
                .filter(entry -> entry.getValue().stream()
                        .anyMatch(workflow -> !Collections.disjoint(workflow.steps(), operations)))
                .map(Map.Entry::getKey)
                .toList());
    }

    private void plan(List<String> targets) {
        Planner planner = new Planner(this, parts.settings.topK(), parts.settings.maxDepth());
        for (String target : targets) {
            List<Workflow> workflows = planner.workflows(target);
            if (!workflows.equals(planned.put(target, workflows))) {
                parts.emit(new Event.Planned(target, workflows));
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

    void failed(Workflow workflow, String step) {
        workflow.edges().stream()
                .filter(edge -> edge.target().equals(step))
                .forEach(edge -> failures.merge(edge, 1, Integer::sum));
    }

    @Override
    public List<Input> needs(String operation) {
        Endpoint endpoint = parts.catalog.get(operation);
        Map<Input, EdgeKey> served = parts.history.served(operation);
        Optional<Template> template = parts.history.template(operation);
        Set<Input> needs = new LinkedHashSet<>();
        for (Edge edge : parts.graph.into(operation)) {
            Input input = edge.key().input();
            if (input == null
                    || parts.generators.of(operation).containsKey(input)
                    || template.filter(known -> known.invented().contains(input)
                                    || known.fixed().containsKey(input))
                            .isPresent()) {
                continue;
            }
            boolean reference = edge.required()
                    && (edge.status().proved() || StructuralInference.refers(endpoint, endpoint.slot(input)));
            if (served.isEmpty() ? reference : edge.key().equals(served.get(input))) {
                needs.add(input);
            }
        }
        return needs.stream()
                .sorted(Comparator.comparingInt((Input input) -> input.inPath()
                        ? endpoint.operation().path().indexOf("{" + input.name() + "}")
                        : Integer.MAX_VALUE))
                .toList();
    }

    @Override
    public List<Edge> edges(String operation, @Nullable Input input) {
        boolean unvalidated = parts.settings.has(Settings.Ablation.NO_VALIDATION) && input != null;
        List<Edge> edges = parts.graph.into(operation).stream()
                .filter(edge -> Objects.equals(edge.key().input(), input)
                        && EdgeGraph.usable(edge)
                        && (unvalidated || edge.status().proved()))
                .filter(edge ->
                        parts.guard.hold(parts.catalog.get(edge.key().source())).isEmpty())
                .toList();
        Endpoint target = parts.catalog.get(operation);
        // What is changed or deleted should be made for the purpose.
        boolean addresses = input != null
                && target.effect().changes()
                && target.route()
                        .deepest()
                        .map(last -> last.input().equals(input))
                        .orElseGet(() -> Meaning.of(input.leaf())
                                .identifies(target.route().resource()));
        List<Edge> creating = edges.stream()
                .filter(edge -> parts.catalog.get(edge.key().source()).effect() == Effect.CREATE)
                .toList();
        return addresses && !creating.isEmpty() ? creating : edges;
    }

    @Override
    public int failures(EdgeKey edge) {
        return failures.getOrDefault(edge, 0);
    }
}
