package org.apipilot.engine;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.cleanup.CleanUp;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Lesson;
import org.apipilot.execute.Forms;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.generate.Values;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Pool;
import org.apipilot.resource.Catalog;
import org.apipilot.settings.Settings;
import org.apipilot.validate.Controls;
import org.apipilot.validate.TrialOrder;
import org.apipilot.validate.Trials;

/** Tries the claims that are open, and records the verdicts. */
final class Validation {
    private static final double CONFIDENT = 0.75;
    private static final int MAX_EDGES_TO_REFUTE = 4;

    private final Settings settings;
    private final EdgeGraph graph;
    private final Discovery discovery;
    private final RequestRunner runner;
    private final Consumer<Event> events;

    private final Trials trials;
    private final TrialOrder order;
    private final Map<EdgeKey, List<Boolean>> triedUnder = new HashMap<>();
    private int verdicts;

    Validation(
            Settings settings,
            Catalog catalog,
            Values values,
            EdgeGraph graph,
            Discovery discovery,
            Pool pool,
            OperationHistory history,
            Forms forms,
            RequestBuilder builder,
            Sender sender,
            RequestRunner runner,
            CleanUp cleanUp,
            Consumer<Event> events) {
        this.settings = settings;
        this.graph = graph;
        this.discovery = discovery;
        this.runner = runner;
        this.events = events;

        this.order = new TrialOrder(catalog, pool, history);
        this.trials = new Trials(
                catalog,
                pool,
                history,
                runner,
                sender,
                new Controls(catalog, pool, forms, builder, runner, sender, values),
                cleanUp::delete,
                settings.has(Settings.Ablation.ANY_2XX_VALIDATES));
    }

    /** One trial for each open claim. A claim that stays open gets its next edge in the next pass. */
    List<Task> pass() {
        runner.refresh();
        return order.sorted(graph.claims()).stream()
                .filter(claim -> due(claim).isPresent())
                .sorted(Comparator.comparing(claim -> claim.status() != Status.CANDIDATE))
                .map(claim -> new Task("Try " + claim.key(), () -> step(claim.id())))
                .toList();
    }

    /** One trial, and then those of the claim's edges that are to be tried alone or that show where it ends. */
    private void step(String id) {
        Set<EdgeKey> tried = new HashSet<>();
        Optional<EdgeKey> next = due(graph.claim(id));
        while (next.isPresent() && tried.add(next.get())) {
            run(next.get());
            Claim claim = graph.claim(id);
            next = claim.partial()
                    ? due(claim)
                    : alone(claim).filter(this::worthTrying).findFirst();
        }
    }

    boolean pending() {
        return graph.claims().stream().anyMatch(claim -> due(claim).isPresent());
    }

    /** How many edges have been proved or refuted. */
    int verdicts() {
        return verdicts;
    }

    /** The edges by which to try a claim, whatever the tester has decided of it. */
    List<EdgeKey> witnesses(Claim claim) {
        return order.witnesses(graph.edgesOf(claim)).stream().map(Edge::key).toList();
    }

    /** The claim's next edge to try. */
    private Optional<EdgeKey> due(Claim claim) {
        if (settings.has(Settings.Ablation.NO_VALIDATION)) {
            return Optional.empty();
        }
        List<Edge> witnesses = order.witnesses(
                claim.status().settled() ? contested(claim) : open(claim).toList());
        return Stream.concat(witnesses.stream().map(Edge::key), alone(claim))
                .filter(this::worthTrying)
                .findFirst();
    }

    /**
     * A proved claim's edges into operations that have worked with another field. The place may take either, or one here
     * and the other there. One such operation is tried, and all of them once any has refused.
     */
    private List<Edge> contested(Claim claim) {
        if (!claim.status().proved()) {
            return List.of();
        }
        List<EdgeKey> tried = graph.edgesOf(claim).stream()
                .filter(edge -> edge.status() != Status.CANDIDATE)
                .map(Edge::key)
                .toList();
        Set<String> targets = tried.stream().map(EdgeKey::target).collect(Collectors.toSet());
        return !claim.partial() && tried.stream().anyMatch(order::servedOtherwise)
                ? List.of()
                : open(claim)
                        .filter(edge -> !targets.contains(edge.key().target()) && order.servedOtherwise(edge.key()))
                        .toList();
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
                && graph.edgesOf(claim).stream()
                                .filter(other -> other.status() != Status.CANDIDATE)
                                .count()
                        < MAX_EDGES_TO_REFUTE;
    }

    private Stream<Edge> open(Claim claim) {
        return graph.edgesOf(claim).stream()
                .filter(edge ->
                        edge.decision() == Decision.ACCEPTED && !edge.status().settled());
    }

    private boolean worthTrying(EdgeKey key) {
        return !circumstances(key).equals(triedUnder.get(key));
    }

    private List<Boolean> circumstances(EdgeKey key) {
        return Stream.concat(order.circumstances(key).stream(), Stream.of(graph.trusts(graph.get(key))))
                .toList();
    }

    void run(EdgeKey key) {
        Edge edge = graph.get(key);
        Status before = graph.claim(edge.claim()).status();
        Verdict verdict = trials.run(edge, before.proved());
        if (graph.judge(key, verdict) && verdict.status().settled()) {
            verdicts++;
        }
        triedUnder.put(key, circumstances(key));
        Claim claim = graph.claim(edge.claim());
        if (claim.status() == before) {
            return;
        }
        if (verdict.status().proved()) {
            discovery.spread(graph.get(key));
        }
        String taking = Words.withArticle(claim.key().kind())
                + (claim.key().field().isEmpty() ? "" : "'s " + claim.key().field());
        if (key.ordersOnly()) {
            return;
        }
        if (verdict.status() == Status.REFINED) {
            learn(key, Lesson.Cause.MISSING_CONTEXT, " takes " + taking + " only under the parent that it came from.");
        } else if (claim.status() == Status.REJECTED && edge.required() && edge.score() >= CONFIDENT) {
            learn(key, Lesson.Cause.FAULTY_MAPPING, " does not take " + taking + ".");
        }
    }

    private void learn(EdgeKey key, Lesson.Cause cause, String change) {
        Verdict verdict = graph.get(key).verdict();
        events.accept(new Event.Learnt(new Lesson(
                key.target(),
                key.input(),
                cause,
                Words.capitalised(key.requireInput().inWords()) + change,
                Stream.concat(verdict.trials().stream(), verdict.controls().stream())
                        .toList(),
                false)));
    }
}
