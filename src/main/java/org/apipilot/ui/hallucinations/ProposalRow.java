package org.apipilot.ui.hallucinations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apipilot.api.Api;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Mistake;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.Proposal;
import org.apipilot.report.Mistakes;
import org.apipilot.ui.state.Texts;

/**
 * One model's proposal of a claim, or a phantom.
 *
 * @param words with names between backticks
 * @param judgement the verdict's reason, or what the document lacks
 * @param noPrompt why there is no prompt to show, else empty
 * @param claim empty for a phantom
 */
record ProposalRow(
        String key,
        Outcome outcome,
        Optional<Mistake> mistake,
        String words,
        String proposer,
        String explanation,
        String judgement,
        String modelCall,
        String noPrompt,
        Optional<Claim> claim) {
    private static final String FROM_FILE = "There is no prompt: this came from a file of proposals.";

    static List<ProposalRow> of(Api api, Snapshot snapshot) {
        Mistakes mistakes = new Mistakes(api, snapshot);
        List<ProposalRow> rows = new ArrayList<>();
        for (Claim claim : snapshot.claims()) {
            claim.proposals().stream()
                    .filter(proposal -> proposal.origin().model())
                    .forEach(proposal -> rows.add(of(claim, proposal, mistakes.in(claim))));
        }
        snapshot.phantoms().forEach(phantom -> rows.add(of(phantom)));
        rows.sort(Comparator.comparing(ProposalRow::outcome));
        return rows;
    }

    private static ProposalRow of(Claim claim, Proposal proposal, Optional<Mistake> mistake) {
        boolean llm = proposal.origin() == Origin.LLM;
        String proposer = llm && !proposal.model().isEmpty() ? proposal.model() : Texts.of(proposal.origin());
        return new ProposalRow(
                proposer + " " + claim.id(),
                Outcome.of(claim.status()),
                mistake,
                claim.words(),
                proposer,
                proposal.reason(),
                claim.verdict().reason(),
                proposal.modelCall(),
                !proposal.modelCall().isEmpty()
                        ? ""
                        : llm
                                ? FROM_FILE
                                : "There is no prompt: the embedding model only measures how similar two names are.",
                Optional.of(claim));
    }

    private static ProposalRow of(Phantom phantom) {
        return new ProposalRow(
                phantom.toString(),
                Outcome.PHANTOM,
                Optional.of(Mistake.INVENTED_NAME),
                name(phantom.source() + " " + phantom.field()) + " → " + name(phantom.target() + " " + phantom.input()),
                phantom.model(),
                phantom.explanation(),
                "Never executed: the document has no " + phantom.lacking() + ".",
                phantom.modelCall(),
                phantom.modelCall().isEmpty() ? FROM_FILE : "",
                Optional.empty());
    }

    private static String name(String text) {
        return "`" + text.replace('`', '\'') + "`";
    }

    String mistakeWords() {
        return mistake.map(one -> Texts.sentence(one.words())).orElse("");
    }
}
