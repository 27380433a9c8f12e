package org.apipilot.report;

import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Verdict;

/** The {@code claims} and {@code edges} of {@code report.json}. */
final class ClaimsJson {
    private ClaimsJson() {}

    static ObjectNode claim(Claim claim) {
        ObjectNode json = Json.object()
                .put("id", claim.id())
                .put("source", claim.key().source())
                .put("target", claim.key().target())
                .put("words", claim.words())
                .put("type", Words.label(claim.type()))
                .put("decision", Words.label(claim.decision()))
                .put("reviewed", claim.reviewed())
                .put("note", claim.note())
                .put("operations", claim.operations().size())
                .put("unblocks", claim.unblocks());
        json.set("origins", JsonReport.labels(claim.origins()));
        return withCase(json, claim.proposals(), claim.verdict());
    }

    static ObjectNode edgeKey(EdgeKey key) {
        return Json.object()
                .put("source", key.source())
                .put("field", Objects.toString(key.field(), null))
                .put("target", key.target())
                .put("input", Objects.toString(key.input(), null));
    }

    static ObjectNode edge(Edge edge) {
        ObjectNode json = edgeKey(edge.key())
                .put("claim", edge.claim())
                .put("type", Words.label(edge.type()))
                .put("decision", Words.label(edge.decision()))
                .put("reviewed", edge.reviewed())
                .put("note", edge.note())
                .put("necessity", EdgeTable.necessity(edge));
        json.set("origins", JsonReport.labels(edge.origins()));
        return withCase(json, edge.proposals(), edge.verdict());
    }

    private static ObjectNode withCase(ObjectNode json, List<Proposal> proposals, Verdict verdict) {
        json.put("status", Words.label(verdict.status())).put("reason", verdict.reason());
        json.set(
                "proposals",
                JsonReport.each(
                        proposals,
                        proposal -> Json.object()
                                .put("origin", Words.label(proposal.origin()))
                                .put("score", proposal.score())
                                .put("reason", proposal.reason())
                                .put("model", proposal.model())));
        json.set("trials", JsonReport.each(verdict.trials(), LongNode::valueOf));
        return json.set("controls", JsonReport.each(verdict.controls(), LongNode::valueOf));
    }
}
