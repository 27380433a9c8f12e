package org.apipilot.report;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.api.Slots;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Mistake;
import org.apipilot.graph.Place;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.infer.Compatibility;
import org.apipilot.wording.Meaning;

/** Says in which way the tried claims of a session were wrong. */
public final class Mistakes {
    private final Api api;
    private final Snapshot snapshot;
    private final Map<Place, Set<String>> provedKinds = new HashMap<>();
    private final Map<String, Optional<Mistake>> byClaim = new HashMap<>();

    public Mistakes(Api api, Snapshot snapshot) {
        this.api = api;
        this.snapshot = snapshot;
        snapshot.claims().stream()
                .filter(claim -> claim.status().proved())
                .forEach(claim -> provedKinds
                        .computeIfAbsent(claim.key().place(), place -> new HashSet<>())
                        .add(claim.key().kind()));
    }

    /**
     * Present for a refuted claim, and for two sorts that stay inconclusive because no refusal can show them wrong: one
     * whose value cannot be sent in the input's type, and one whose value changed nothing.
     */
    public Optional<Mistake> in(Claim claim) {
        return byClaim.computeIfAbsent(claim.id(), id -> classify(claim));
    }

    private Optional<Mistake> classify(Claim claim) {
        Claim.Ruling ruling = claim.ruling().orElse(null);
        if (ruling == null || claim.status().proved()) {
            return Optional.empty();
        }
        boolean refuted = claim.status() == Status.REJECTED;
        if (claim.key().ordersOnly()) {
            return refuted ? Optional.of(Mistake.NO_EFFECT) : Optional.empty();
        }
        boolean fits = fits(api, ruling.edge());
        boolean matters = ruling.verdict().ground() != Verdict.Ground.NO_EFFECT;
        return refuted || !fits || !matters
                ? Optional.of(Mistake.of(fits, matters, ofRightKind(claim, ruling.edge())))
                : Optional.empty();
    }

    /** How often each mistake occurs among the claims with such a proposal, and among so many phantoms. */
    public Map<Mistake, Integer> count(Predicate<Proposal> counted, int phantoms) {
        Map<Mistake, Integer> counts = new EnumMap<>(Mistake.class);
        Stream.of(Mistake.values()).forEach(mistake -> counts.put(mistake, 0));
        counts.put(Mistake.INVENTED_NAME, phantoms);
        snapshot.claims().stream()
                .filter(claim -> claim.proposals().stream().anyMatch(counted))
                .flatMap(claim -> in(claim).stream())
                .forEach(mistake -> counts.merge(mistake, 1, Integer::sum));
        return counts;
    }

    /** False only where the document gives both types, and the field's cannot go into the input. */
    public static boolean fits(Api api, EdgeKey edge) {
        return Slots.fields(api.operation(edge.source())).stream()
                .filter(field -> field.field().equals(edge.field()))
                .allMatch(field -> Slots.inputs(api.operation(edge.target())).stream()
                        .filter(input -> input.input().equals(edge.input()))
                        .allMatch(input -> Compatibility.fits(field, input)));
    }

    /** By what was proved at the claim's place, or else by what the input seems to name. */
    private boolean ofRightKind(Claim claim, EdgeKey edge) {
        Set<String> proved = provedKinds.getOrDefault(claim.key().place(), Set.of());
        if (!proved.isEmpty()) {
            return proved.contains(claim.key().kind());
        }
        Input input = edge.requireInput();
        return Route.of(api.operation(edge.target()).path())
                .variable(input)
                .map(variable -> List.of(variable.kind(), variable.segment()))
                .orElseGet(() -> List.of(Meaning.of(input.leaf()).kind()))
                .contains(claim.key().kind());
    }
}
