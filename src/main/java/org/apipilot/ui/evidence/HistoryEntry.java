package org.apipilot.ui.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Proposal;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Texts;

/** One thing that happened to a claim or an edge. Proposals, decisions and verdicts are each in their own order. */
record HistoryEntry(int position, String who, Badge what, String why, Optional<Claim.Ruling> ruling) {
    static List<HistoryEntry> of(ClaimRow row) {
        Edge edge = row.edge();
        List<HistoryEntry> history = new ArrayList<>();
        for (Proposal proposal : row.proposals()) {
            history.add(new HistoryEntry(
                    history.size(),
                    Texts.join(Texts.of(proposal.origin()), proposal.model()),
                    new Badge("Proposed", Badge.Tone.PLAIN),
                    proposal.reason(),
                    Optional.empty()));
        }
        for (Edge.Review review : edge == null ? row.claim().decisions() : edge.decisions()) {
            history.add(new HistoryEntry(
                    history.size(),
                    "Tester",
                    row.with(review).decisionBadge(),
                    Texts.join(Texts.moment(review.at()), review.note()),
                    Optional.empty()));
        }
        List<Claim.Ruling> rulings = edge == null
                ? row.claim().rulings()
                : edge.verdicts().stream()
                        .map(verdict -> new Claim.Ruling(edge.key(), verdict))
                        .toList();
        for (Claim.Ruling ruling : rulings) {
            history.add(new HistoryEntry(
                    history.size(),
                    "Execution",
                    Badge.of(ruling.verdict().status()),
                    ruling.verdict().reason(),
                    Optional.of(ruling)));
        }
        return List.copyOf(history);
    }
}
