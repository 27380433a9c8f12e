package org.apipilot.plan;

import static org.apipilot.graph.Tracker.edge;
import static org.apipilot.graph.Tracker.verdict;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apipilot.graph.Claim;
import org.apipilot.graph.ClaimKey;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Status;
import org.apipilot.graph.Tracker;
import org.apipilot.graph.Verdict;
import org.apipilot.store.Fold;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeGraphTest {
    private static final String READ = "POST /users body:/id > GET /users/{id} path:id";
    private static final String DELETE = "GET /users body:/data/*/id > DELETE /users/{id} path:id";
    private static final String CHOSEN = "POST /users request:body:/id > PUT /users/{id} path:id";
    private static final String ID = ClaimKey.id("user.id", "/users/{id}");

    private final Fold fold = new Fold();
    private EdgeGraph graph = reopened();

    private EdgeGraph reopened() {
        return new EdgeGraph(Tracker.CATALOG, fold.snapshot(), fold::accept, true);
    }

    private Edge known(String edge) {
        return graph.get(Tracker.key(edge));
    }

    private static Edge.Review review(Decision decision) {
        return new Edge.Review(decision, "", Instant.EPOCH);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # the read,   the delete,   from a request, the claim,    the delete is trusted, and allowed
            CANDIDATE,    CANDIDATE,    CANDIDATE,      CANDIDATE,    false, true
            VALIDATED,    CANDIDATE,    CANDIDATE,      VALIDATED,    true,  true
            INCONCLUSIVE, REFINED,      CANDIDATE,      REFINED,      true,  true
            REJECTED,     CANDIDATE,    CANDIDATE,      REJECTED,     false, false
            REJECTED,     INCONCLUSIVE, CANDIDATE,      REJECTED,     false, false
            VALIDATED,    REJECTED,     CANDIDATE,      VALIDATED,    false, false
            INCONCLUSIVE, CANDIDATE,    REJECTED,       INCONCLUSIVE, false, true
            """)
    void aClaimFollowsFromItsEdgesWhichKeepTheirOwnStatus(
            Status read, Status delete, Status chosen, Status claim, boolean trusted, boolean allowed) {
        graph.propose(List.of(edge(READ), edge(DELETE), edge(CHOSEN)));
        Map.of(READ, read, DELETE, delete, CHOSEN, chosen)
                .forEach((edge, status) -> graph.judge(Tracker.key(edge), verdict(status)));

        assertThat(fold.snapshot().claims()).extracting(Claim::status).containsExactly(claim);
        assertThat(known(DELETE).status()).isEqualTo(delete);
        assertThat(graph.trusts(known(DELETE))).isEqualTo(trusted);
        assertThat(graph.allows(known(DELETE))).isEqualTo(allowed);
    }

    @Test
    void aClaimIsNotTrustedAtAnOperationThatRefusedIt() {
        String otherSource = "POST /users body:/id > DELETE /users/{id} path:id";
        String otherTarget = "POST /users body:/id > PUT /users/{id} path:id";
        graph.propose(List.of(edge(READ), edge(DELETE), edge(otherSource), edge(otherTarget)));
        graph.judge(Tracker.key(READ), verdict(Status.VALIDATED));
        graph.judge(Tracker.key(DELETE), verdict(Status.REJECTED).on(Verdict.Ground.REFUSED));

        assertThat(graph.claim(ID).status()).isEqualTo(Status.REFINED);
        assertThat(graph.all()).filteredOn(graph::trusts).containsExactly(known(READ), known(otherTarget));

        graph.judge(Tracker.key(otherSource), verdict(Status.VALIDATED));
        assertThat(graph.claim(ID).status()).isEqualTo(Status.VALIDATED);
    }

    @Test
    void aDecisionOnAClaimReachesItsLaterEdgesButNotOneDecidedAlone() {
        graph.propose(edge(READ));
        graph.decide(Tracker.key(READ), review(Decision.ACCEPTED));
        graph.decide(ID, review(Decision.REJECTED));
        assertThat(graph.barred(Tracker.key(DELETE))).isTrue();
        graph.propose(edge(DELETE));

        assertThat(known(READ).decision()).isEqualTo(Decision.ACCEPTED);
        assertThat(known(DELETE).decision()).isEqualTo(Decision.REJECTED);

        graph.decide(ID, review(Decision.UNDECIDED));
        assertThat(known(DELETE).decision()).isEqualTo(Decision.ACCEPTED);
        assertThat(graph.claim(ID).decisions()).hasSize(2);
    }

    @Test
    void aDecisionWaitsForItsClaimAcrossAReopening() {
        graph.decide(ID, review(Decision.REJECTED));
        graph = reopened();
        graph.propose(edge(READ));

        assertThat(known(READ).decision()).isEqualTo(Decision.REJECTED);
    }

    @Test
    void aModelsClaimCoversItsPlaceAndWaitsUntilARuleSupportsIt() {
        graph.proposeClaim(edge(READ, Origin.EMBEDDING));

        assertThat(graph.claim(ID).unblocks()).isEqualTo(4);
        assertThat(graph.all()).hasSize(4).allMatch(edge -> edge.decision() == Decision.UNDECIDED);

        graph.propose(edge(DELETE));
        assertThat(graph.all()).allMatch(edge -> edge.decision() == Decision.ACCEPTED);
        assertThat(graph.claim(ID).origins()).containsExactly(Origin.STRUCTURE, Origin.EMBEDDING);
    }
}
