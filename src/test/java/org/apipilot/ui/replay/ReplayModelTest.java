package org.apipilot.ui.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.event.Phase;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.finding.ReplayResult;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.traffic.Transfer;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Transcript;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReplayModelTest {
    private Desk desk;
    private Workspace workspace;
    private WorkflowRun run;
    private ReplayModel replay;

    @BeforeAll
    void record(@TempDir Path folder) {
        desk = new Desk(folder);
        workspace = desk.demoAt(Phase.REFINE);
        run = workspace.now().results().successfulRuns().stream()
                .filter(one -> one.workflow().target().equals(Desk.COMMIT))
                .findFirst()
                .orElseThrow();
    }

    @BeforeEach
    void show() {
        replay = new ReplayModel(workspace);
        replay.show(run.workflow().id(), run.script());
    }

    @AfterAll
    void close() {
        desk.close();
    }

    @Test
    void tracesAValueToItsLineInTheResponseThatGaveIt() {
        desk.await(() -> replay.detail().getValue().traces().stream()
                .anyMatch(trace -> trace.binding().input().name().equals("sha")));
        Trace trace = replay.detail().getValue().traces().stream()
                .filter(one -> one.binding().input().name().equals("sha"))
                .findFirst()
                .orElseThrow();
        String hash = run.script().last().call().value(Input.path("sha")).asText();
        assertThat(trace.summary()).contains("from step ");
        assertThat(trace.spread().left().lines())
                .filteredOn(Transcript.Line::marked)
                .singleElement()
                .extracting(Transcript.Line::text)
                .asString()
                .contains(hash);
        Transcript.Line request = trace.spread().right().lines().get(0);
        assertThat(request.text().substring(request.markFrom(), request.markTo()))
                .isEqualTo(hash);
    }

    @Test
    void replaysOneStepAtATime() {
        replay.replayStep();
        desk.await(() -> !replay.busy.get() && sentAgain() == 1);
        assertThat(replay.operation().getValue())
                .isEqualTo(run.script().steps().get(0).call().operation());
        assertThat(workspace.unfinishedReplays()).hasSize(1);

        replay.replayAll();
        desk.await(() -> replay.result.get().isPresent());
        assertThat(replay.result.get().orElseThrow().outcome()).isEqualTo(ReplayResult.Outcome.SUCCEEDED);
        assertThat(sentAgain()).isEqualTo(run.script().steps().size());
        assertThat(workspace.unfinishedReplays()).isEmpty();
    }

    @Test
    void copiesCurlWithTheCredentialsMasked() {
        List<String> copied = new ArrayList<>();
        replay.curl(copied::add);
        desk.await(() -> !copied.isEmpty());
        assertThat(copied.get(0)).startsWith("curl").contains("/repository/commits/", Transfer.MASK);
    }

    @Test
    void aBatchGoesOnPastWhatCannotRun() {
        Finding unknown =
                new Finding("nosuch", "GET /projects", Check.SERVER_ERROR, 500, "", 1, run.script(), 0, 0, false);
        BatchReplayModel batch = new BatchReplayModel(workspace, List.of(run), List.of(unknown));
        batch.start(() -> {});
        desk.await(() -> !batch.running.get());
        assertThat(batch.summary.get()).contains("2 of 2", "1 succeeded", "1 could not run");
    }

    private long sentAgain() {
        return replay.rows.get().stream().filter(row -> row.again().isPresent()).count();
    }
}
