package org.apipilot.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Tracker;
import org.apipilot.graph.Workflow;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
    private static final String ISSUES = "/projects/{id}/issues";
    private static final String ISSUE = "GET " + ISSUES + "/{iid}";
    private static final List<String> TO_AN_ISSUE = List.of(
            "GET /projects body:/*/id > " + ISSUE + " path:id",
            "POST /projects body:/id > " + ISSUE + " path:id",
            "GET /projects body:/*/id > POST " + ISSUES + " path:id",
            "POST /projects body:/id > POST " + ISSUES + " path:id",
            "POST /projects header:Location > POST " + ISSUES + " path:id",
            "POST " + ISSUES + " body:/iid > " + ISSUE + " path:iid");

    /** Each operation needs its path, and has only these edges to get it by. */
    private record Known(List<String> texts, String failing) implements Planner.Experience {
        @Override
        public List<Input> needs(String operation) {
            return Tracker.CATALOG.get(operation).route().variables().stream()
                    .map(Route.Variable::input)
                    .toList();
        }

        @Override
        public List<Edge> edges(String operation, @Nullable Input input) {
            return texts.stream()
                    .map(Tracker::edge)
                    .filter(edge -> edge.key().target().equals(operation)
                            && edge.key().requireInput().equals(input))
                    .toList();
        }

        @Override
        public int failures(EdgeKey edge) {
            return edge.source().equals(failing) ? 1 : 0;
        }

        @Override
        public Optional<String> pathKind(EdgeKey edge) {
            return Tracker.CATALOG
                    .get(edge.target())
                    .route()
                    .variable(edge.requireInput())
                    .map(Route.Variable::kind);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            none          | 3 | GET /projects; POST /projects
            GET /projects | 3 | POST /projects; GET /projects
            none          | 1 | GET /projects
            """)
    void eachWorkflowTakesItsParentFromOneSource(String failing, int topK, String starts) {
        assertThat(new Planner(new Known(TO_AN_ISSUE, failing), topK, 5).workflows(ISSUE, Optional.empty()))
                .extracting(Workflow::steps)
                .containsExactlyElementsOf(Stream.of(starts.split("; "))
                        .map(start -> List.of(start, "POST " + ISSUES, ISSUE))
                        .toList());
    }

    @Test
    void anInputBeyondTheDepthIsUnresolved() {
        assertThat(new Planner(new Known(TO_AN_ISSUE, ""), 1, 2).workflows(ISSUE, Optional.empty()))
                .flatExtracting(Workflow::unresolved)
                .containsExactly(Input.path("iid"));
    }

    @Test
    void aWorkflowThatWorksIsNeverPlannedAway() {
        Workflow working = new Workflow("old", ISSUE, 1, List.of("GET /events", ISSUE), List.of(), List.of());

        assertThat(new Planner(new Known(TO_AN_ISSUE, ""), 2, 5).workflows(ISSUE, Optional.of(working)))
                .hasSize(2)
                .endsWith(working.ranked(2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /users/{id} path:id                     | GET /users; POST /users | GET /users; POST /users
            DELETE /users/{id} path:id                  | GET /users; POST /users | POST /users
            GET /users/{id} path:id                     | GET /users; GET /projects/{id}/issues; GET /projects/{id}/members | GET /users
            GET /users/{id} path:id                     | GET /projects/{id}/issues/{iid}; GET /projects/{id}/issues | GET /projects/{id}/issues
            POST /projects/{id}/issues body:/assignee_id | GET /projects/{id}/issues; GET /users | GET /users
            """)
    void noDetourIsTakenBesideADirectProducer(String target, String sources, String direct) {
        List<Edge> edges = Stream.of(sources.split("; "))
                .map(source -> Tracker.edge(source + " body:/id > " + target))
                .toList();

        assertThat(new Producers(Tracker.CATALOG).direct(edges))
                .extracting(edge -> edge.key().source())
                .containsExactly(direct.split("; "));
    }
}
