package org.apipilot.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apipilot.event.Phase;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Origin;
import org.apipilot.llm.OllamaModel;
import org.apipilot.llm.StandInOllama;
import org.apipilot.session.Futures;
import org.apipilot.session.RunState;
import org.apipilot.session.Session;
import org.apipilot.settings.Settings;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelBarModelTest {
    @Test
    void aLateProposalJoinsTheReviewByItselfAndTheTesterMayWaitSkipOrCancel(@TempDir Path folder) {
        try (StandInOllama ollama = StandInOllama.start().withModel(new OllamaModel("vectors", 1, false, true));
                Desk desk = new Desk(folder)) {
            ollama.slowly()
                    .replying(chat -> StandInOllama.Reply.edges(
                            List.of(StandInOllama.edge(Desk.COMMITS, "title", Desk.COMMIT, "sha"))));
            // Free proposals make several questions of the demo.
            Settings.Models models = new Settings.Models(
                    StandInOllama.MODEL,
                    ollama.url(),
                    "vectors",
                    false,
                    new Settings.Asking(Duration.ofMinutes(2), true, "", false));
            Session session =
                    Session.createDemo(folder.resolve("demo.apipilot"), Desk.QUICK.with(models), Set.of(), true);
            Workspace workspace = desk.watch(session);
            ModelBarModel bar = new ModelBarModel(workspace);
            Consumer<BooleanSupplier> await = condition -> desk.await(() -> {
                bar.refresh();
                return condition.getAsBoolean();
            });

            Futures.await(session.runAll());
            await.accept(() -> bar.reply.get().startsWith("{"));
            assertThat(session.phase()).isEqualTo(Phase.REVIEW);
            assertThat(bar.summary.get()).contains("0 of ");
            assertThat(session.snapshot().claims())
                    .noneMatch(claim -> claim.origins().contains(Origin.LLM));

            ollama.finishOne();
            await.accept(() -> workspace.now().snapshot().claims().stream()
                    .anyMatch(claim -> claim.origins().contains(Origin.LLM) && claim.decision() == Decision.UNDECIDED));
            await.accept(() -> !bar.reply.get().isEmpty());
            assertThat(bar.summary.get()).contains("1 of ", " left");

            bar.waiting.set(true);
            workspace.run(Session::runAll);
            await.accept(() -> session.phase() != Phase.REVIEW && session.state() == RunState.PAUSED);
            bar.skip();
            assertThat(bar.summary.get()).contains("2 of ");
            bar.cancel();
            await.accept(() -> session.state() == RunState.DONE);

            assertThat(bar.busy.get()).isFalse();
            assertThat(session.snapshot().modelCalls())
                    .filteredOn(call -> !call.unanswered())
                    .hasSize(1);
        }
    }
}
