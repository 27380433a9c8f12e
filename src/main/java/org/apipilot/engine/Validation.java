package org.apipilot.engine;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.event.Event;
import org.apipilot.event.Lesson;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Settings;
import org.apipilot.validate.Trials;

/** Decides which edges to try next, and records their verdicts. */
final class Validation {
    private static final int SLICE = 500;

    private final Parts parts;
    private final Trials trials;
    private final Map<EdgeKey, String> triedUnder = new HashMap<>();
    private int verdicts;

    Validation(Parts parts) {
        this.parts = parts;
        this.trials = new Trials(
                parts.catalog,
                parts.pool,
                parts.history,
                parts.forms,
                parts.builder,
                parts.runner,
                parts.sender,
                parts.values,
                parts.settings.has(Settings.Ablation.ANY_2XX_VALIDATES));
    }

    /** The edges that reached their targets, and then as many rivals as leave room for the other phases. */
    List<Task> slice() {
        parts.runner.refresh();
        List<Edge> due = due();
        long serving = due.stream().filter(edge -> urgency(edge) == 0).count();
        return due.stream()
                .limit(Math.max(serving, SLICE))
                .map(edge -> new Task("Try the edge into " + edge.key().target(), () -> {
                    if (EdgeGraph.usable(parts.graph.get(edge.key()))) {
                        run(edge.key());
                    }
                }))
                .toList();
    }

    /** The edges by which to try a claim: short reads first, since they cost least and fail for fewest other reasons. */
    List<EdgeKey> witnesses(Claim claim) {
        return parts.graph.edgesOf(claim).stream()
                .sorted(Comparator.comparingInt(this::urgency)
                        .thenComparingInt(
                                edge -> target(edge).route().variables().size())
                        .thenComparing(edge -> !target(edge).operation().reads())
                        .thenComparing(edge -> !target(edge).route().endsInVariable()))
                .limit(3)
                .map(Edge::key)
                .toList();
    }

    boolean pending() {
        return !due().isEmpty();
    }

    /** How many edges have been proved or refuted. */
    int verdicts() {
        return verdicts;
    }

    private List<Edge> due() {
        if (parts.settings.has(Settings.Ablation.NO_VALIDATION)) {
            return List.of();
        }
        // Short reads go first: what they settle about a place in a path holds for the operations below it.
        return parts.graph.all().stream()
                .filter(edge -> edge.decision() == Decision.ACCEPTED
                        && (edge.status() == Status.CANDIDATE || edge.status() == Status.INCONCLUSIVE))
                .filter(edge -> !circumstances(edge.key()).equals(triedUnder.get(edge.key())))
                .sorted(Comparator.comparingInt(this::urgency)
                        .thenComparingInt(
                                edge -> target(edge).route().variables().size())
                        .thenComparing(edge -> !target(edge).operation().reads())
                        .thenComparing(edge -> !target(edge).route().endsInVariable()))
                .toList();
    }

    private int urgency(Edge edge) {
        EdgeKey key = edge.key();
        if (!parts.history.reached(key.target())) {
            return 3;
        }
        return key.ordersOnly() || key.equals(parts.history.served(key.target()).get(key.input()))
                ? 0
                : edge.required() ? 1 : 2;
    }

    /** An inconclusive edge is tried again when this changes. */
    private String circumstances(EdgeKey key) {
        return parts.history.reached(key.source()) + " " + parts.history.reached(key.target());
    }

    void run(EdgeKey key) {
        Edge edge = parts.graph.get(key);
        Verdict verdict = trials.run(edge);
        triedUnder.put(key, circumstances(key));
        if (!parts.graph.judge(key, verdict) || verdict.status() == Status.INCONCLUSIVE) {
            return;
        }
        verdicts++;
        if (verdict.status() == Status.REFINED) {
            learn(
                    key,
                    Lesson.Cause.MISSING_CONTEXT,
                    key.input() + " takes " + key.field() + " of " + key.source()
                            + " only under the parent that it came from.",
                    verdict);
        } else if (verdict.status() == Status.REJECTED
                && edge.required()
                && !verdict.trials().isEmpty()
                && edge.score() >= 0.75) {
            learn(
                    key,
                    Lesson.Cause.FAULTY_MAPPING,
                    key.input() + " does not take " + key.field() + " of " + key.source() + ".",
                    verdict);
        }
    }

    private void learn(EdgeKey key, Lesson.Cause cause, String change, Verdict verdict) {
        parts.emit(new Event.Learnt(new Lesson(
                key.target(),
                key.input(),
                cause,
                change,
                Stream.concat(verdict.trials().stream(), verdict.controls().stream())
                        .toList(),
                false)));
    }

    private Endpoint target(Edge edge) {
        return parts.catalog.get(edge.key().target());
    }
}
