package org.apipilot.ui.overview;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apipilot.event.Phase;
import org.apipilot.session.RunState;
import org.apipilot.session.Session;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverviewViewModelTest {
    @Test
    void itsAdviceLeadsANewUserFromTheStartToTheFindings(@TempDir Path folder) {
        try (Desk desk = new Desk(folder)) {
            Workspace workspace = desk.demoAt(Phase.LOAD);
            OverviewViewModel model = Desk.shown(new OverviewViewModel(workspace));
            model.followAdvice();
            desk.await(() -> model.advice.get().action().equals("Review"));
            assertThat(model.curve.get()).isEmpty();

            workspace.run(Session::runAll);
            desk.await(() -> workspace.now().state() == RunState.DONE);
            model.followAdvice();
            assertThat(workspace.selection().screen().get()).isEqualTo(Screen.FINDINGS);
            assertThat(model.curve.get())
                    .last()
                    .isEqualTo(new OverviewViewModel.Point(
                            (double) workspace.now().snapshot().requests(),
                            (int) workspace.now().covered().part()));
        }
    }
}
