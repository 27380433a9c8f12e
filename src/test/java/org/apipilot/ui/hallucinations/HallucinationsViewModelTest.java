package org.apipilot.ui.hallucinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.apipilot.engine.Command;
import org.apipilot.model.Decision;
import org.apipilot.model.Phase;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HallucinationsViewModelTest {
    @Test
    void theAuditShowsThatARejectionWasWrongAndAnotherSessionDiffers(@TempDir Path folder) {
        try (Desk desk = new Desk(folder)) {
            Workspace other = desk.demoAt(Phase.REVIEW);
            other.close();
            Workspace workspace = desk.demoAt(Phase.REVIEW);
            HallucinationsViewModel model = Desk.shown(new HallucinationsViewModel(workspace));
            Supplier<Tallies> tallies = model.tallies()::getValue;
            desk.await(() -> !tallies.get().rows().isEmpty());
            assertThat(tallies.get().canAudit()).isFalse();

            workspace.submit(new Command.Decide(Desk.HASH, Decision.REJECTED, ""));
            desk.await(() -> tallies.get().canAudit());
            assertThat(tallies.get().agreement()).contains("An audit would try 1 edge");
            model.audit();
            desk.await(() -> tallies.get().decided().get(0).status().proved());
            assertThat(Tallies.agreementOn(tallies.get().decided().get(0)).text())
                    .isEqualTo("Disagree");
            assertThat(tallies.get().agreement()).contains("0 of 1");

            model.compareWith(other.session().file());
            desk.await(() -> !model.comparison().getValue().rows().isEmpty());
            assertThat(model.comparison().getValue().rows())
                    .filteredOn(row -> row.difference() == Comparison.Difference.VERDICTS_DIFFER)
                    .extracting(Comparison.Row::key)
                    .contains(Desk.HASH);
        }
    }
}
