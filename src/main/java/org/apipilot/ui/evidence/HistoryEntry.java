package org.apipilot.ui.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Verdict;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;

/** One thing that happened to an edge. Proposals, decisions and verdicts are each in their own order. */
record HistoryEntry(int position, String who, Badge what, String why, Optional<Verdict> verdict) {
    static List<HistoryEntry> of(Edge edge) {
        List<HistoryEntry> history = new ArrayList<>();
        for (Proposal proposal : edge.proposals()) {
            history.add(new HistoryEntry(
                    history.size(),
                    Texts.join(Texts.of(proposal.origin()), proposal.model()),
                    new Badge("Proposed", Badge.Tone.PLAIN),
                    proposal.reason(),
                    Optional.empty()));
        }
        for (Edge.Review review : edge.decisions()) {
            history.add(new HistoryEntry(
                    history.size(),
                    "Tester",
                    Badge.decisionOn(edge.with(review)),
                    Texts.join(Texts.moment(review.at()), review.note()),
                    Optional.empty()));
        }
        for (Verdict verdict : edge.verdicts()) {
            history.add(new HistoryEntry(
                    history.size(), "Execution", Badge.of(verdict.status()), verdict.reason(), Optional.of(verdict)));
        }
        return List.copyOf(history);
    }
}
