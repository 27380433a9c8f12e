package org.apipilot.ui.findings;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apipilot.event.Phase;
import org.apipilot.finding.Finding;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindingsViewModelTest {
    @Test
    void findingsAreGroupedByCheckAndAnExpectedOneNoLongerFails(@TempDir Path folder) {
        try (Desk desk = new Desk(folder)) {
            Workspace workspace = desk.demoAt(Phase.DONE);
            FindingsViewModel model = Desk.shown(new FindingsViewModel(workspace));
            assertThat(model.rows.get())
                    .hasSizeGreaterThan(1)
                    .extracting(FindingRow::lead)
                    .filteredOn(finding -> !finding.check().warning())
                    .extracting(Finding::check)
                    .isSorted();
            Finding first = model.current.get().orElseThrow().lead();
            assertThat(model.badge(first).tone()).isEqualTo(Badge.Tone.BAD);

            model.toggleExpected();
            desk.await(() -> model.current.get().orElseThrow().lead().expected());
            assertThat(model.selected.get()).isEqualTo(first.id());
            assertThat(workspace.now().results().failures())
                    .extracting(Finding::id)
                    .doesNotContain(first.id());

            model.search.set("no such words");
            assertThat(model.current.get()).isEmpty();
            assertThat(model.whyEmpty.get()).isEqualTo("No finding matches.");
        }
    }
}
