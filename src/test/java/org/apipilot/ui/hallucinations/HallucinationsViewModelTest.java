package org.apipilot.ui.hallucinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apipilot.demo.DemoServer;
import org.apipilot.engine.Command;
import org.apipilot.event.Phase;
import org.apipilot.graph.Decision;
import org.apipilot.http.Connection;
import org.apipilot.http.Credentials;
import org.apipilot.llm.EdgeReader;
import org.apipilot.llm.StandInOllama;
import org.apipilot.session.Access;
import org.apipilot.session.Session;
import org.apipilot.settings.Settings;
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

            String hash = workspace.now().edge(Desk.HASH).orElseThrow().claim();
            workspace.submit(new Command.DecideClaim(hash, Decision.REJECTED, ""));
            desk.await(() -> tallies.get().canAudit());
            assertThat(tallies.get().agreement()).contains("An audit would try 1 rejection");
            model.audit();
            desk.await(() -> tallies.get().decided().get(0).verdict().status().proved());
            assertThat(Tallies.agreementOn(tallies.get().decided().get(0)).text())
                    .isEqualTo("Disagree");
            assertThat(tallies.get().agreement()).contains("0 of 1");

            model.compareWith(other.session().file());
            desk.await(() -> !model.comparison().getValue().rows().isEmpty());
            assertThat(model.comparison().getValue().rows())
                    .filteredOn(row -> row.difference() == Comparison.Difference.VERDICTS_DIFFER)
                    .extracting(row -> row.key().id())
                    .contains(hash);
        }
    }

    @Test
    void aModelsProposalsAreListedAsClaimsWithTheirMistakes(@TempDir Path folder) {
        try (Desk desk = new Desk(folder)) {
            Workspace workspace = desk.demoAt(Phase.REVIEW);
            HallucinationsViewModel model = Desk.shown(new HallucinationsViewModel(workspace));
            workspace.submit(new Command.Propose(new EdgeReader(workspace.now().api(), List.of(), "other", "")
                    .read(List.of(
                            StandInOllama.edge(Desk.COMMITS, "title", Desk.COMMIT, "sha"),
                            StandInOllama.edge(Desk.COMMITS, "fingerprint", Desk.COMMIT, "sha")))));
            desk.await(() -> model.rows.get().size() == 2);

            workspace.submit(new Command.TryClaim(
                    model.rows.get().get(1).claim().orElseThrow().id()));
            desk.await(() -> model.rows.get().stream().noneMatch(row -> row.outcome() == Outcome.UNTRIED));

            assertThat(model.rows.get())
                    .extracting(row -> row.outcome() + ": " + row.mistakeWords())
                    .containsExactly("REJECTED: Wrong field of the right kind", "PHANTOM: Invented name");
            assertThat(model.rows.get().get(0).words()).startsWith("a commit's `title` → ");
        }
    }

    @Test
    void aSessionOnAnotherApiIsNotCompared(@TempDir Path folder) throws IOException {
        Path document = Files.writeString(folder.resolve("other.yaml"), """
        openapi: 3.0.3
        info: {title: Other, version: "1"}
        paths: {/other: {get: {responses: {"200": {description: ok}}}}}
        """);
        Path other = folder.resolve("other.apipilot");
        Access none = new Access(Credentials.of(List.of(), null, Map.of()), Connection.DEFAULT, List.of());
        try (DemoServer server = DemoServer.start(0)) {
            Settings settings = Settings.of(document.toString(), server.url()).with(Settings.Models.NO_LLM);
            Session.create(other, settings, none, true).close();
        }
        try (Desk desk = new Desk(folder)) {
            HallucinationsViewModel model = Desk.shown(new HallucinationsViewModel(desk.demoAt(Phase.REVIEW)));
            model.compareWith(other);
            desk.await(() -> !desk.notice().isEmpty());
            assertThat(desk.notice()).contains("another API");
            assertThat(model.comparison().getValue().rows()).isEmpty();
        }
    }
}
