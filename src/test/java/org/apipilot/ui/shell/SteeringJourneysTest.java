package org.apipilot.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.control.Label;
import org.apipilot.engine.VaultApi;
import org.apipilot.session.Access;
import org.apipilot.session.Futures;
import org.apipilot.session.Session;
import org.apipilot.settings.Settings;
import org.apipilot.ui.controls.Picker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tester steers a run from the real window. */
class SteeringJourneysTest {
    @TempDir
    Path home;

    private final VaultApi vault = new VaultApi();

    @AfterEach
    void stop() {
        vault.close();
    }

    /** A session whose run has ended without creating a box. */
    private Path stuck() throws IOException {
        Settings settings = Settings.of(
                        Files.writeString(home.resolve("vault.yaml"), VaultApi.DOCUMENT)
                                .toString(),
                        vault.url())
                .with(Settings.Models.NO_LLM)
                .with(new Settings.Budget(null, 0, 1, false))
                .without(Settings.Ablation.NO_EMBEDDINGS);
        try (Session session = Session.create(home.resolve("vault.apipilot"), settings, Access.NONE, false)) {
            Futures.await(session.runAll());
            return session.file();
        }
    }

    private static User sendsTheRightLock(User tester) {
        tester.await(
                "the form", () -> tester.visible("#input-body-name").findAny().isPresent());
        tester.click("Raw body")
                .fill("#raw", "{\"name\": 5, \"lock\": \"brass-7\"}")
                .sees("name: integer found");
        tester.click("Form").fill("#input-body-name", "Attic").menu("#pick-body-name", "Make up a new value");
        return tester.click("#send").click("#connect");
    }

    @Test
    void aBlockerLeadsToTheEditorAndOneGoodRequestUnlocksTheRest() throws Exception {
        try (User tester = new User(home, Settings.Models.NO_LLM)) {
            tester.willChoose(stuck())
                    .menu("Open")
                    .sees("No box can be created")
                    .click("Open the request");
            sendsTheRightLock(tester).isTold("Your change unlocked 3 operations.");

            tester.click("#go-overview")
                    .sees("5 of 5")
                    .click("Your change unlocked")
                    .sees("/boxes/{id}/seal");
            assertThat(vault.boxes).containsOnlyKeys(1);
        }
    }

    @Test
    void aWorkflowOfOnesOwnIsBuiltReplayedAndThereAfterReopening() throws Exception {
        try (User tester = new User(home, Settings.Models.NO_LLM)) {
            tester.willChoose(stuck()).menu("Open").click("#go-workflows").click("#build-workflow");
            choose(tester, "POST /boxes");
            sendsTheRightLock(tester)
                    .sees("No fault found")
                    .menu("#expect", "The status is 201")
                    .click("#addStep");
            choose(tester, "GET /boxes/{id}");
            tester.fill("#input-path-id", "1")
                    .menu("#pick-path-id", "id = ")
                    .sees("From step 1: id")
                    .click("#send")
                    .sees("HTTP 200");
            tester.menu("#expect", "name = ").sees("name is name as sent in step 1");
            tester.fill("#name", "A box keeps its name")
                    .click("Keep")
                    .sees("Your own")
                    .click("#replay")
                    .sees("Sent again");
            tester.await(
                    "the replay",
                    () -> tester.visible("#outcome")
                            .anyMatch(badge -> ((Label) badge).getText().equals("Succeeded")));

            tester.menu("Close session").sees("Recent sessions").await("the tidying up", () -> vault.boxes.size() == 1);
            tester.click(".recent")
                    .click("#go-workflows")
                    .click("A box keeps its name")
                    .click("#edit-workflow");
            tester.click("#step-2").sees("name is name as sent in step 1").sees("From step 1: id");
        }
    }

    @Test
    void pastedCurlIsLearntAndAHeldRequestGoesOnlyWhenTheTesterInsists() throws Exception {
        try (User tester = new User(home, Settings.Models.NO_LLM)) {
            tester.willChoose(stuck())
                    .menu("Open")
                    .sees("No box can be created")
                    .menu("Learn from a recording");
            tester.fill(
                    "#pasted",
                    "curl https://vault.invalid/api/boxes -d '{\"name\": \"theirs\", \"lock\": \"brass-7\"}'\ncurl vault.invalid/api/keys");
            tester.sees("1 example for 1 operation")
                    .click("#learn-it")
                    .click("#connect")
                    .isTold("Your change unlocked 3 operations.");

            tester.click("#go-editor");
            choose(tester, "DELETE /boxes/{id}");
            tester.fill("#input-path-id", "1").click("#send").sees("Not sent");
            assertThat(vault.boxes).containsOnlyKeys(1);
            tester.click("Send it anyway").sees("HTTP 200");
            assertThat(vault.boxes).isEmpty();
        }
    }

    private static void choose(User tester, String operation) {
        tester.sees("Choose an operation above").await("the search", () -> {
            tester.visible("#operation")
                    .filter(Picker.class::isInstance)
                    .forEach(picker -> ((Picker) picker).getEditor().setText(operation));
            return true;
        });
    }
}
