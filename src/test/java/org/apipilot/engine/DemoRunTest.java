package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.demo.DemoFault;
import org.apipilot.demo.DemoTruth;
import org.apipilot.demo.TestApi;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Finding;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.graph.Workflow;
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
                        DemoFault.usual().stream().map(DemoTruth::symptom).toList());
    }

    @Test
    void theReasonsForClaimsAreWrittenWithTheRightArticles() {
        assertThat(run.snapshot().edges().stream()
                        .flatMap(edge -> edge.proposals().stream())
                        .map(Proposal::reason))
                .isNotEmpty()
                .noneMatch(reason -> reason.matches(".* a [aeio].*"));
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
        Claim claim = run.claim("commit.id", "/projects/{id}/repository/commits/{sha}");
        assertThat(claim.status()).isEqualTo(Status.REFINED);
        assertThat(claim.verdict().controls()).hasSize(2);
    }

    @Test
    void anIdGivenOnlyInLocationIsValidated() {
        assertThat(run.claim("project.Location", "/projects/{id}").status()).isEqualTo(Status.VALIDATED);
    }

    @Test
    void aGlobalIdIsRefutedAsALocalOne() {
        assertThat(run.claim("issue.id", ISSUE).status()).isEqualTo(Status.REJECTED);
    }

    @Test
    void nothingIsProvedOfAnIgnoredFilter() {
        assertThat(run.claim("user.id", "/projects/{id}/issues query:assignee_id")
                        .verdict())
                .extracting(Verdict::status, Verdict::ground)
                .containsExactly(Status.INCONCLUSIVE, Verdict.Ground.NO_EFFECT);
    }

    @Test
    void bothHalvesOfTheDeclaredLinkAreProved() {
        assertThat(run.snapshot().edges())
                .filteredOn(edge -> edge.origins().contains(Origin.LINK))
                .hasSize(2)
                .allSatisfy(edge -> assertThat(edge.status().proved())
                        .as(edge.verdict().reason())
                        .isTrue());
    }

    @Test
    void oneTrialServesAllTheOperationsAtAPlace() {
        Claim claim = run.claim("project.id", "/projects/{id}");
        assertThat(claim.status()).isEqualTo(Status.VALIDATED);
        assertThat(claim.operations()).hasSizeGreaterThan(8);
        assertThat(run.snapshot().edges())
                .filteredOn(edge -> edge.claim().equals(claim.id()) && edge.status() != Status.CANDIDATE)
                .hasSize(1);
    }

    @Test
    void everyOperationHasAPlannedWorkflowThatSucceeded() {
        assertThat(run.snapshot().runs().values().stream()
                        .filter(tally -> tally.succeeded() > 0)
                        .map(tally -> tally.shown().workflow())
                        .filter(workflow -> !workflow.recorded())
                        .map(Workflow::target))
                .containsAll(run.api.operations().stream().map(Operation::name).toList());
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
