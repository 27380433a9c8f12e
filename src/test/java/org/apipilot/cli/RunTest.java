package org.apipilot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apipilot.common.Json;
import org.apipilot.demo.DemoServer;
import org.apipilot.event.OwnResource;
import org.apipilot.graph.Phantom;
import org.apipilot.llm.StandInOllama;
import org.apipilot.report.Metrics;
import org.apipilot.report.Results;
import org.apipilot.session.Session;
import org.apipilot.store.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
    private static final String DECISIONS = """
            {"format": 1, "decisions": [
              {"source": "GET /projects", "field": "body:/*/id", "target": "GET /projects/{id}", "input": "path:id", "decision": "rejected"},
              {"source": "GET /gone", "target": "GET /projects", "decision": "accepted"}]}""";

    @TempDir
    Path home;

    @Test
    void aSoundApiExitsZeroAndSaysWhereItsSessionIs() {
        Outcome run = Outcome.of(home, "run", "--demo", "--faults", "none", Outcome.NO_MODELS, "--max-requests", 150);

        assertThat(run.status()).isZero();
        assertThat(run.out()).doesNotContain("Hint");
        assertThat(Path.of(run.out()
                        .substring(run.out().indexOf("Session ") + "Session".length())
                        .strip()))
                .isRegularFile()
                .startsWith(home.resolve("sessions"));
    }

    @Test
    void aRunThatIsShutOutOrMisdirectedSaysSo() {
        try (DemoServer server = DemoServer.start(0)) {
            List<Object> run = List.of("run", server.url() + "/openapi.yaml", "--max-requests", 60);

            assertThat(Outcome.of(home, run, Outcome.NO_MODELS, "--url", server.url())
                            .out())
                    .contains("answered 401 and never 2xx: give valid credentials");
            assertThat(Outcome.of(
                                    home,
                                    run,
                                    Outcome.NO_MODELS,
                                    "--url",
                                    server.url() + "/v9",
                                    "-H",
                                    DemoServer.headers().get(0))
                            .out())
                    .contains("check that --url ends with the API's base path");
        }
    }

    @Test
    void anExclusionByFlagAddsToTheProjectFiles() throws IOException {
        Path project = Files.writeString(home.resolve("ci.yaml"), "exclude: [GET /projects]\nmax-requests: 20");

        Outcome.of(
                home,
                "run",
                "--demo",
                Outcome.NO_MODELS,
                "--config",
                project,
                "--exclude",
                "POST",
                "--session",
                home.resolve("s"));

        assertThat(Session.read(home.resolve("s")).settings().safety().exclude())
                .containsExactly("GET /projects", "POST");
    }

    @Test
    void aReviewIsTakenOverAndItsRejectionAudited() throws IOException {
        Files.writeString(home.resolve("review.json"), DECISIONS);
        Path project = Files.writeString(home.resolve("ci.yaml"), "decisions: review.json\nmax-iterations: 1");

        Outcome run = Outcome.of(
                home,
                "run",
                "--demo",
                Outcome.NO_MODELS,
                "--config",
                project,
                "--audit",
                "--session",
                home.resolve("s"));

        Results results = Session.read(home.resolve("s"));
        assertThat(run.err()).contains("Took over 1 decision.", "the document has no operation GET /gone");
        assertThat(Metrics.of(results.api(), results.snapshot()).agreement()).isEqualTo(new Metrics.Ratio(0, 1));
    }

    @Test
    void aRerunTakesTheModelsAnswersAndNeedsNoModel() throws IOException {
        List<Object> run =
                List.of("run", "--demo", "--llm", StandInOllama.MODEL, "--ablate", "embeddings", "--max-iterations", 1);
        try (StandInOllama ollama = StandInOllama.start()
                .proposing(StandInOllama.edge("GET /projects", "body:/*/soul", "GET /projects/{id}", "path:id"))) {
            assertThat(Outcome.of(home, run, "--ollama-url", ollama.url(), "--session", home.resolve("first"))
                            .out())
                    .contains("model " + StandInOllama.MODEL, "tokens in");
        }

        try (ClosedPort closed = new ClosedPort()) {
            List<Object> noOllama = List.of("--ollama-url", closed.url(), "--session", home.resolve("second"));
            assertThat(Outcome.of(home, run, noOllama).status()).isEqualTo(2);
            assertThat(Outcome.of(home, run, noOllama, "--answers-from", home.resolve("first"))
                            .status())
                    .isEqualTo(1);
        }
        assertThat(Session.read(home.resolve("second")).snapshot().phantoms())
                .extracting(Phantom::field)
                .containsExactly("body:/*/soul");
    }

    @Test
    void inferPrintsCandidatesInTheReportsShape() throws IOException {
        Path spec = Files.writeString(home.resolve("demo.yaml"), DemoServer.document());

        JsonNode inferred = Json.parse(Outcome.of(home, "infer", spec, Outcome.NO_MODELS, "--format", "json")
                .out());

        assertThat(inferred.fieldNames()).toIterable().contains("format", "operations", "edges", "warnings");
        assertThat(inferred.path("edges").findValuesAsText("status")).containsOnly("candidate");
        assertThat(Outcome.of(home, "infer", spec, Outcome.NO_MODELS).out())
                .contains("path:id <- GET /projects body:/*/id");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInterruptedRunTidiesUpAndWritesItsReportsWithoutJavaFx() throws Exception {
        List<String> command = Jvm.command(
                Main.class,
                Outcome.arguments(
                        "run",
                        "--demo",
                        Outcome.NO_MODELS,
                        "--exhaust",
                        "--max-time",
                        "5m",
                        "--session",
                        home.resolve("s"),
                        "--report-dir",
                        home));
        command.add(1, "-Xlog:class+load:file=" + home.resolve("classes.log"));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("APIPILOT_HOME", home.toString());

        Process run = builder.start();
        try (BufferedReader lines = run.inputReader(StandardCharsets.UTF_8)) {
            assertThat(lines.lines().anyMatch(line -> line.contains(" execute ")))
                    .isTrue();
            run.toHandle().destroy();
            assertThat(lines.lines())
                    .contains("Interrupted: tidying up.")
                    .anyMatch(line -> line.startsWith("Session "));
        } finally {
            run.destroyForcibly().waitFor();
        }

        assertThat(Json.parse(Files.readString(home.resolve("report.json")))
                        .at("/run/phase")
                        .asText())
                .isEqualTo("done");
        assertThat(Session.read(home.resolve("s")).snapshot().resources())
                .isNotEmpty()
                .noneMatch(resource -> resource.state() == OwnResource.State.LIVE);
        assertThat(Files.readString(home.resolve("classes.log")).contains(" javafx."))
                .isFalse();
    }
}
