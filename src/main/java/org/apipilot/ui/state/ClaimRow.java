package org.apipilot.ui.state;

import java.util.List;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * A line in a list of claims: a claim, or one of its edges.
 *
 * @param edge null on the claim's own line
 * @param open whether the claim's edges follow
 */
public record ClaimRow(Claim claim, @Nullable Edge edge, boolean open) {
    public static ClaimRow of(Claim claim) {
        return new ClaimRow(claim, null, false);
    }

    public Subject subject() {
        return edge == null ? new Subject.OfClaim(claim.id()) : new Subject.OfEdge(edge.key());
    }

    public String noun() {
        return edge == null ? "claim" : "edge";
    }

    /** The edge itself, or the one that stands for the claim: that which gave its verdict, or else its first. */
    public EdgeKey example() {
        return edge != null
                ? edge.key()
                : claim.ruling().map(Claim.Ruling::edge).orElse(claim.edges().get(0));
    }

    public Decision decision() {
        return edge == null ? claim.decision() : edge.decision();
    }

    public Decision testersDecision() {
        return edge == null ? claim.testersDecision() : edge.testersDecision();
    }

    public String note() {
        return edge == null ? claim.note() : edge.note();
    }

    public List<Proposal> proposals() {
        return edge == null ? claim.proposals() : edge.proposals();
    }

    public List<Origin> origins() {
        return edge == null ? claim.origins() : edge.origins();
    }

    public Verdict verdict() {
        return edge == null ? claim.verdict() : edge.verdict();
    }

    public boolean tried() {
        return verdict().status() != Status.CANDIDATE;
    }

    public ClaimRow with(Edge.Review review) {
        return edge == null
                ? new ClaimRow(claim.with(review), null, open)
                : new ClaimRow(claim, edge.with(review).under(claim), open);
    }

    public Badge decisionBadge() {
        return Badge.of(decision(), testersDecision() != Decision.UNDECIDED);
    }

    public Badge statusBadge() {
        if (tried()) {
            return Badge.of(verdict().status());
        }
        return new Badge(decision() == Decision.REJECTED ? "You rejected" : "Candidate", Badge.Tone.PLAIN);
    }

    /** With names between backticks. */
    public String words() {
        if (edge == null) {
            return claim.words();
        }
        EdgeKey key = edge.key();
        return key.ordersOnly()
                ? "`" + key.source() + "` comes before `" + key.target() + "`"
                : "`" + key.source() + "` " + key.field() + " → `" + key.target() + "`";
    }
}
