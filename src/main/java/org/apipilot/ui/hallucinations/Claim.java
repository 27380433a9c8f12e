package org.apipilot.ui.hallucinations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;

/**
 * One edge that a model proposed, or a phantom.
 *
 * @param edge empty for a phantom
 * @param judgement the verdict's reason, or what the document lacks
 */
record Claim(
        String key,
        Outcome outcome,
        String source,
        String field,
        String target,
        String input,
        String proposer,
        String explanation,
        String judgement,
        String modelCall,
        Optional<Edge> edge) {
    /** Hallucinations come first. */
    enum Outcome {
        REJECTED,
        PHANTOM,
        INCONCLUSIVE,
        UNTRIED,
        VALIDATED;

        static Outcome of(Status status) {
            return switch (status) {
                case VALIDATED, REFINED -> VALIDATED;
                case REJECTED -> REJECTED;
                case INCONCLUSIVE -> INCONCLUSIVE;
                case CANDIDATE -> UNTRIED;
            };
        }

        Badge badge() {
            return new Badge(
                    Texts.of(this),
                    switch (this) {
                        case REJECTED -> Badge.Tone.BAD;
                        case PHANTOM -> Badge.Tone.ODD;
                        case INCONCLUSIVE -> Badge.Tone.WARN;
                        case UNTRIED -> Badge.Tone.PLAIN;
                        case VALIDATED -> Badge.Tone.GOOD;
                    });
        }
    }

    static List<Claim> of(Snapshot snapshot) {
        List<Claim> claims = new ArrayList<>();
        for (Edge edge : snapshot.edges()) {
            edge.proposals().stream()
                    .filter(proposal -> proposal.origin().model())
                    .forEach(proposal -> claims.add(of(edge, proposal)));
        }
        for (int i = 0; i < snapshot.phantoms().size(); i++) {
            Phantom phantom = snapshot.phantoms().get(i);
            claims.add(new Claim(
                    "phantom " + i,
                    Outcome.PHANTOM,
                    phantom.source(),
                    phantom.field(),
                    phantom.target(),
                    phantom.input(),
                    phantom.model(),
                    phantom.explanation(),
                    "Never executed: the document has no " + phantom.lacking() + ".",
                    phantom.modelCall(),
                    Optional.empty()));
        }
        claims.sort(Comparator.comparing(Claim::outcome));
        return claims;
    }

    private static Claim of(Edge edge, Proposal proposal) {
        EdgeKey key = edge.key();
        String proposer = proposal.origin() == Origin.LLM && !proposal.model().isEmpty()
                ? proposal.model()
                : Texts.of(proposal.origin());
        return new Claim(
                proposer + " " + key,
                Outcome.of(edge.status()),
                key.source(),
                Texts.field(key),
                key.target(),
                Texts.input(key),
                proposer,
                proposal.reason(),
                edge.verdict().reason(),
                proposal.modelCall(),
                Optional.of(edge));
    }
}
