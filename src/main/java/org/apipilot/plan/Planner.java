package org.apipilot.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.common.Words;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Workflow;
import org.jspecify.annotations.Nullable;

/** Walks the proved claims backward from a target and keeps its best workflows. One planner serves one state of the graph. */
public final class Planner {
    /** What planning needs to know of execution so far. */
    public interface Experience {
        /** The inputs that the operation cannot do without and that only another operation can supply. */
        List<Input> needs(String operation);

        /** The edges that may stand in a workflow, for one input; or, for null, the orderings that must. */
        List<Edge> edges(String operation, @Nullable Input input);

        /** How much speaks against an edge; it decides between plans of equal length. */
        int failures(EdgeKey edge);

        /** The kind that an edge's input names in its path; empty for any other input. */
        Optional<String> pathKind(EdgeKey edge);
    }

    private record Plan(List<String> steps, List<EdgeKey> edges, List<Input> unresolved, int failures) {
        Plan with(List<String> nextSteps, List<Input> nextUnresolved) {
            return new Plan(nextSteps, edges, nextUnresolved, failures);
        }
    }

    private static final Plan EMPTY = new Plan(List.of(), List.of(), List.of(), 0);
    private static final Comparator<Plan> RANK = Comparator.comparingInt(
                    (Plan plan) -> plan.unresolved().size())
            .thenComparingInt(plan -> plan.steps().size())
            .thenComparingInt(Plan::failures)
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

    /** @param working one that has succeeded: it keeps its place among the best, or else takes the last */
    public List<Workflow> workflows(String target, Optional<Workflow> working) {
        List<Workflow> best = new ArrayList<>();
        for (Plan plan : plans(target, maxDepth)) {
            if (best.size() < topK && (working.isEmpty() || plan.unresolved().isEmpty())) {
                String id = Words.digest(plan.steps() + " " + plan.edges(), 8);
                best.add(new Workflow(id, target, best.size() + 1, plan.steps(), plan.edges(), plan.unresolved()));
            }
        }
        working.filter(known -> best.stream().noneMatch(planned -> planned.id().equals(known.id())))
                .ifPresent(known -> {
                    best.subList(Math.min(best.size(), topK - 1), best.size()).clear();
                    best.add(known.ranked(best.size() + 1));
                });
        return best;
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
                            .map(plan -> join(plan, supply, edge))
                            .filter(this::staysUnderOneParent)
                            .forEach(extended::add);
                }
            }
        }
        // Wider than k, since sharing an ancestor can make a worse part the better whole.
        Set<List<String>> sequences = new HashSet<>();
        return extended.stream()
                .sorted(RANK)
                .filter(plan -> sequences.add(plan.steps()))
                .limit(2L * topK + 2)
                .toList();
    }

    /** A shared ancestor is bound once, so both plans must feed it the same way. */
    private static boolean agree(Plan one, Plan other) {
        return other.edges().stream()
                .allMatch(edge ->
                        !one.steps().contains(edge.target()) || one.edges().contains(edge));
    }

    /** Steps whose paths name one kind must take it from one source, or a child is sought under another parent. */
    private boolean staysUnderOneParent(Plan plan) {
        Map<String, String> sources = new HashMap<>();
        return plan.edges().stream()
                .allMatch(edge -> experience.pathKind(edge).stream()
                        .allMatch(kind -> sources.computeIfAbsent(kind, first -> edge.source())
                                .equals(edge.source())));
    }

    private Plan join(Plan plan, Plan supply, Edge edge) {
        List<EdgeKey> edges = union(union(plan.edges(), supply.edges()), List.of(edge.key()));

        return new Plan(
                union(plan.steps(), supply.steps()),
                edges,
                plan.unresolved(),
                edges.stream().mapToInt(experience::failures).sum());
    }

    private static <T> List<T> union(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
