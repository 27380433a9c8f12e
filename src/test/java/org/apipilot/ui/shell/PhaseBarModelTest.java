package org.apipilot.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apipilot.event.Phase;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhaseBarModelTest {
    @Test
    void runAllWaitsAtReviewAndStopEndsTheRun(@TempDir Path folder) {
        try (Desk desk = new Desk(folder)) {
            Workspace workspace = desk.demoAt(Phase.LOAD);
            PhaseBarModel bar = new PhaseBarModel(workspace);
            assertThat(bar.canPause.get()).isFalse();

            bar.runAll();
            desk.await(() -> bar.state.get().text().equals("Waiting for you"));
            assertThat(workspace.selection().screen().get()).isEqualTo(Screen.REVIEW);
            assertThat(bar.counts.get()).contains("0 requests");

            bar.stop();
            desk.await(() -> bar.state.get().text().equals("Done"));
            assertThat(List.of(bar.canStep.get(), bar.canStop.get(), bar.canRun.get()))
                    .containsExactly(false, false, true);
        }
    }
}
