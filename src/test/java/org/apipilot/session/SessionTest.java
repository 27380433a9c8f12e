package org.apipilot.session;

import static org.apipilot.session.Futures.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.apipilot.demo.DemoFault;
import org.apipilot.demo.DemoServer;
import org.apipilot.engine.Command;
import org.apipilot.event.Event;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.settings.Settings;
import org.apipilot.store.TrafficFilter;
import org.apipilot.store.TrafficRow;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionTest {
    private static final Settings QUICK = Settings.of("", "")
            .with(Settings.Models.NO_LLM)
            .without(Settings.Ablation.NO_EMBEDDINGS)
            .with(new Settings.Budget(null, 200, 0, false));
    private static final EdgeKey PROJECT_ID = new EdgeKey(
            "GET /projects", Field.body("/*/id"), "GET /projects/{id}/repository/commits", Input.path("id"));

    @TempDir
    Path folder;

    private Session demo(Settings settings, boolean attended) {
        return Session.createDemo(folder.resolve("s"), settings, DemoFault.usual(), attended);
    }

    private static Edge edge(Snapshot snapshot) {
        return snapshot.edges().stream()
                .filter(edge -> edge.key().equals(PROJECT_ID))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void anAttendedRunWaitsAtReviewHoweverManyWorkersItHas() {
        try (Session session = demo(QUICK.withWorkers(4), true)) {
            assertThat(await(session.runAll())).isEqualTo(RunState.PAUSED);
            assertThat(session.phase()).isEqualTo(Phase.REVIEW);
            assertThat(session.snapshot().requests()).isZero();

            CompletableFuture<Void> decided = session.submit(new Command.Decide(PROJECT_ID, Decision.REJECTED, "no"));
            assertThat(await(session.runAll())).isEqualTo(RunState.DONE);

            await(decided);
            assertThat(edge(session.snapshot()).verdicts()).isEmpty();
            assertThat(session.traffic(TrafficFilter.ALL, 0, 0).total())
                    .isPositive()
                    .isEqualTo(session.snapshot().requests());
        }
    }

    @Test
    void aPausedSessionIsClosedReopenedAndContinued() {
        long before;
        try (Session session = demo(QUICK, false)) {
            session.listen(event -> {
                if (event instanceof Event.Exchanged exchanged
                        && exchanged.exchange().id() == 20) {
                    assertThat(session.pause()).isNotDone();
                }
            });
            assertThat(await(session.runAll())).isEqualTo(RunState.PAUSED);
            before = session.snapshot().requests();
        }

        try (Session session = Session.open(folder.resolve("s"), false)) {
            assertThat(session.snapshot().requests()).isEqualTo(before);
            assertThat(await(session.runAll())).isEqualTo(RunState.DONE);

            assertThat(session.traffic(TrafficFilter.ALL, 0, 10_000).rows())
                    .hasSizeGreaterThan((int) before)
                    .extracting(TrafficRow::id)
                    .doesNotHaveDuplicates();
            assertThat(session.snapshot().claims())
                    .filteredOn(claim -> claim.edges().contains(PROJECT_ID))
                    .extracting(Claim::status)
                    .containsExactly(Status.VALIDATED);
        }
    }

    @Test
    void aPauseDoesNotWaitForALongStepAndTheStepIsDoneAgain() {
        try (Session session = demo(QUICK.with(new Settings.Budget(null, 0, 1, false)), false)) {
            AtomicLong pausedAt = new AtomicLong();
            session.listen(event -> {
                if (event instanceof Event.Exchanged exchanged
                        && exchanged.exchange().purpose() == Exchange.Purpose.CONTROL
                        && pausedAt.compareAndSet(0, exchanged.exchange().id())) {
                    assertThat(session.pause()).isNotDone();
                    // A slow server: the trial that belongs to this control has yet to be sent.
                    new CompletableFuture<>()
                            .completeOnTimeout(true, 400, TimeUnit.MILLISECONDS)
                            .join();
                }
            });
            assertThat(await(session.runAll())).isEqualTo(RunState.PAUSED);
            assertThat(session.snapshot().requests()).isEqualTo(pausedAt.get());

            assertThat(await(session.step())).isEqualTo(RunState.PAUSED);

            assertThat(session.snapshot().edges())
                    .anyMatch(edge ->
                            edge.status().proved() && edge.verdict().controls().contains(pausedAt.get()));
        }
    }

    @Test
    void theTestersWorkDoesNotWaitForALongStepEither() {
        try (Session session = demo(QUICK.with(new Settings.Budget(null, 0, 1, false)), false)) {
            AtomicLong askedAt = new AtomicLong();
            List<CompletableFuture<Long>> doneAt = new CopyOnWriteArrayList<>();
            session.listen(event -> {
                if (event instanceof Event.Exchanged exchanged
                        && exchanged.exchange().purpose() == Exchange.Purpose.CONTROL
                        && askedAt.compareAndSet(0, exchanged.exchange().id())) {
                    doneAt.add(session.use(() -> session.snapshot().requests()));
                    new CompletableFuture<>()
                            .completeOnTimeout(true, 400, TimeUnit.MILLISECONDS)
                            .join();
                }
            });

            assertThat(await(session.runAll())).isEqualTo(RunState.DONE);
            assertThat(await(doneAt.get(0))).isEqualTo(askedAt.get());
        }
    }

    @Test
    void decisionsAreKeptWhileNotConnectedAndNothingCanBeSent() throws IOException {
        Path spec = Files.writeString(folder.resolve("demo.yaml"), DemoServer.document());
        try (DemoServer server = DemoServer.start(0);
                Session session = Session.create(
                        folder.resolve("s"),
                        Addresses.located(QUICK.withBaseUrl(server.url()), spec.toString()),
                        Access.NONE,
                        true)) {
            await(session.runAll());
        }
        Files.delete(spec);

        try (Session session = Session.open(folder.resolve("s"), true)) {
            await(session.submit(new Command.Decide(PROJECT_ID, Decision.REJECTED, "offline")));

            assertThatThrownBy(() -> await(session.runAll()))
                    .isInstanceOf(UserError.class)
                    .hasMessageContaining("not connected");
            assertThatThrownBy(() -> await(session.send(Call.to("GET /projects"))))
                    .hasMessageContaining("not connected");
            assertThat(session.state()).isEqualTo(RunState.PAUSED);
        }
        assertThat(edge(Session.read(folder.resolve("s")).snapshot()).note()).isEqualTo("offline");
    }

    @Test
    void ownershipIsNotCarriedToAnotherServer() {
        try (Session session = demo(QUICK, false);
                DemoServer other = DemoServer.start(0)) {
            while (session.results().leftBehind().isEmpty()) {
                assertThat(await(session.step())).isEqualTo(RunState.PAUSED);
            }
            long before = session.snapshot().requests();

            await(session.connect(Access.NONE, other.url()));

            assertThat(await(session.stop())).isEqualTo(RunState.DONE);
            assertThat(session.snapshot().requests()).isEqualTo(before);
        }
    }

    @Test
    void addressesAreStoredWithoutSecrets() {
        assertThat(Addresses.storable(Settings.of("https://me:secret@docs.test/api.json?token=secret", ""))
                        .spec())
                .isEqualTo("https://docs.test/api.json");
        assertThatThrownBy(() -> Addresses.storable(Settings.of("", "https://me:secret@shop.test")))
                .isInstanceOf(UserError.class)
                .hasMessageNotContaining("secret");
    }

    @Test
    void theLatestSessionIsListedFirstUntilItsFileIsGone() throws IOException {
        RecentSessions recent = new RecentSessions(Folders.under(folder));
        Session session = demo(QUICK, true);
        session.close();

        recent.add(session);
        recent.add(session);
        assertThat(recent.list()).extracting(RecentSessions.Entry::file).containsExactly(folder.resolve("s"));

        Files.delete(folder.resolve("s"));
        assertThat(recent.list()).isEmpty();
    }
}
