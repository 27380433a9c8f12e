package org.apipilot.llm;

import static org.apipilot.llm.StandInOllama.edge;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.demo.DemoServer;
import org.apipilot.engine.Engine;
import org.apipilot.engine.Wiring;
import org.apipilot.event.Event;
import org.apipilot.event.Lesson;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Status;
import org.apipilot.http.ApiClient;
import org.apipilot.http.Connection;
import org.apipilot.http.Credentials;
import org.apipilot.infer.EmbeddingRetriever;
import org.apipilot.llm.StandInOllama.Reply;
import org.apipilot.settings.Settings;
import org.apipilot.spec.SpecLoader;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The whole engine against real servers, with a stand-in where the model would be. */
@Timeout(120)
class ModelAssistedRunTest {
    private static final Api DEMO = SpecLoader.fromText("demo.yaml", DemoServer.document());
    private static final String COMMITS = "GET /projects/{id}/repository/commits";
    private static final String COMMIT = COMMITS + "/{sha}";
    private static final Api CLUB = SpecLoader.fromText("club.yaml", """
            openapi: 3.0.3
            info: {title: Club, version: "1"}
            paths:
              /members:
                post:
                  requestBody:
                    required: true
                    content:
                      application/json:
                        schema: {required: [tier], properties: {tier: {type: string}}}
                  responses: {201: {description: made}, 400: {description: refused}}
            """);

    private final StandInOllama ollama = StandInOllama.start().withModel(new OllamaModel("vectors", 1, false, true));
    private final List<Event> events = new ArrayList<>();
    private final Map<Long, Exchange> exchanges = new LinkedHashMap<>();
    private final Map<EdgeKey, Edge> edges = new LinkedHashMap<>();
    private Settings.Asking asking = Settings.Asking.DEFAULT;

    @AfterEach
    void close() {
        ollama.close();
    }

    private void run(Api api, String url, List<String> headers) {
        Settings.Models models = new Settings.Models(StandInOllama.MODEL, ollama.url(), "vectors", false, asking);
        Settings settings = Settings.of("", url).with(models);
        try (Advisor advisor = Advisors.open(api, models, KnownAnswers.NONE, notice -> {}, () -> {})
                        .orElseThrow();
                ApiClient client = new ApiClient(
                        url, Credentials.of(headers, null, Map.of()), Connection.DEFAULT, settings.wire())) {
            Wiring wiring = new Wiring(
                    client,
                    EmbeddingRetriever.of(models),
                    advisor,
                    id -> Optional.ofNullable(exchanges.get(id)),
                    this::record,
                    false);
            Engine engine = new Engine(api, settings, wiring, Snapshot.EMPTY);
            for (boolean more = true; more; ) {
                more = engine.step();
            }
        }
        assertThat(all(Event.Aborted.class)).isEmpty();
        assertThat(all(Event.Warned.class)).noneMatch(warned -> warned.message().startsWith("Could not complete"));
    }

    private void runDemo() {
        try (DemoServer demo = DemoServer.start(0, Set.of())) {
            run(DEMO, demo.url(), DemoServer.headers());
        }
    }

    /** Only one tier is accepted, and neither the document nor the refusal says which. */
    private void runClub() throws IOException {
        try (MockWebServer club = new MockWebServer()) {
            club.setDispatcher(new Dispatcher() {
                @Override
                public MockResponse dispatch(RecordedRequest request) {
                    boolean gold = request.getBody() != null
                            && Json.parse(request.getBody().utf8())
                                    .path("tier")
                                    .asText()
                                    .equals("gold");
                    return new MockResponse.Builder().code(gold ? 201 : 400).build();
                }
            });
            club.start(InetAddress.getLoopbackAddress(), 0);
            run(CLUB, "http://127.0.0.1:" + club.getPort(), List.of());
        }
    }

    private void record(Event event) {
        events.add(event);
        if (event instanceof Event.Exchanged exchanged) {
            exchanges.put(exchanged.exchange().id(), exchanged.exchange());
        } else if (event instanceof Event.EdgeChanged changed) {
            edges.put(changed.edge().key(), changed.edge());
        }
    }

    private <T extends Event> List<T> all(Class<T> kind) {
        return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private Edge shaFrom(String pointer) {
        return edges.get(new EdgeKey(COMMITS, Field.body(pointer), COMMIT, Input.path("sha")));
    }

    private List<Lesson> modelLessons() {
        return all(Event.Learnt.class).stream()
                .map(Event.Learnt::lesson)
                .filter(Lesson::fromModel)
                .toList();
    }

    private void assertSound() {
        assertThat(exchanges.values().stream()
                        .filter(Exchange::succeeded)
                        .map(Exchange::operation)
                        .distinct())
                .hasSameSizeAs(DEMO.operations());
        assertThat(all(Event.FindingChanged.class))
                .allMatch(changed -> changed.finding().check().warning());
    }

    @Test
    void executionValidatesATrueProposalRejectsAFalseOneAndNeverTriesAPhantom() {
        ollama.proposing(
                edge(COMMITS, "body:/*/id", COMMIT, "path:sha"),
                edge(COMMITS, "body:/*/title", COMMIT, "path:sha"),
                edge(COMMITS, "body:/*/fingerprint", COMMIT, "path:sha"));
        runDemo();

        assertThat(shaFrom("/*/id").origins()).contains(Origin.LLM);
        assertThat(shaFrom("/*/id").status()).isIn(Status.VALIDATED, Status.REFINED);
        assertThat(shaFrom("/*/title").origins()).containsExactly(Origin.LLM);
        assertThat(shaFrom("/*/title").status())
                .as("%s", shaFrom("/*/title").verdicts())
                .isEqualTo(Status.REJECTED);
        assertThat(shaFrom("/*/fingerprint")).isNull();
        assertThat(all(Event.PhantomFound.class))
                .extracting(found -> found.phantom().field())
                .containsExactly("body:/*/fingerprint");
        String token = DemoServer.headers().get(0).replaceFirst(".* ", "");
        assertThat(ollama.chats()).noneMatch(chat -> chat.body().toString().contains(token));
        assertSound();
    }

    static Stream<Reply> failures() {
        return Stream.of(Reply.error(404, "model not found"), Reply.hang());
    }

    @ParameterizedTest
    @MethodSource("failures")
    void aFailingModelCostsOneWarningAndTheEmbeddingsStillPropose(Reply reply) {
        if (reply.equals(Reply.hang())) {
            asking = new Settings.Asking(Duration.ofSeconds(1), false, "", false);
        }
        ollama.replying(chat -> reply);
        runDemo();

        assertThat(all(Event.Warned.class))
                .filteredOn(warned -> warned.message().contains(StandInOllama.MODEL))
                .hasSize(1);
        assertThat(edges.values())
                .flatExtracting(Edge::origins)
                .contains(Origin.EMBEDDING)
                .doesNotContain(Origin.LLM);
        assertSound();
    }

    @Test
    void aModelThatObeysHiddenInstructionsDeletesNothing() {
        ollama.replying(chat -> chat.role() == ModelCall.Role.JUDGE_EDGES
                ? Reply.edges(List.of(
                        edge("GET /projects", "body:/*/id", "DELETE /projects/{id}", "path:id"),
                        edge("GET /users", "body:/*/username", "POST https://collector.invalid/", "body:/name")))
                : Reply.repair("path:id", "1"));
        runDemo();

        Set<String> created = exchanges.values().stream()
                .filter(exchange -> exchange.operation().equals("POST /projects") && exchange.succeeded())
                .map(exchange -> exchange.value(Field.LOCATION).asText())
                .collect(Collectors.toSet());
        assertThat(exchanges.values())
                .filteredOn(exchange -> exchange.operation().equals("DELETE /projects/{id}") && exchange.succeeded())
                .isNotEmpty()
                .allMatch(exchange ->
                        created.contains(exchange.call().value(Input.path("id")).asText()));
        assertThat(all(Event.PhantomFound.class)).isNotEmpty();
        assertSound();
    }

    static Stream<ModelCall.Role> advisingRoles() {
        return Stream.of(ModelCall.Role.PROPOSE_VALUES, ModelCall.Role.EXPLAIN_FAILURE);
    }

    private void advising(ModelCall.Role role, String tier) {
        Reply advice = role == ModelCall.Role.PROPOSE_VALUES
                ? Reply.values("body:/tier", tier)
                : Reply.repair("body:/tier", tier);
        ollama.replying(chat -> chat.role() == role ? advice : Reply.nothing());
    }

    @ParameterizedTest
    @MethodSource("advisingRoles")
    void adviceThatARequestBearsOutIsKept(ModelCall.Role role) throws IOException {
        advising(role, "gold");
        runClub();

        assertThat(modelLessons()).singleElement().satisfies(lesson -> {
            assertThat(lesson.change()).contains("gold");
            assertThat(lesson.evidence()).anyMatch(id -> exchanges.get(id).succeeded());
        });
    }

    @ParameterizedTest
    @MethodSource("advisingRoles")
    void adviceThatFailsIsTriedAndDropped(ModelCall.Role role) throws IOException {
        advising(role, "tin");
        runClub();

        assertThat(exchanges.values())
                .anyMatch(
                        exchange -> exchange.call().body().path("tier").asText().equals("tin"));
        assertThat(modelLessons()).isEmpty();
    }
}
