package org.apipilot.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.common.Words;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Workflow;
import org.jspecify.annotations.Nullable;

/** Walks the proved graph backward from a target and keeps its best workflows. One planner serves one state of the graph. */
public final class Planner {
    /** What planning needs to know of execution so far. */
    public interface Experience {
        /** The inputs that the operation cannot do without and that only another operation can supply. */
        List<Input> needs(String operation);

        /** The edges that may stand in a workflow, for one input; or, for null, the orderings that must. */
        List<Edge> edges(String operation, @Nullable Input input);

        int failures(EdgeKey edge);
    }

    private record Plan(
            List<String> steps, List<EdgeKey> edges, List<Input> unresolved, int proved, int failures, double doubt) {
        Plan with(List<String> nextSteps, List<Input> nextUnresolved) {
            return new Plan(nextSteps, edges, nextUnresolved, proved, failures, doubt);
        }
    }

    private static final double OUTSIDE_THE_HIERARCHY = 0.115;
    private static final double INDIRECT = 0.3;
    private static final Plan EMPTY = new Plan(List.of(), List.of(), List.of(), 0, 0, 0);
    private static final Comparator<Plan> RANK = Comparator.comparingInt(
                    (Plan plan) -> plan.unresolved().size())
            .thenComparingInt(plan -> plan.steps().size())
            .thenComparingInt(plan -> -plan.proved())
            .thenComparingInt(Plan::failures)
            // A list of the records themselves always has one; a reference to them in another record may be empty.
            .thenComparing(plan -> plan.doubt() > INDIRECT)
            .thenComparing(plan -> plan.doubt() > OUTSIDE_THE_HIERARCHY)
            .thenComparing(plan -> plan.steps().toString())
            .thenComparing(plan -> plan.edges().toString());

    private final Experience experience;
    private final int topK;
    private final int maxDepth;
    private final Map<String, List<Plan>> planned = new HashMap<>();

    public Planner(Experience experience, int topK, int maxDepth) {
        this.experience = experience;
        this.topK = topK;
        this.maxDepth = maxDepth;
    }

    public List<Workflow> workflows(String target) {
        List<Plan> plans = plans(target, maxDepth);
        List<Workflow> workflows = new ArrayList<>();
        for (Plan plan : plans.subList(0, Math.min(topK, plans.size()))) {
            String id = Words.digest(plan.steps() + " " + plan.edges(), 8);
            workflows.add(
                    new Workflow(id, target, workflows.size() + 1, plan.steps(), plan.edges(), plan.unresolved()));
        }
        return workflows;
    }

    /** The best plans that end in the target and whose longest chain has at most so many operations. */
    private List<Plan> plans(String target, int depth) {
        String key = depth + target;
        List<Plan> known = planned.get(key);
        if (known != null) {
            return known;
        }
        List<Plan> partial = List.of(EMPTY);
        for (Input input : experience.needs(target)) {
            List<Plan> extended = extend(partial, experience.edges(target, input), target, depth);
            partial = !extended.isEmpty()
                    ? extended
                    : partial.stream()
                            .map(plan -> plan.with(plan.steps(), union(plan.unresolved(), List.of(input))))
                            .toList();
        }
        for (Edge ordering : experience.edges(target, null)) {
            List<Plan> extended = extend(partial, List.of(ordering), target, depth);
            partial = extended.isEmpty() ? partial : extended;
        }
        List<Plan> plans = partial.stream()
                .map(plan -> plan.with(union(plan.steps(), List.of(target)), plan.unresolved()))
                .toList();
        planned.put(key, plans);
        return plans;
    }

    private List<Plan> extend(List<Plan> partial, List<Edge> edges, String target, int depth) {
        Set<Plan> extended = new LinkedHashSet<>();
        for (Edge edge : depth > 1 ? edges : List.<Edge>of()) {
            for (Plan supply : plans(edge.key().source(), depth - 1)) {
                if (supply.unresolved().isEmpty() && !supply.steps().contains(target)) {
                    partial.stream()
                            .filter(plan -> agree(plan, supply))
                            .forEach(plan -> extended.add(join(plan, supply, edge)));
                }
            }
        }
        // Wider than k, since sharing an ancestor can make a worse part the better whole.
        return extended.stream().sorted(RANK).limit(2L * topK + 2).toList();
    }

    /** A shared ancestor is bound once, so both plans must feed it the same way. */
    private static boolean agree(Plan one, Plan other) {
        return other.edges().stream()
                .allMatch(edge ->
                        !one.steps().contains(edge.target()) || one.edges().contains(edge));
    }

    private Plan join(Plan plan, Plan supply, Edge edge) {
        List<EdgeKey> edges = union(union(plan.edges(), supply.edges()), List.of(edge.key()));
        int proved = Math.min(
                edges.size(), plan.proved() + supply.proved() + (edge.status().proved() ? 1 : 0));
        return new Plan(
                union(plan.steps(), supply.steps()),
                edges,
                plan.unresolved(),
                proved,
                edges.stream().mapToInt(experience::failures).sum(),
                Math.max(Math.max(plan.doubt(), supply.doubt()), edge.key().ordersOnly() ? 0 : 1 - edge.score()));
    }

    private static <T> List<T> union(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
