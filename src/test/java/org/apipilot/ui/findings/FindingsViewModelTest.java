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
    void causesAreListedUnderHeadingsAndAnExpectedOneNoLongerFails(@TempDir Path folder) {
        try (Desk desk = new Desk(folder)) {
            Workspace workspace = desk.demoAt(Phase.DONE);
            FindingsViewModel model = Desk.shown(new FindingsViewModel(workspace));
            assertThat(model.rows.get().get(0).key()).isEqualTo("SERVER");
            assertThat(model.rows.get())
                    .filteredOn(FindingRow.OfCause.class::isInstance)
                    .flatExtracting(FindingRow::findings)
                    .containsExactlyInAnyOrderElementsOf(
                            workspace.now().snapshot().findings());
            String cause = model.selected.get();
            Finding first = model.current.get().orElseThrow().lead();
            assertThat(model.badge(first).tone()).isEqualTo(Badge.Tone.BAD);

            model.toggleExpected();
            desk.await(() -> model.current.get().orElseThrow().lead().expected());
            assertThat(model.selected.get()).isEqualTo(cause);
            assertThat(workspace.now().results().failures())
                    .extracting(Finding::id)
                    .doesNotContain(first.id());

            model.selected.set(model.rows.get().get(1).key());
            Finding second = model.current.get().orElseThrow().lead();
            model.warnOnly();
            desk.await(() -> model.badge(second).tone() == Badge.Tone.WARN);
            model.selected.set(model.rows.get().stream()
                    .filter(row ->
                            row instanceof FindingRow.OfCause && row.findings().contains(second))
                    .findFirst()
                    .orElseThrow()
                    .key());
            model.skipCheck();
            desk.await(() ->
                    model.rows.get().stream().noneMatch(row -> row.findings().contains(second)));

            model.search.set("no such words");
            assertThat(model.current.get()).isEmpty();
            assertThat(model.whyEmpty.get()).isEqualTo("No finding matches.");
        }
    }
}
