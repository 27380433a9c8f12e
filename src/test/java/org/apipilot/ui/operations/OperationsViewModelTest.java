package org.apipilot.ui.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.event.Phase;
import org.apipilot.session.Session;
import org.apipilot.settings.Generator;
import org.apipilot.store.TrafficFilter;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperationsViewModelTest {
    @Test
    void aFixedValueIsPreviewedAndThenSent(@TempDir Path folder) {
        try (Desk desk = new Desk(folder)) {
            Workspace workspace = desk.demoAt(Phase.REVIEW);
            OperationsViewModel model = Desk.shown(new OperationsViewModel(workspace));
            workspace.selection().showOperation("POST /projects", Screen.OPERATIONS);
            assertThat(model.current.get().orElseThrow().state()).isEqualTo(Coverage.State.UNTRIED);

            model.input.set(Input.body("/name"));
            model.generator.strategy.set(Generator.Strategy.FIXED);
            assertThat(model.generator.canApply.get()).isFalse();
            model.generator.fixed.set("1984");
            desk.await(() -> model.generator.preview().getValue().startsWith("\"1984\""));
            model.generator.apply();
            desk.await(() -> !model.generator.canApply.get());

            workspace.run(Session::runPhase);
            desk.await(() -> workspace.now().resting() && workspace.now().phase() == Phase.VALIDATE);
            workspace.run(Session::runPhase);
            desk.await(() -> model.current.get().orElseThrow().state() == Coverage.State.COVERED);
            long first = workspace
                    .session()
                    .traffic(new TrafficFilter("POST /projects", Set.of(), Set.of(), ""), 0, 1)
                    .rows()
                    .get(0)
                    .id();
            assertThat(workspace
                            .session()
                            .exchange(first)
                            .orElseThrow()
                            .transfer()
                            .requestBody()
                            .json()
                            .path("name"))
                    .isEqualTo(TextNode.valueOf("1984"));
            assertThat(model.current.get().orElseThrow().codes())
                    .extracting(Badge::text)
                    .anyMatch(code -> code.startsWith("201 × "));
        }
    }
}
