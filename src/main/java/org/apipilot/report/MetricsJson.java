package org.apipilot.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.jspecify.annotations.Nullable;

/** The {@code metrics} of {@code report.json}. A rate is null when there is nothing to divide by. */
final class MetricsJson {
    private MetricsJson() {}

    static ObjectNode of(Metrics metrics) {
        ObjectNode json = Json.object();
        json.set("operationCoverage", ratio(metrics.covered()));
        json.set("documented2xxSeen", ratio(metrics.successCodes()));
        json.set("documented4xxSeen", ratio(metrics.clientErrorCodes()));
        json.set("workflowSuccess", ratio(metrics.workflows()));
        json.set("coveredWithWorkflow", ratio(metrics.withWorkflow()));
        json.set("testerAgreement", ratio(metrics.agreement()));
        json.put("testCases", metrics.testCases())
                .put("testCasesPerCoveredOperation", rounded(metrics.testCasesPerCoveredOperation()))
                .put("requestsPerCoveredOperation", rounded(metrics.requestsPerCoveredOperation()))
                .put("tokensPerTestCase", rounded(metrics.tokensPerTestCase()));
        json.set("tokens", tokens(metrics.tokens()));
        metrics.claims()
                .forEach((status, count) ->
                        json.withObjectProperty("claimsByStatus").put(Words.label(status), count));
        metrics.edges()
                .forEach((status, count) ->
                        json.withObjectProperty("edgesByStatus").put(Words.label(status), count));
        ObjectNode findings = json.putObject("findingsByCheck");
        metrics.findings().forEach((check, count) -> findings.put(Words.label(check), count));
        ObjectNode origins = json.putObject("byOrigin");
        metrics.byOrigin().forEach((origin, proposals) -> origins.set(Words.label(origin), proposals(proposals)));
        ObjectNode models = json.putObject("byModel");
        metrics.byModel().forEach((model, proposals) -> models.set(model, proposals(proposals)));
        return json;
    }

    private static ObjectNode proposals(Metrics.Proposals proposals) {
        ObjectNode json = Json.object()
                .put("proposed", proposals.proposed())
                .put("validated", proposals.validated())
                .put("rejected", proposals.rejected())
                .put("inconclusive", proposals.inconclusive())
                .put("untried", proposals.untried())
                .put("phantom", proposals.phantom())
                .put("hallucinationRate", rounded(proposals.hallucinations().rate()));
        json.set("hallucinations", ratio(proposals.hallucinations()));
        json.set("leftUntried", ratio(proposals.leftUntried()));
        proposals
                .mistakes()
                .forEach((mistake, count) -> json.withObjectProperty("mistakes").put(Words.label(mistake), count));
        json.set("testerAgreement", ratio(proposals.agreement()));
        return json.set("tokens", tokens(proposals.tokens()));
    }

    private static ObjectNode tokens(Metrics.Tokens tokens) {
        return Json.object()
                .put("calls", tokens.calls())
                .put("in", tokens.in())
                .put("out", tokens.out())
                .put("uncountedCalls", tokens.uncounted())
                .put("unanswered", tokens.unanswered())
                .put("millis", tokens.millis());
    }

    private static ObjectNode ratio(Metrics.Ratio ratio) {
        return Json.object().put("count", ratio.part()).put("of", ratio.whole()).put("rate", rounded(ratio.rate()));
    }

    private static @Nullable Double rounded(Optional<Double> value) {
        return value.map(exact -> Math.round(exact * 10_000) / 10_000.0).orElse(null);
    }
}
