package org.apipilot.ui.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apipilot.demo.DemoServer;
import org.apipilot.llm.OllamaModel;
import org.apipilot.llm.StandInOllama;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.Session;
import org.apipilot.session.Setting;
import org.apipilot.settings.Settings;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Desk;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetupViewModelTest {
    private static final String DOCUMENT = """
            openapi: 3.0.3
            info: {title: Lamps, version: '1'}
            servers: [{url: 'https://live.example.test'}]
            paths:
              /lamps: {get: {responses: {'200': {description: ok}}}}
              /shutdown: {post: {responses: {'200': {description: ok}}}}
            """;

    @TempDir
    Path folder;

    private Desk desk;
    private SetupViewModel setup;

    @BeforeEach
    void load() throws IOException {
        desk = new Desk(folder);
        Path document = Files.writeString(folder.resolve("lamps.yaml"), DOCUMENT);
        setup = SetupViewModel.forNew(
                ProjectFile.EMPTY
                        .with(Setting.SPEC, List.of(document.toString()))
                        .with(Setting.LLM, List.of("off")),
                desk.background());
        desk.await(() -> setup.operations().getValue().size() == 2);
    }

    @AfterEach
    void close() {
        desk.close();
    }

    @Test
    void theDocumentsProblemsAreListedWithTheirPlace() throws IOException {
        Files.writeString(folder.resolve("lamps.yaml"), DOCUMENT.replace("{description: ok}", "{}"));
        setup.loadDocument();
        desk.await(() -> !setup.documentNotes.isEmpty());
        assertThat(setup.documentNotes).contains("paths.'/lamps'(get).responses.200.description: is missing");
    }

    @Test
    void theDocumentsServerIsOfferedButNeverTakenUnasked() {
        assertThat(setup.access.servers.get()).containsExactly("https://live.example.test");
        assertThat(refusal()).isEqualTo("Enter the base URL of the API to test");
    }

    @Test
    void aBadValueIsNamedAndLeavesNoSessionBehind() {
        setup.access.url().set("http://api.test");
        setup.texts.of(Setting.TOP_K).set("many");
        assertThat(refusal()).contains("top-k", "many");
        assertThat(desk.folders().sessions()).doesNotExist();
    }

    @Test
    void heldOperationsComeFirstAndCanBeAllowedAndOthersExcluded() {
        assertThat(setup.operations().getValue())
                .extracting(row -> row.badge().text())
                .containsExactly("Held", "Tested");
        setup.operation.set("POST /shutdown");
        setup.toggle(Setting.ALLOW);
        setup.operation.set("GET /lamps");
        setup.toggle(Setting.EXCLUDE);
        desk.await(() -> setup.operationsSummary().getValue().equals("1 tested, 0 held, 1 excluded"));

        setup.access.url().set("http://api.test");
        List<Session> made = new ArrayList<>();
        setup.create(
                desk.folders(),
                (session, decisions) -> made.add(desk.watch(session).session()));
        desk.await(() -> !setup.busy.get());
        assertThat(made.get(0).settings().safety())
                .isEqualTo(new Settings.Safety(
                        Settings.Writes.OWN, List.of("POST /shutdown"), List.of(), List.of("GET /lamps")));
    }

    @Test
    void theProjectFileHoldsTheSettingsButNoCredentials() {
        setup.access.kind.set(AccessModel.Kind.BEARER_TOKEN);
        setup.access.secret.set("s3cret");
        setup.texts.of(Setting.PROXY).set("http://me:s3cret@proxy.test:3128");
        setup.texts.of(Setting.SEED).set("7");
        setup.saveProjectFile(folder.resolve(ProjectFile.NAME));
        desk.await(() -> !desk.notice().isEmpty());
        assertThat(folder.resolve(ProjectFile.NAME))
                .content()
                .contains("seed: 7", "proxy.test")
                .doesNotContain("s3cret");
    }

    @Test
    void theConnectionTestTellsOfAServerThatIsGone() {
        try (DemoServer server = DemoServer.start(0)) {
            setup.access.url().set(server.url());
            assertThat(testConnection().tone()).isEqualTo(Badge.Tone.INFO);
        }
        assertThat(testConnection().tone()).isEqualTo(Badge.Tone.BAD);
    }

    @Test
    void listsOllamasLanguageModelsAndAsksConsentForOneInTheCloud() {
        try (StandInOllama ollama = StandInOllama.start()
                .withModel(new OllamaModel("far", 0, true, false))
                .withModel(new OllamaModel("vectors", 1, false, true))) {
            setup.texts.of(Setting.OLLAMA_URL).set(ollama.url());
            setup.models.refresh();
            desk.await(() -> setup.models.status.get().tone() == Badge.Tone.GOOD);
            assertThat(setup.models.names())
                    .contains(StandInOllama.MODEL, "far")
                    .doesNotContain("vectors");
            assertThat(setup.models.needsConsent()).isFalse();
            setup.models.chosen().set("far");
            assertThat(setup.models.needsConsent()).isTrue();
        }
    }

    private Badge testConnection() {
        setup.access.testConnection();
        desk.await(() -> setup.access.test.get().tone() != Badge.Tone.PLAIN);
        return setup.access.test.get();
    }

    private String refusal() {
        setup.create(desk.folders(), (session, decisions) -> desk.watch(session));
        desk.await(() -> !setup.busy.get());
        return setup.error.get();
    }
}
