package org.apipilot.validate;

import static org.apipilot.graph.Tracker.edge;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.apipilot.event.Snapshot;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Template;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Tracker;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Pool;
import org.junit.jupiter.api.Test;

class TrialOrderTest {
    private final EdgeGraph graph = new EdgeGraph(Tracker.CATALOG, Snapshot.EMPTY, event -> {}, false);
    private final OperationHistory history = new OperationHistory((operation, template) -> {});
    private final TrialOrder order = new TrialOrder(Tracker.CATALOG, new Pool(field -> {}), history);

    @Test
    void whatUnblocksMostComesFirstThenAModelsClaimThenRivals() {
        graph.propose(edge("POST /users body:/id > GET /events query:user_id"));
        graph.propose(edge("POST /users body:/name > GET /events query:name", Origin.EMBEDDING));
        graph.propose(edge("POST /users body:/name > GET /users/by-name/{name} path:name"));
        graph.proposeClaim(edge("POST /users body:/id > GET /users/{id} path:id"));
        graph.proposeClaim(edge("POST /users body:/name > GET /users/{id} path:id"));

        assertThat(order.sorted(graph.claims()))
                .extracting(claim -> claim.key().toString())
                .containsExactly(
                        "user.id → /users/{id}",
                        "user.name → /users/by-name/{name}",
                        "user.name → /events query:name",
                        "user.name → /users/{id}",
                        "user.id → query:user_id");
    }

    @Test
    void aClaimIsTriedByReadsThatAreKnownToWork() {
        graph.proposeClaim(edge("POST /users body:/id > DELETE /users/{id} path:id"));
        Stream.of("DELETE /users/{id}", "GET /users/{user_id}/avatar")
                .forEach(name -> history.restore(name, Template.of(0, Template.Base.NONE)));

        assertThat(order.witnesses(graph.all()))
                .extracting(edge -> edge.key().target())
                .containsExactly("GET /users/{user_id}/avatar", "DELETE /users/{id}", "GET /users/{id}");
    }
}
