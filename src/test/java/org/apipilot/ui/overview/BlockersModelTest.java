package org.apipilot.ui.overview;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apipilot.blocker.Blocker;
import org.apipilot.blocker.Remedy;
import org.apipilot.engine.VaultApi;
import org.apipilot.session.Access;
import org.apipilot.session.Futures;
import org.apipilot.session.Session;
import org.apipilot.settings.Settings;
import org.apipilot.ui.state.Desk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlockersModelTest {
    /** A box can be read and changed but not created, so a loan has to name somebody else's. */
    private static final String LOANS = """
            openapi: 3.0.3
            info: {title: Loans, version: '1'}
            paths:
              /boxes:
                get: {responses: {'200': {description: ok, content: {application/json: {schema: {type: array, items: {properties: {id: {type: integer}}}}}}}}}
              /boxes/{id}:
                parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
                get: {responses: {'200': {description: ok}}}
                delete: {responses: {'200': {description: ok}}}
              /loans:
                post:
                  requestBody: {content: {application/json: {schema: {required: [boxId], properties: {boxId: {type: integer}}}}}}
                  responses: {'201': {description: ok}}
            """;

    @Test
    void aHoldNamesItsKindAndReleasingThatUnlocksTheWrite(@TempDir Path folder) throws IOException {
        try (VaultApi vault = new VaultApi();
                Desk desk = new Desk(folder)) {
            Settings settings = Settings.of(
                            Files.writeString(folder.resolve("loans.yaml"), LOANS)
                                    .toString(),
                            vault.url())
                    .with(Settings.Models.NO_LLM)
                    .with(Desk.QUICK.budget())
                    .without(Settings.Ablation.NO_EMBEDDINGS);
            Session session = Session.create(folder.resolve("loans.apipilot"), settings, Access.NONE, false);
            Futures.await(session.runAll());
            OverviewViewModel overview = Desk.shown(new OverviewViewModel(desk.watch(session)));
            desk.await(() -> !overview.mending.blockers.get().isEmpty());
            assertThat(overview.mending.blockers.get())
                    .extracting(Blocker::remedy)
                    .contains(new Remedy.MayUse("box"));

            overview.mending.mayUse("box");

            desk.await(() -> desk.notice().startsWith("Your change"));
            assertThat(overview.unlockedOperations()).containsExactly("POST /loans");
            assertThat(vault.boxes).containsOnlyKeys(1);
        }
    }
}
