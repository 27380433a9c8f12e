package org.apipilot.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.event.Event;
import org.apipilot.event.ModelCall;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Mistake;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.Status;
import org.apipilot.graph.WorkflowRun.Result;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.resource.Catalog;
import org.apipilot.store.Samples;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private final Recording recording = new Recording(Samples.api());

    private Metrics metrics() {
        if (recording.results().snapshot().claims().isEmpty()) {
            EdgeGraph.addClaims(new Catalog(Samples.api()), recording.results().snapshot(), recording::add);
        }
        return Metrics.of(recording.results().api(), recording.results().snapshot());
    }

    private static Event edge(String field, Origin origin, Status status, Decision... decisions) {
        Edge edge = Samples.edge(
                new EdgeKey("GET /pets", Field.body("/" + field), "GET /pets/{id}", Input.path("id")),
                origin,
                origin == Origin.LLM ? "tiny" : "",
                status);
        for (Decision decision : decisions) {
            edge = edge.with(new Edge.Review(decision, "", Samples.TIME));
        }
        return new Event.EdgeChanged(edge);
    }

    @Test
    void aRangeOfCodesCountsOnceAndAnUndocumentedCodeNotAtAll() {
        int id = 0;
        for (int status : new int[] {400, 422, 202}) {
            recording.add(new Event.Exchanged(Samples.exchange(++id, "POST /pets", status)));
        }
        recording.add(new Event.Exchanged(Samples.exchange(4, "GET /pets", 200)));

        assertThat(metrics().covered()).isEqualTo(new Metrics.Ratio(2, 3));
        assertThat(metrics().successCodes()).isEqualTo(new Metrics.Ratio(1, 3));
        assertThat(metrics().clientErrorCodes()).isEqualTo(new Metrics.Ratio(1, 2));
    }

    @Test
    void aWorkflowThatWasOnlyBlockedHasNotRun() {
        recording.add(
                Samples.ran("a", Result.FAILED),
                Samples.ran("a", Result.SUCCEEDED),
                Samples.ran("b", Result.FAILED),
                Samples.ran("c", Result.BLOCKED));

        assertThat(metrics().workflows()).isEqualTo(new Metrics.Ratio(1, 2));
        assertThat(metrics().testCases()).isEqualTo(3);
        assertThat(metrics().testCasesPerCoveredOperation()).isEmpty();
    }

    @Test
    void hallucinationsAreRejectedAndPhantomClaimsAmongThoseSettled() {
        recording.add(
                edge("a", Origin.LLM, Status.REFINED),
                edge("b", Origin.LLM, Status.REJECTED),
                edge("c", Origin.LLM, Status.INCONCLUSIVE),
                edge("d", Origin.STRUCTURE, Status.REJECTED),
                new Event.PhantomFound(new Phantom("GET /cats", "", "", "", "", "no such operation", "tiny", "c1")),
                new Event.ModelCalled(new ModelCall("c1", "tiny", ModelCall.Role.JUDGE_EDGES, "", "", 100, 20, 5, "")),
                new Event.ModelCalled(
                        new ModelCall("c2", "tiny", ModelCall.Role.JUDGE_EDGES, "", "", null, null, 5, "")));

        Metrics.Proposals expected = new Metrics.Proposals(
                4,
                1,
                1,
                1,
                0,
                1,
                Map.of(
                        Mistake.INVENTED_NAME,
                        1,
                        Mistake.WRONG_KIND,
                        0,
                        Mistake.WRONG_FIELD,
                        1,
                        Mistake.INCOMPATIBLE_TYPE,
                        0,
                        Mistake.NO_EFFECT,
                        0),
                new Metrics.Ratio(0, 0),
                new Metrics.Tokens(2, 100, 20, 1, 10, 0));
        assertThat(metrics().byOrigin()).containsEntry(Origin.LLM, expected);
        assertThat(metrics().byModel()).isEqualTo(Map.of("tiny", expected));
        assertThat(expected.hallucinations().percent()).isEqualTo("66%");
    }

    @Test
    void agreementCountsOnlyClaimsThatBothTheTesterAndExecutionJudged() {
        recording.add(
                edge("a", Origin.LLM, Status.VALIDATED, Decision.ACCEPTED),
                edge("b", Origin.LLM, Status.REJECTED, Decision.ACCEPTED, Decision.REJECTED),
                edge("c", Origin.LLM, Status.VALIDATED, Decision.REJECTED),
                edge("d", Origin.LLM, Status.INCONCLUSIVE, Decision.ACCEPTED),
                edge("e", Origin.STRUCTURE, Status.VALIDATED));

        assertThat(metrics().agreement()).isEqualTo(new Metrics.Ratio(2, 3));
    }
}
