package org.apipilot.ui.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apipilot.event.Phase;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Transcript;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvidenceViewModelTest {
    @Test
    void setsTheTrialBesideItsControlWithTheValueMarked(@TempDir Path folder) {
        try (Desk desk = new Desk(folder)) {
            Workspace workspace = desk.demoAt(Phase.REVIEW);
            EvidenceViewModel evidence = Desk.shown(new EvidenceViewModel(workspace));
            workspace.selection().showEdge(Desk.HASH, Screen.EVIDENCE);
            assertThat(evidence.whyNoExchanges.get()).contains("control");

            evidence.validateNow();
            desk.await(() -> !evidence.exchanges().getValue().equals(Spread.EMPTY));
            Spread spread = evidence.exchanges().getValue();
            Transcript.Line request = spread.left().lines().get(0);
            assertThat(evidence.verdict.get().status().proved()).isTrue();
            assertThat(evidence.rows.get())
                    .extracting(row -> row.claim().rulings().isEmpty())
                    .as("tried claims first")
                    .isSorted()
                    .contains(true, false);
            assertThat(List.of(
                            spread.left().badge().text(), spread.right().badge().text()))
                    .containsExactly("200", "404");
            assertThat(request.text().substring(request.markFrom(), request.markTo()))
                    .matches(".*[0-9a-f]{40}");
            assertThat(evidence.history.get())
                    .extracting(HistoryEntry::who)
                    .startsWith("Structure")
                    .endsWith("Execution");

            workspace
                    .selection()
                    .showClaim(workspace.now().edge(Desk.HASH).orElseThrow().claim(), Screen.EVIDENCE);
            assertThat(evidence.witness.get()).contains(Desk.HASH);
            assertThat(evidence.verdict.get().status().proved()).isTrue();
        }
    }
}
