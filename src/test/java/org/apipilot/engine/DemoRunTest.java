package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.demo.DemoFault;
import org.apipilot.demo.DemoTruth;
import org.apipilot.demo.TestApi;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Finding;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Status;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class DemoRunTest {
    private static final String COMMITS = "GET /projects/{id}/repository/commits";
    private static final String COMMIT = COMMITS + "/{sha}";
    private static final String ISSUE = "/projects/{id}/issues/{issue_iid}";

    private static Run run;

    @BeforeAll
    static void runOnce() {
        try (TestApi demo = TestApi.demo();
                Run finished = Run.on(demo).finish()) {
            run = finished;
        }
    }

    @Test
    void reachesEveryOperation() {
        assertThat(run.uncovered()).isEmpty();
        assertThat(run.snapshot().obstacles()).isEmpty();
    }

    @Test
    void reportsEachSeededFaultOnceAndNothingElse() {
        List<DemoTruth.Symptom> found = run.snapshot().findings().stream()
                .map(finding -> new DemoTruth.Symptom(finding.operation(), finding.check()))
                .filter(symptom -> !symptom.equals(DemoTruth.UNDOCUMENTED_RULE))
                .toList();
        assertThat(found)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(DemoFault.values()).map(DemoTruth::symptom).toList());
    }

    @Test
    void everyFindingReproduces() {
        assertThat(run.snapshot().findings())
                .allSatisfy(finding -> assertThat(finding.reproduced())
                        .as(finding.message())
                        .isPositive()
                        .isEqualTo(finding.reruns()));
    }

    @Test
    void aReproducerHoldsOnlyWhatTheFaultNeeds() {
        Finding search = run.snapshot().findings().stream()
                .filter(finding -> finding.operation().equals("GET /projects"))
                .findFirst()
                .orElseThrow();
        assertThat(search.reproducer().steps()).hasSize(1);
        assertThat(search.reproducer().last().call().parameters()).containsOnlyKeys(Input.parse("query:search"));
    }

    @Test
    void plansTheListAndNotTheCreateInFrontOfACommit() {
        assertThat(run.snapshot().workflows().get(COMMIT).get(0).steps())
                .containsExactly("GET /projects", COMMITS, COMMIT);
    }

    @Test
    void aHashHoldsOnlyWithItsOwnProject() {
        Edge edge = run.edge(COMMITS, "body:/*/id", COMMIT, "path:sha");
        assertThat(edge.status()).isEqualTo(Status.REFINED);
        assertThat(edge.verdict().controls()).hasSize(2);
    }

    @Test
    void anIdGivenOnlyInLocationIsValidated() {
        assertThat(run.edge("POST /projects", "header:Location", "GET /projects/{id}", "path:id")
                        .status())
                .isEqualTo(Status.VALIDATED);
    }

    @Test
    void aGlobalIdIsRefutedAsALocalOne() {
        assertThat(run.edge("GET /projects/{id}/issues", "body:/*/id", "GET " + ISSUE, "path:issue_iid")
                        .status())
                .isEqualTo(Status.REJECTED);
    }

    @Test
    void nothingIsProvedOfAnIgnoredFilter() {
        assertThat(run.snapshot().edges())
                .filteredOn(edge ->
                        Input.parse("query:assignee_id").equals(edge.key().input()))
                .isNotEmpty()
                .allMatch(edge -> edge.status() == Status.INCONCLUSIVE);
    }

    @Test
    void anActionLearnsWhichMustComeFirst() {
        assertThat(run.snapshot()
                        .workflows()
                        .get("POST " + ISSUE + "/reopen")
                        .get(0)
                        .steps())
                .containsSubsequence("POST " + ISSUE + "/close", "POST " + ISSUE + "/reopen");
    }

    @Test
    void invalidInputComesAfterEveryOperationIsReached() {
        long lastReached = run.snapshot().coverageCurve().stream()
                .mapToLong(Snapshot.CoveragePoint::request)
                .max()
                .orElseThrow();
        assertThat(run.exchanges)
                .filteredOn(exchange -> exchange.expectation() == Expectation.REFUSE)
                .isNotEmpty()
                .allMatch(exchange -> exchange.id() > lastReached);
    }

    @Test
    void theSameSeedGivesTheSameRequests() {
        try (TestApi demo = TestApi.demo();
                Run again = Run.on(demo).finish()) {
            assertThat(wire(again)).isEqualTo(wire(run));
        }
    }

    @Test
    void aSoundServerGivesNoError() {
        try (TestApi demo = TestApi.demo(Set.of());
                Run sound = Run.on(demo).finish()) {
            assertThat(sound.snapshot().findings())
                    .allMatch(finding -> finding.check().warning());
            assertThat(sound.snapshot().resources())
                    .isNotEmpty()
                    .allMatch(resource -> resource.state() == OwnResource.State.DELETED);
        }
    }

    private static List<String> wire(Run of) {
        return of.exchanges.stream()
                .map(Exchange::transfer)
                .map(transfer -> transfer.method() + " " + transfer.url().replaceFirst(":\\d+", "") + " "
                        + transfer.requestBody())
                .toList();
    }
}
