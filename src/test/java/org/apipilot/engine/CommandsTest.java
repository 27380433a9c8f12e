package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.demo.LibraryApi;
import org.apipilot.demo.TestApi;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.ReplayResult;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final String PROJECT = "GET /projects/{id}";
    private static final EdgeKey LISTED = new EdgeKey("GET /projects", Field.body("/*/id"), PROJECT, Input.path("id"));

    private final TestApi demo = TestApi.demo();
    private final Run run = Run.on(demo);

    @AfterEach
    void stop() {
        run.close();
        demo.close();
    }

    @Test
    void nothingIsSentBeforeTheReviewEnds() {
        assertThat(run.until(Phase.VALIDATE).exchanges).isEmpty();
        assertThat(run.snapshot().edges()).isNotEmpty();
    }

    @Test
    void aRejectedEdgeIsUsedOnlyByTheAudit() {
        run.engine.handle(new Command.Decide(LISTED, Decision.REJECTED, "not this one"));
        run.finish();
        assertThat(usesOfListed()).isEmpty();
        assertThat(run.uncovered()).isEmpty();

        run.engine.handle(new Command.Audit());
        Edge audited = run.edge("GET /projects", "body:/*/id", PROJECT, "path:id");
        assertThat(usesOfListed()).isNotEmpty();
        assertThat(audited.status()).isEqualTo(Status.VALIDATED);
        assertThat(audited.decision()).isEqualTo(Decision.REJECTED);
    }

    @Test
    void rejectingAnEdgeLaterTakesItOutOfThePlans() {
        assertThat(run.until(Phase.EXECUTE)
                        .snapshot()
                        .workflows()
                        .get(PROJECT)
                        .get(0)
                        .edges())
                .containsExactly(LISTED);
        run.engine.handle(new Command.Decide(LISTED, Decision.REJECTED, ""));
        assertThat(run.snapshot().workflows().get(PROJECT))
                .isNotEmpty()
                .noneMatch(workflow -> workflow.edges().contains(LISTED));
    }

    @Test
    void aFalseEdgeAddedByHandCanBeTriedAtOnce() {
        EdgeKey guess =
                new EdgeKey("GET /projects", Field.body("/*/name"), "GET /users/{username}", Input.path("username"));
        run.until(Phase.REVIEW).engine.handle(new Command.AddEdge(guess, Edge.Type.IDENTIFIER, ""));
        run.engine.handle(new Command.Validate(guess));
        assertThat(run.edge("GET /projects", "body:/*/name", "GET /users/{username}", "path:username")
                        .status())
                .isEqualTo(Status.REJECTED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PROJECT,
                "GET /projects/{id}/repository/commits",
                "DELETE /projects/{id}",
                "GET /projects/{id}/issues",
                "GET /projects/{id}/repository/commits/{sha}"
            })
    void aCollidingNumberIsNotProvedByTheVeryFirstTrial(String target) {
        EdgeKey guess = new EdgeKey("GET /projects", Field.body("/*/owner_id"), target, Input.path("id"));
        run.until(Phase.REVIEW).engine.handle(new Command.AddEdge(guess, Edge.Type.IDENTIFIER, ""));

        run.engine.handle(new Command.Validate(guess));

        Verdict verdict =
                run.edge("GET /projects", "body:/*/owner_id", target, "path:id").verdict();
        assertThat(verdict.status().proved()).as(verdict.reason()).isFalse();
    }

    @Test
    void everySuccessfulWorkflowReplaysWithFreshValues() {
        List<String> ids = run.finish().snapshot().runs().entrySet().stream()
                .filter(entry -> entry.getValue().succeeded() > 0)
                .map(Map.Entry::getKey)
                .toList();
        run.reopen();
        assertThat(ids).hasSizeGreaterThan(15).allSatisfy(id -> {
            ReplayResult result = run.engine.replay(id).finish();
            assertThat(result.outcome()).as(result.detail()).isEqualTo(ReplayResult.Outcome.SUCCEEDED);
        });
    }

    @Test
    void aFinishedRunCanBeContinued() {
        int sent = run.finish().exchanges.size();
        run.reopen();
        run.engine.handle(new Command.Continue());
        assertThat(run.finish().exchanges)
                .hasSizeGreaterThan(sent)
                .extracting(Exchange::id)
                .doesNotHaveDuplicates();
    }

    @Test
    void aServerThatDiesEndsTheRunWithItsLastRequests() {
        run.until(Phase.PLAN);
        String last = run.exchanges.get(run.exchanges.size() - 1).transfer().url();
        demo.close();
        Snapshot snapshot = run.finish().snapshot();
        assertThat(snapshot.aborted()).contains("stopped answering", last);
        assertThat(snapshot.resources()).anyMatch(resource -> resource.state() == OwnResource.State.LEFT_BEHIND);
    }

    @Test
    void severalWorkersReachWhatOneDoesAndTidyUp() {
        try (LibraryApi library = TestApi.library();
                Run parallel = Run.on(library, settings -> settings.withWorkers(4))) {
            JsonNode before = library.state();
            List<CompletableFuture<Void>> workers = Stream.generate(() -> CompletableFuture.runAsync(
                            () -> {
                                boolean more = true;
                                while (more) {
                                    more = parallel.engine.step();
                                }
                            },
                            work -> new Thread(work).start()))
                    .limit(4)
                    .toList();
            workers.forEach(CompletableFuture::join);
            // A loan needs a member's card number, which no name points to; only an existing loan's would do, and that
            // is held.
            assertThat(parallel.finish().uncovered()).allMatch(operation -> operation.contains("/loans"));
            assertThat(library.state()).isEqualTo(before);
        }
    }

    private List<Exchange> usesOfListed() {
        return run.to(PROJECT).stream()
                .filter(exchange -> exchange.bindings().stream()
                        .anyMatch(binding -> binding.field().equals(LISTED.field())
                                && run.exchanges
                                        .get((int) binding.exchange() - 1)
                                        .operation()
                                        .equals(LISTED.source())))
                .toList();
    }
}
