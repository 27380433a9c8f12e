package org.apipilot.cli;

import static org.apipilot.llm.StandInOllama.edge;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.demo.DemoServer;
import org.apipilot.demo.EvaluationApi;
import org.apipilot.demo.EvaluationServer;
import org.apipilot.event.ModelCall;
import org.apipilot.llm.OllamaModel;
import org.apipilot.llm.StandInOllama;
import org.apipilot.llm.StandInOllama.Chat;
import org.apipilot.llm.StandInOllama.Reply;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands with a stand-in where Ollama would be, on one of the evaluation's APIs. */
@Timeout(120)
class ModelCommandsTest {
    private static final EvaluationApi CLINIC = EvaluationApi.all().get(0);

    private final StandInOllama ollama = StandInOllama.start().withModel(new OllamaModel("vectors", 1, false, true));
    private final List<String> models = List.of("--ollama-url", ollama.url(), "--embedding-model", "vectors");

    @TempDir
    Path home;

    @AfterEach
    void close() {
        ollama.close();
    }

    private Path document() throws IOException {
        return Files.writeString(home.resolve("clinic.json"), CLINIC.document(1));
    }

    private JsonNode report() throws IOException {
        return Json.parse(Files.readString(home.resolve("report.json")));
    }

    private Outcome run(Object... flags) throws IOException {
        try (EvaluationServer server = CLINIC.start(1)) {
            return Outcome.of(
                    home, "run", document(), "--url", server.url(), "--report-dir", home, models, List.of(flags));
        }
    }

    private static Reply truthful(Chat chat) {
        List<JsonNode> edges = new ArrayList<>();
        for (JsonNode item : chat.data()) {
            String target = item.path("target").asText();
            String input = item.path("input").asText();
            String[] wanted = CLINIC.takes(target, Input.parse(input)).split("\\.");
            if (wanted.length == 2) {
                edges.add(edge("/" + wanted[0], wanted[1], target, input));
            }
        }
        return Reply.edges(edges);
    }

    private static Reply careless() {
        return Reply.edges(List.of(
                edge("GET /physicians", "body:/*/id", "GET /physicians/{id}", "path:id"),
                edge("GET /doctors", "body:/*/id", "POST /admissions", "body:/attending"),
                edge("GET /medicines", "body:/*/id", "POST /admissions", "body:/attending"),
                edge("GET /physicians", "body:/*/pager", "POST /admissions", "body:/attending"),
                edge("GET /wards", "body:/*/phone", "POST /admissions", "body:/unit"),
                edge("GET /physicians", "body:/*/id", "POST /patients", "body:/insurer_id")));
    }

    @Test
    void evaluateTellsATruthfulStandInFromACarelessOne() throws IOException {
        ollama.withModel(new OllamaModel("=careless", 1, false, false))
                .replying(chat -> chat.body().path("model").asText().equals("=careless")
                        ? chat.judges("POST /admissions", "body:/attending") ? careless() : Reply.nothing()
                        : truthful(chat));

        Outcome outcome = Outcome.of(
                home,
                "evaluate",
                "--llm",
                "stand-in",
                "=careless",
                "--api",
                "clinic",
                "--seeds",
                1,
                "--report-dir",
                home,
                models);

        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).containsPattern("precision .* 100% \\(12 of 12\\) +16% \\(1 of 6\\)");
        assertThat(Files.readAllLines(home.resolve("evaluation.csv")))
                .hasSize(5)
                .anyMatch(line ->
                        line.matches("\"stand-in:latest\",clinic,1,12,12,12,1.0000,1.0000,0,0,0,0,0,15,15,[1-9].*"))
                .anyMatch(line -> line.startsWith("\"'=careless\",clinic,1,6,1,12,0.1667,0.0833,1,1,1,1,1,15,"));
        assertThat(home.resolve("evaluation.svg")).content().contains("=careless", "100% (12/12)");
        assertThat(ollama.chats()).allMatch(chat -> chat.role() == ModelCall.Role.JUDGE_EDGES);
    }

    @Test
    void evaluateRefusesAMissingModelBeforeAnyRun() {
        Outcome.of(home, "evaluate", "--llm", "stand-in", "absent", models).assertRefused("ollama pull absent");
        assertThat(ollama.chats()).isEmpty();
    }

    @Test
    void aPlaceIsAskedAboutOnceAndASecondSessionAsksNothing() throws IOException {
        ollama.proposing(edge("GET /projects", "body:/*/name", "GET /projects/{id}", "path:id"));
        Path demo = Files.writeString(home.resolve("demo.yaml"), DemoServer.document());
        Outcome first = Outcome.of(home, "infer", demo, "--llm", "stand-in", models);
        List<Chat> asked = ollama.chats();

        Outcome second = Outcome.of(home, "infer", demo, "--llm", "stand-in", models);

        assertThat(second.out()).isEqualTo(first.out());
        assertThat(ollama.chats()).isEqualTo(asked);
        assertThat(asked.stream().flatMap(chat -> Json.elements(chat.data()).stream()))
                .filteredOn(item -> item.path("input").asText().equals("path:id"))
                .hasSize(1);
        assertThat(first.out().lines())
                .filteredOn(line -> line.contains("path:id <- GET /projects body:/*/name"))
                .hasSizeGreaterThan(5);
    }

    @Test
    void aModelThatNeverFinishesCostsTheRunNothing() throws IOException {
        run("--llm", "off", "--max-iterations", 1);
        JsonNode without = report();
        ollama.slowly();

        Outcome outcome = run("--llm", "stand-in", "--max-iterations", 1);

        assertThat(report().at("/metrics/operationCoverage")).isEqualTo(without.at("/metrics/operationCoverage"));
        assertThat(report().at("/metrics/byOrigin/embedding")).isEqualTo(without.at("/metrics/byOrigin/embedding"));
        assertThat(report().at("/metrics/byOrigin/embedding/proposed").asInt()).isPositive();
        assertThat(outcome.out()).containsPattern("\\d+ questions unanswered");
    }

    @Test
    void everyEdgeInAProposalsFileIsTriedAndEachWrongOneIsClassified() throws IOException {
        List<JsonNode> edges = List.of(
                edge("GET /wards", "body:/*/door_sign", "GET /wards/{label}", "path:label"),
                edge("POST /patients", "body:/id", "GET /patients/{id}", "path:id"),
                edge("GET /patients", "body:/*/id", "GET /patients/{id}", "path:id"),
                edge("GET /wards", "body:/*/floor", "GET /wards/{label}", "path:label"),
                edge("GET /wards", "body:/*/phone", "GET /wards/{label}", "path:label"),
                edge("GET /medicines", "body:/*/id", "GET /physicians/{id}", "path:id"),
                edge("GET /physicians", "body:/*/pager", "GET /patients/{id}", "path:id"),
                edge("GET /physicians", "body:/*/id", "POST /patients", "body:/insurer_id"));
        Path file = Files.writeString(
                home.resolve("edges.json"),
                Json.object()
                        .put("model", "other-tool")
                        .set("edges", Json.array().addAll(edges))
                        .toString());

        run("--llm", "off", "--ablate", "embeddings", "--writes", "any", "--proposals", file, "--max-iterations", 2);

        assertThat(Json.elements(report().path("edges")))
                .filteredOn(edge -> edge.path("origins").toString().contains("llm"))
                .hasSize(7)
                .noneMatch(edge -> edge.path("status").asText().equals("candidate"));
        assertThat(report().at("/metrics/byModel/other-tool/mistakes")).isEqualTo(Json.parse("""
                        {"invented_name":1,"wrong_kind":1,"wrong_field":1,"incompatible_type":1,"no_effect":1}"""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            []                                              | proposals must look like
            {"edges": []}                                   | proposals must look like
            {"model": "m", "edges": [{"source": "GET /a"}]} | edge 1 needs "field" as text
            """)
    void aMalformedProposalsFileIsRefused(String content, String cause) throws IOException {
        run("--llm", "off", "--proposals", Files.writeString(home.resolve("edges.json"), content))
                .assertRefused(cause);
    }
}
