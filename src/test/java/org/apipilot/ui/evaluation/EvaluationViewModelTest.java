package org.apipilot.ui.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apipilot.evaluation.Scoreboard;
import org.apipilot.llm.OllamaModel;
import org.apipilot.llm.StandInOllama;
import org.apipilot.settings.Settings;
import org.apipilot.ui.state.Desk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluationViewModelTest {
    @Test
    void aCancelledComparisonIsDroppedAndBadInputIsExplained(@TempDir Path folder) {
        try (StandInOllama ollama = StandInOllama.start()
                        .withModel(new OllamaModel("vectors", 1, false, true))
                        .slowly();
                Desk desk = new Desk(folder)) {
            Settings.Models models = new Settings.Models(Settings.Models.AUTO, ollama.url(), "vectors", false);
            EvaluationViewModel model = new EvaluationViewModel(models, desk.folders(), desk.background());
            model.listModels();
            desk.await(() -> model.installed.get().equals(List.of(StandInOllama.MODEL)));
            model.chosen.add(StandInOllama.MODEL);

            model.seeds.set("many");
            model.start();
            desk.await(() -> !model.running.get());
            assertThat(desk.notice()).contains("whole number from 1");

            model.seeds.set("1");
            model.start();
            desk.await(() -> {
                model.refresh();
                return !model.latest.get().isEmpty();
            });
            assertThat(model.status.get()).contains("2 of 9 runs", "0 of 2 questions done");
            assertThat(model.scores.get().rows())
                    .extracting(Scoreboard.Row::proposer)
                    .containsExactly("rules", "embeddings");

            model.cancel();
            desk.await(() -> !model.running.get());
            assertThat(model.scores.get().runs()).isEmpty();
        }
    }
}
