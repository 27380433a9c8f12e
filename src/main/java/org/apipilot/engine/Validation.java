package org.apipilot.engine;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.event.Event;
import org.apipilot.event.Lesson;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.settings.Settings;
import org.apipilot.validate.Controls;
import org.apipilot.validate.TrialOrder;
import org.apipilot.validate.Trials;

/** Tries the claims that are open, and records the verdicts. */
final class Validation {
    private static final double CONFIDENT = 0.75;
    private static final int MAX_EDGES_TO_REFUTE = 4;

    private final Parts parts;
    private final Trials trials;
    private final TrialOrder order;
    private final Map<EdgeKey, List<Boolean>> triedUnder = new HashMap<>();
    private int verdicts;

    Validation(Parts parts) {
        this.parts = parts;
        this.order = new TrialOrder(parts.catalog, parts.pool, parts.history);
        this.trials = new Trials(
                parts.catalog,
                parts.pool,
                parts.history,
                parts.runner,
                parts.sender,
                new Controls(
                        parts.catalog,
                        parts.pool,
                        parts.forms,
                        parts.builder,
                        parts.runner,
                        parts.sender,
                        parts.values),
                parts.cleanUp::delete,
                parts.settings.has(Settings.Ablation.ANY_2XX_VALIDATES));
    }

    /** One trial for each open claim. A claim that stays open gets its next edge in the next pass. */
    List<Task> pass() {
        parts.runner.refresh();
        return order.sorted(parts.graph.claims()).stream()
                .filter(claim -> due(claim).isPresent())
                .sorted(Comparator.comparing(claim -> claim.status() == Status.INCONCLUSIVE))
                .map(claim -> new Task("Try " + claim.key(), () -> step(claim.id())))
                .toList();
    }

    /** One trial, and then those of the claim's edges that are to be tried alone. */
    private void step(String id) {
        Set<EdgeKey> tried = new HashSet<>();
        Optional<EdgeKey> next = due(parts.graph.claim(id));
        while (next.isPresent() && tried.add(next.get())) {
            run(next.get());
            next = alone(parts.graph.claim(id)).filter(this::worthTrying).findFirst();
        }
    }

    boolean pending() {
        return parts.graph.claims().stream().anyMatch(claim -> due(claim).isPresent());
    }

    /** How many edges have been proved or refuted. */
    int verdicts() {
        return verdicts;
    }

    /** The edges by which to try a claim, whatever the tester has decided of it. */
    List<EdgeKey> witnesses(Claim claim) {
        return order.witnesses(parts.graph.edgesOf(claim)).stream()
                .map(Edge::key)
                .toList();
    }

    /** The claim's next edge to try. */
    private Optional<EdgeKey> due(Claim claim) {
        if (parts.settings.has(Settings.Ablation.NO_VALIDATION)) {
            return Optional.empty();
        }
        List<Edge> witnesses = claim.status().settled()
                ? List.of()
                : order.witnesses(open(claim).toList());
        return Stream.concat(witnesses.stream().map(Edge::key), alone(claim))
                .filter(this::worthTrying)
                .findFirst();
    }

    /** An edge that was named or decided by itself gets a trial of its own, whatever is known of its claim. */
    private Stream<EdgeKey> alone(Claim claim) {
        return open(claim)
                .filter(edge -> edge.named() || edge.reviewed() || contradicts(edge, claim))
                .map(Edge::key);
    }

    /** Whether the edge has worked though its claim was refuted: a place may not mean the same to all its operations. */
    private boolean contradicts(Edge edge, Claim claim) {
        return claim.status() == Status.REJECTED
                && order.served(edge.key())
                && parts.graph.edgesOf(claim).stream()
                                .filter(other -> other.status() != Status.CANDIDATE)
                                .count()
                        < MAX_EDGES_TO_REFUTE;
    }

    private Stream<Edge> open(Claim claim) {
        return parts.graph.edgesOf(claim).stream()
                .filter(edge ->
                        edge.decision() == Decision.ACCEPTED && !edge.status().settled());
    }

    private boolean worthTrying(EdgeKey key) {
        return !circumstances(key).equals(triedUnder.get(key));
    }

    private List<Boolean> circumstances(EdgeKey key) {
        return Stream.concat(order.circumstances(key).stream(), Stream.of(parts.graph.trusts(parts.graph.get(key))))
                .toList();
    }

    void run(EdgeKey key) {
        Edge edge = parts.graph.get(key);
        Status before = parts.graph.claim(edge.claim()).status();
        Verdict verdict = trials.run(edge, before.proved());
        if (parts.graph.judge(key, verdict) && verdict.status().settled()) {
            verdicts++;
        }
        triedUnder.put(key, circumstances(key));
        Claim claim = parts.graph.claim(edge.claim());
        if (claim.status() == before) {
            return;
        }
        if (claim.status().proved()) {
            parts.discovery.spread(parts.graph.get(key));
        }
        String taking = key.field() + " of " + key.source();
        if (claim.status() == Status.REFINED) {
            learn(key, Lesson.Cause.MISSING_CONTEXT, " takes " + taking + " only under the parent that it came from.");
        } else if (claim.status() == Status.REJECTED && edge.required() && edge.score() >= CONFIDENT) {
            learn(key, Lesson.Cause.FAULTY_MAPPING, " does not take " + taking + ".");
        }
    }

    private void learn(EdgeKey key, Lesson.Cause cause, String change) {
        Verdict verdict = parts.graph.get(key).verdict();
        parts.emit(new Event.Learnt(new Lesson(
                key.target(),
                key.input(),
                cause,
                key.input() + change,
                Stream.concat(verdict.trials().stream(), verdict.controls().stream())
                        .toList(),
                false)));
    }
}
