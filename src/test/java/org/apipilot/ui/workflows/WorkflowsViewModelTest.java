package org.apipilot.ui.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apipilot.event.Phase;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkflowsViewModelTest {
    @Test
    void aPlannedWorkflowIsRunAndItsLastStepLit(@TempDir Path folder) {
        try (Desk desk = new Desk(folder)) {
            Workspace workspace = desk.demoAt(Phase.EXECUTE);
            WorkflowsViewModel model = Desk.shown(new WorkflowsViewModel(workspace));
            workspace.selection().showOperation(Desk.COMMIT, Screen.WORKFLOWS);
            assertThat(model.current.get().orElseThrow().workflow().rank()).isOne();

            model.run();
            desk.await(() -> !desk.notice().isEmpty());
            assertThat(desk.notice()).isEqualTo("The workflow succeeded.");
            assertThat(model.trail.get().operations()).containsExactly("GET /projects", Desk.COMMITS, Desk.COMMIT);
            assertThat(model.trail.get().current()).isEqualTo(Desk.COMMIT);
        }
    }
}
