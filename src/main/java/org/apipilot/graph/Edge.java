package org.apipilot.graph;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apipilot.api.InputSlot;

/**
 * One instance of a {@link Claim}: a guess that one operation feeds another. Its status speaks only of its own trials.
 *
 * @param decision the tester's word on this edge alone, or else its claim's decision
 * @param decisions the tester's own decisions, oldest first; empty while the edge has its starting decision
 * @param verdicts every verdict so far, oldest first
 * @param claim its claim's id; empty until it has joined a graph
 */
public record Edge(
        EdgeKey key,
        Type type,
        List<Proposal> proposals,
        Decision decision,
        List<Review> decisions,
        List<Verdict> verdicts,
        boolean required,
        String claim) {
    /** What passes along an edge. */
    public enum Type {
        IDENTIFIER,
        SCHEMA,
        LIFECYCLE,
        HYPERMEDIA
    }

    /** One decision by the tester. */
    public record Review(Decision decision, String note, Instant at) {}

    /** A new edge: it waits for the tester if a model proposed it, and starts accepted otherwise. */
    public static Edge proposed(EdgeKey key, Type type, Proposal proposal, boolean required) {
        Decision decision = proposal.origin().model() ? Decision.UNDECIDED : Decision.ACCEPTED;
        return new Edge(key, type, List.of(proposal), decision, List.of(), List.of(), required, "");
    }

    public Verdict verdict() {
        return verdicts.isEmpty() ? Verdict.UNTRIED : verdicts.get(verdicts.size() - 1);
    }

    public Status status() {
        return verdict().status();
    }

    public String note() {
        return decisions.isEmpty() ? "" : decisions.get(decisions.size() - 1).note();
    }

    public List<Origin> origins() {
        return proposals.stream().map(Proposal::origin).distinct().sorted().toList();
    }

    /** Whether a link, the tester or a file names these very two operations, and not just their kinds. */
    public boolean named() {
        return proposals.stream()
                .anyMatch(proposal ->
                        proposal.origin() == Origin.LINK || proposal.origin() == Origin.TESTER || proposal.imported());
    }

    public double score() {
        double best = 0;
        for (Proposal proposal : proposals) {
            best = Math.max(best, proposal.score());
        }
        return best;
    }

    /** With one more proposal, unless that origin and model have made theirs. A rule's support opens the review gate. */
    public Edge with(Proposal proposal) {
        if (proposals.stream()
                .anyMatch(known ->
                        known.origin() == proposal.origin() && known.model().equals(proposal.model()))) {
            return this;
        }
        Decision next =
                testersDecision() == Decision.UNDECIDED && !proposal.origin().model() ? Decision.ACCEPTED : decision;
        return new Edge(key, type, plus(proposals, proposal), next, decisions, verdicts, required, claim);
    }

    /** What the tester last said, apart from how the edge started. */
    public Decision testersDecision() {
        return decisions.isEmpty()
                ? Decision.UNDECIDED
                : decisions.get(decisions.size() - 1).decision();
    }

    public boolean reviewed() {
        return testersDecision() != Decision.UNDECIDED;
    }

    /** An undecided review withdraws the tester's word, and the edge is as it started. */
    public Edge with(Review review) {
        boolean startsAccepted =
                proposals.stream().anyMatch(proposal -> !proposal.origin().model());
        Decision next =
                review.decision() == Decision.UNDECIDED && startsAccepted ? Decision.ACCEPTED : review.decision();
        return new Edge(key, type, proposals, next, plus(decisions, review), verdicts, required, claim);
    }

    public Edge with(Verdict verdict) {
        return new Edge(key, type, proposals, decision, decisions, plus(verdicts, verdict), required, claim);
    }

    /** As an instance of the claim, whose decision it takes unless the tester has decided it alone. */
    public Edge under(Claim whole) {
        Decision next = reviewed() ? decision : whole.decision();
        return new Edge(key, type, proposals, next, decisions, verdicts, required, whole.id());
    }

    /** The same guess for another input of its place. */
    public Edge into(InputSlot slot) {
        EdgeKey moved = new EdgeKey(key.source(), key.field(), slot.operation(), slot.input());
        return new Edge(moved, type, proposals, Decision.UNDECIDED, List.of(), List.of(), slot.required(), "");
    }

    public Edge asRequired() {
        return new Edge(key, type, proposals, decision, decisions, verdicts, true, claim);
    }

    static <T> List<T> plus(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
