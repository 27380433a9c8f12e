package org.apipilot.graph;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A guess that one field of a kind is what one place takes. It is proposed, decided and proved once for all its edges.
 *
 * @param proposals the best of each origin and model
 * @param decisions the tester's own decisions, oldest first; empty while the claim has its starting decision
 * @param rulings each change of verdict, oldest first
 * @param edges its instances, each between two operations
 * @param unblocks how many operations cannot be sent without a value at its place
 * @param targetKinds the kinds that its edges' targets are about
 */
public record Claim(
        String id,
        ClaimKey key,
        Edge.Type type,
        List<Proposal> proposals,
        Decision decision,
        List<Edge.Review> decisions,
        List<Ruling> rulings,
        List<EdgeKey> edges,
        int unblocks,
        List<String> targetKinds) {
    /** A verdict on the claim, and the edge whose trial gave it. */
    public record Ruling(EdgeKey edge, Verdict verdict) {}

    /** A claim that has no edge yet. */
    public static Claim of(ClaimKey key, Edge.Type type) {
        return new Claim(
                key.id(), key, type, List.of(), Decision.UNDECIDED, List.of(), List.of(), List.of(), 0, List.of());
    }

    /** The claim in plain words, with names between backticks. */
    public String words() {
        return key.words();
    }

    public Optional<Ruling> ruling() {
        return rulings.isEmpty() ? Optional.empty() : Optional.of(rulings.get(rulings.size() - 1));
    }

    public Verdict verdict() {
        return ruling().map(Ruling::verdict).orElse(Verdict.UNTRIED);
    }

    public Status status() {
        return verdict().status();
    }

    /** Whether it is proved at some operations of its place, and refuted at others. */
    public boolean partial() {
        return status().proved() && verdict().ground() == Verdict.Ground.REFUSED;
    }

    /** The operations that have refused live values along one of these edges, and taken them along none. */
    public static List<String> refusers(List<Edge> instances) {
        Set<String> takers = instances.stream()
                .filter(edge -> edge.status().proved())
                .map(edge -> edge.key().target())
                .collect(Collectors.toSet());
        return telling(instances)
                .filter(edge ->
                        edge.status() == Status.REJECTED && edge.verdict().ground() == Verdict.Ground.REFUSED)
                .map(edge -> edge.key().target())
                .filter(target -> !takers.contains(target))
                .distinct()
                .toList();
    }

    public List<Origin> origins() {
        return proposals.stream().map(Proposal::origin).distinct().sorted().toList();
    }

    public double score() {
        return proposals.stream().mapToDouble(Proposal::score).max().orElse(0);
    }

    /** The operations that its edges lead into. */
    public List<String> operations() {
        return edges.stream().map(EdgeKey::target).distinct().toList();
    }

    /** What the tester last said, apart from how the claim started. */
    public Decision testersDecision() {
        return decisions.isEmpty()
                ? Decision.UNDECIDED
                : decisions.get(decisions.size() - 1).decision();
    }

    public boolean reviewed() {
        return testersDecision() != Decision.UNDECIDED;
    }

    public String note() {
        return decisions.isEmpty() ? "" : decisions.get(decisions.size() - 1).note();
    }

    /** An undecided review withdraws the tester's word, and the claim is as it started. */
    public Claim with(Edge.Review review) {
        Decision next =
                review.decision() == Decision.UNDECIDED && hasRule(proposals) ? Decision.ACCEPTED : review.decision();
        return new Claim(
                id, key, type, proposals, next, Edge.plus(decisions, review), rulings, edges, unblocks, targetKinds);
    }

    /** Accepted by default, which is not a decision by the tester. */
    public Claim acceptedUnreviewed() {
        return new Claim(id, key, type, proposals, Decision.ACCEPTED, decisions, rulings, edges, unblocks, targetKinds);
    }

    /** Brought up to date with its edges. A rule's support opens the review gate. */
    public Claim over(List<Edge> instances, List<String> kinds) {
        Map<String, Proposal> best = new LinkedHashMap<>();
        Set<String> blocked = new HashSet<>();
        for (Edge edge : instances) {
            for (Proposal proposal : edge.proposals()) {
                best.merge(
                        proposal.origin() + proposal.model(),
                        proposal,
                        (known, other) -> other.score() > known.score() ? other : known);
            }
            if (edge.required()) {
                blocked.add(edge.key().target());
            }
        }
        List<Proposal> merged = List.copyOf(best.values());
        return new Claim(
                id,
                key,
                type,
                merged,
                !reviewed() && hasRule(merged) ? Decision.ACCEPTED : decision,
                decisions,
                rule(instances).map(next -> Edge.plus(rulings, next)).orElse(rulings),
                instances.stream().map(Edge::key).toList(),
                blocked.size(),
                kinds);
    }

    /** The new ruling, if the edges now call for another status or the ruling edge has a new verdict. */
    private Optional<Ruling> rule(List<Edge> instances) {
        Optional<EdgeKey> standing = ruling().map(Ruling::edge);
        return telling(instances)
                .max(Comparator.comparingInt(Claim::weight)
                        .thenComparing(edge -> standing.equals(Optional.of(edge.key()))))
                .map(edge -> new Ruling(
                        edge.key(),
                        edge.status().proved() ? edge.verdict().except(refusers(instances)) : edge.verdict()))
                .filter(next -> !ruling().equals(Optional.of(next)));
    }

    private static Stream<Edge> telling(List<Edge> instances) {
        // A server may ignore what a request chose, so that says nothing against the same member of a response.
        boolean answered = instances.stream().anyMatch(edge -> !edge.key().fromRequest());
        return instances.stream()
                .filter(edge -> edge.status() != Status.CANDIDATE
                        && !(edge.status() == Status.REJECTED
                                && answered
                                && edge.key().fromRequest()));
    }

    /** A proof outweighs a refutation, which then only names an exception. */
    private static int weight(Edge edge) {
        return switch (edge.status()) {
            case REFINED -> 5;
            case VALIDATED -> 4;
            case REJECTED -> 3;
            case INCONCLUSIVE -> edge.verdict().trials().isEmpty() ? 1 : 2;
            case CANDIDATE -> 0;
        };
    }

    private static boolean hasRule(List<Proposal> proposals) {
        return proposals.stream().anyMatch(proposal -> !proposal.origin().model());
    }
}
