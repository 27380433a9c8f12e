package org.apipilot.engine;

import static org.apipilot.engine.ScriptedApi.reply;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.event.Phase;
import org.apipilot.finding.ReplayResult;
import org.apipilot.graph.Claim;
import org.apipilot.graph.ClaimKey;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.graph.Workflow;
import org.apipilot.settings.Generator;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;

/** Servers that tempt a trial into a wrong verdict, or leave an operation without a workflow. */
class ClaimsTest {
    private static final String CRATES = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /crates:
                get:
                  responses:
                    '200':
                      description: d
                      content: {application/json: {schema: {type: array, items: {properties: {id: {type: string}, name: {type: string}}}}}}
              /crates/{id}:
                get: {parameters: [{name: id, in: path, required: true, schema: {type: string}}], responses: {'200': {description: d}}}
              /shipments:
                get:
                  responses:
                    '200':
                      description: d
                      content: {application/json: {schema: {type: array, items: {properties: {crate_id: {type: string}}}}}}
            """;
    private static final String LIST = "[{'id':'c-one','name':'apples'},{'id':'c-two','name':'pears'}]";

    private static Run validated(ScriptedApi server, String source, String field) {
        Run run = server.run(CRATES, settings -> settings).until(Phase.VALIDATE);
        EdgeKey key = new EdgeKey(source, Field.body(field), "GET /crates/{id}", Input.path("id"));
        run.engine.handle(new Command.AddEdge(key, Edge.Type.IDENTIFIER, ""));
        return run.until(Phase.PLAN);
    }

    private static ScriptedApi crates(String list, Supplier<String> shipments, int unknown) {
        return new ScriptedApi(request -> switch (request.path()) {
            case "/crates" -> reply(200, list);
            case "/shipments" -> reply(200, shipments.get());
            case "/crates/c-one", "/crates/c-two" -> reply(200, "{'weight':3}");
            default -> reply(unknown, "{'message':'no'}");
        });
    }

    @Test
    void aWrongFieldIsRefutedBesideARequestThatWorks() {
        try (ScriptedApi server = crates(LIST, () -> "[]", 404);
                Run run = validated(server, "GET /crates", "/*/name")) {
            Verdict verdict = run.claim("crate.name", "/crates/{id}").verdict();

            assertThat(verdict.status()).isEqualTo(Status.REJECTED);
            assertThat(run.exchanges)
                    .filteredOn(exchange -> verdict.controls().contains(exchange.id()))
                    .extracting(Exchange::status)
                    .containsOnly(200, 404);
        }
    }

    @Test
    void aServerErrorRefutesNothing() {
        try (ScriptedApi server = crates(LIST, () -> "[]", 500);
                Run run = validated(server, "GET /crates", "/*/name")) {
            assertThat(run.claim("crate.name", "/crates/{id}").status()).isEqualTo(Status.INCONCLUSIVE);
        }
    }

    @Test
    void recordsThatAreGoneRefuteNothing() {
        AtomicInteger asked = new AtomicInteger();
        Supplier<String> shipments = () -> asked.getAndIncrement() == 0
                ? "[{'crate_id':'c-old'},{'crate_id':'c-older'},{'crate_id':'c-oldest'}]"
                : "[{'crate_id':'c-two'}]";
        try (ScriptedApi server = crates(LIST, shipments, 404);
                Run run = validated(server, "GET /shipments", "/*/crate_id")) {
            assertThat(run.claim("shipment.crate_id", "/crates/{id}").status()).isEqualTo(Status.VALIDATED);
        }
    }

    @Test
    void aNameThatDefaultsToTheIdProvesNothing() {
        String list = "[{'id':'c-one','name':'c-one'},{'id':'c-two','name':'pears'},"
                + "{'id':'c-3','name':'plums'},{'id':'c-4','name':'figs'}]";
        try (ScriptedApi server = crates(list, () -> "[]", 404);
                Run run = validated(server, "GET /crates", "/*/name")) {
            assertThat(run.claim("crate.name", "/crates/{id}").status()).isEqualTo(Status.REJECTED);
        }
    }

    @Test
    void aLocationIsNotProvedForANameThatDefaultsToTheId() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /crates:
                    get:
                      parameters: [{name: tag, in: query, schema: {type: string}}]
                      responses: {'200': {description: d}}
                    post:
                      requestBody: {content: {application/json: {schema: {properties: {tag: {type: string}, weight: {type: number}}}}}}
                      responses: {'201': {description: d, headers: {Location: {schema: {type: string}}}}}
                  /crates/{id}:
                    parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                    get: {responses: {'200': {description: d}}}
                """;
        Map<String, String> tags = new LinkedHashMap<>();
        Function<String, String> crate = id -> "{'id':'" + id + "','tag':'" + tags.get(id) + "'}";
        try (ScriptedApi server = new ScriptedApi(request -> {
                    String id = request.path().replaceFirst("/crates/?", "");
                    if (request.method().equals("POST")) {
                        String made = ScriptedApi.id(tags.size());
                        tags.put(made, request.body().path("tag").asText(made));
                        return reply(201, "").with("Location", "/crates/" + made);
                    }
                    return id.isEmpty()
                            ? reply(
                                    200,
                                    tags.keySet().stream()
                                            .filter(known -> request.query().isEmpty()
                                                    || request.query().equals("tag=" + tags.get(known)))
                                            .map(crate)
                                            .toList()
                                            .toString())
                            : tags.containsKey(id) ? reply(200, crate.apply(id)) : reply(404, "{}");
                });
                Run run = server.run(document, Run.writes(Settings.Writes.ANY)).until(Phase.VALIDATE)) {
            run.engine.handle(new Command.AddEdge(
                    new EdgeKey("POST /crates", Field.LOCATION, "GET /crates", Input.parse("query:tag")),
                    Edge.Type.HYPERMEDIA,
                    ""));
            run.until(Phase.PLAN);

            assertThat(run.claim("crate.Location", "/crates query:tag").status())
                    .isEqualTo(Status.INCONCLUSIVE);
            assertThat(run.claim("crate.Location", "/crates/{id}").status()).isEqualTo(Status.VALIDATED);
        }
    }

    @Test
    void aValueThatOnlyWorksBecauseTheRunWroteItThereProvesNothing() {
        String document = CRATES + """
                  /labels/{name}:
                    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
                    put: {responses: {'200': {description: d}}}
                    get: {responses: {'200': {description: d}}}
                """;
        Set<String> labels = new HashSet<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    if (request.method().equals("PUT")) {
                        labels.add(request.path());
                    }
                    return request.path().equals("/crates")
                            ? reply(200, "[{'id':'c-one','name':'apples'}]")
                            : reply(labels.contains(request.path()) ? 200 : 404, "{}");
                });
                Run run = server.run(document, Run.writes(Settings.Writes.ANY)).finish()) {
            for (String target : List.of("PUT /labels/{name}", "GET /labels/{name}")) {
                EdgeKey key = new EdgeKey("GET /crates", Field.body("/*/name"), target, Input.path("name"));
                run.engine.handle(new Command.AddEdge(key, Edge.Type.IDENTIFIER, ""));
                run.engine.handle(new Command.Validate(key));
            }

            assertThat(labels).contains("/labels/apples");
            assertThat(run.edge("GET /crates", "body:/*/name", "GET /labels/{name}", "path:name")
                            .verdict())
                    .returns(Status.INCONCLUSIVE, Verdict::status)
                    .extracting(Verdict::reason)
                    .asString()
                    .contains("had written the value there");
        }
    }

    @Test
    void aMemberIsNotRefutedOnRecordsThatRefuseEveryChange() {
        String document = CRATES + """
                  /crates/{id}/seal:
                    post:
                      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                      requestBody: {content: {application/json: {schema: {required: [label], properties: {label: {type: string}}}}}}
                      responses: {'200': {description: d}}
                  /crates/{id}/labels:
                    get:
                      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                      responses: {'200': {description: d, content: {application/json: {schema: {type: array, items: {properties: {text: {type: string}}}}}}}}
                """;
        try (ScriptedApi server = new ScriptedApi(request -> switch (request.path()) {
                    case "/crates" -> reply(200, LIST);
                    case "/crates/c-one/labels" -> reply(200, "[]");
                    case "/crates/c-two/labels" -> reply(200, "[{'text':'fragile'},{'text':'heavy'}]");
                    case "/crates/c-one/seal" -> reply(200, "{}");
                    default -> reply(request.path().equals("/crates/c-two/seal") ? 400 : 404, "{'message':'no'}");
                });
                Run run = server.run(document, Run.writes(Settings.Writes.ANY)).finish()) {
            EdgeKey key = new EdgeKey(
                    "GET /crates/{id}/labels", Field.body("/*/text"), "POST /crates/{id}/seal", Input.body("/label"));
            run.engine.handle(new Command.AddEdge(key, Edge.Type.IDENTIFIER, ""));
            run.engine.handle(new Command.Validate(key));

            assertThat(run.edge(key.source(), "body:/*/text", key.target(), "body:/label")
                            .verdict())
                    .returns(Status.INCONCLUSIVE, Verdict::status)
                    .extracting(Verdict::reason)
                    .asString()
                    .contains("fails with a good value too");
        }
    }

    @Test
    void aReferenceThatTheSourceOnlyEchoesRefutesNothing() {
        String document = CRATES + """
                  /stickers:
                    post:
                      requestBody: &sticker {description: d, content: {application/json: {schema: {required: [box_id], properties: {box_id: {type: string}}}}}}
                      responses: {'201': *sticker}
                """;
        try (ScriptedApi server = new ScriptedApi(request -> switch (request.path()) {
                    case "/crates" -> reply(200, LIST);
                    case "/crates/c-one", "/crates/c-two" -> reply(200, "{}");
                    case "/stickers" -> new ScriptedApi.Reply(201, request.text());
                    default -> reply(404, "{}");
                });
                Run run = server.run(document, Run.writes(Settings.Writes.ANY)).until(Phase.VALIDATE)) {
            EdgeKey key = new EdgeKey("POST /stickers", Field.body("/box_id"), "GET /crates/{id}", Input.path("id"));
            run.engine.handle(new Command.Configure(
                    key.source(),
                    Input.body("/box_id"),
                    new Generator(Generator.Strategy.FIXED, List.of(TextNode.valueOf("c-none")))));
            run.engine.handle(new Command.AddEdge(key, Edge.Type.IDENTIFIER, ""));
            run.until(Phase.PLAN);

            assertThat(run.claim("sticker.box_id", "/crates/{id}").verdict())
                    .returns(Status.INCONCLUSIVE, Verdict::status)
                    .extracting(Verdict::reason)
                    .asString()
                    .contains("only repeats");
        }
    }

    @Test
    void aPlaceThatOneOperationReadsDifferentlyLeavesTheOthersTheirClaim() {
        String document = CRATES + """
                  /crates/{id}/count:
                    get: {parameters: [{name: id, in: path, required: true, schema: {type: string}}], responses: {'200': {description: d}}}
                """;
        try (ScriptedApi server = new ScriptedApi(request -> switch (request.path()) {
                    case "/crates" -> reply(200, LIST);
                    case "/crates/apples", "/crates/pears", "/crates/c-one/count", "/crates/c-two/count" ->
                        reply(200, "{}");
                    default -> reply(404, "{}");
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.claim("crate.id", "/crates/{id}").verdict())
                    .returns(Status.REFINED, Verdict::status)
                    .extracting(Verdict::reason)
                    .asString()
                    .endsWith("It does not hold for GET /crates/{id}, which refused such values.");
            assertThat(run.claim("crate.name", "/crates/{id}").verdict())
                    .returns(Status.REFINED, Verdict::status)
                    .extracting(Verdict::reason)
                    .asString()
                    .contains("GET /crates/{id}/count");
            assertThat(run.edge("GET /crates", "body:/*/id", "GET /crates/{id}", "path:id")
                            .status())
                    .isEqualTo(Status.REJECTED);
            assertThat(run.snapshot().runs().values())
                    .allMatch(tally ->
                            tally.failed() == 0 && !tally.shown().workflow().recorded());
        }
    }

    @Test
    void aClaimThatTheTesterRejectsIsUsedOnlyByItsAudit() {
        String claim = ClaimKey.id("crate.id", "/crates/{id}");
        try (ScriptedApi server = crates(LIST, () -> "[]", 404);
                Run run = server.run(CRATES, settings -> settings).until(Phase.REVIEW)) {
            run.engine.handle(new Command.DecideClaim(claim, Decision.REJECTED, "no"));
            run.finish();
            assertThat(run.uncovered()).containsExactly("GET /crates/{id}");

            run.engine.handle(new Command.Audit());
            assertThat(run.claim("crate.id", "/crates/{id}"))
                    .extracting(Claim::decision, Claim::status)
                    .containsExactly(Decision.REJECTED, Status.VALIDATED);
        }
    }

    @Test
    void aNameThatTheClientChoosesStartsAWorkflow() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /labels:
                    get:
                      responses:
                        '200':
                          description: d
                          content: {application/json: {schema: {type: array, items: {properties: {name: {type: string}}}}}}
                  /labels/{name}:
                    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
                    put: {responses: {'201': {description: d}}}
                    get: {responses: {'200': {description: d}}}
                    delete: {responses: {'200': {description: d}}}
                """;
        Set<String> labels = new LinkedHashSet<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    String name = request.path().replaceFirst("/labels/?", "");
                    if (name.isEmpty()) {
                        return reply(
                                200,
                                labels.stream()
                                        .map(label -> "{'name':'" + label + "'}")
                                        .toList()
                                        .toString());
                    }
                    return switch (request.method()) {
                        case "PUT" -> reply(labels.add(name) ? 201 : 200, "{}");
                        case "DELETE" -> reply(labels.remove(name) ? 200 : 404, "{}");
                        default -> reply(labels.contains(name) ? 200 : 404, "{}");
                    };
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.snapshot().runs().values())
                    .filteredOn(tally ->
                            tally.succeeded() > 0 && !tally.shown().workflow().recorded())
                    .extracting(tally -> tally.shown().workflow().steps())
                    .contains(
                            List.of("PUT /labels/{name}"),
                            List.of("PUT /labels/{name}", "GET /labels/{name}"),
                            List.of("PUT /labels/{name}", "DELETE /labels/{name}"));
        }
    }

    @Test
    void aRunThatIsCutShortKeepsTheWayByWhichEachOperationWasReached() {
        try (ScriptedApi server = crates(LIST, () -> "[]", 404);
                Run run = server.run(CRATES, settings -> settings)) {
            while (!run.snapshot().covered("GET /crates/{id}")) {
                run.engine.step();
            }
            run.engine.stop();
            Workflow workflow =
                    run.finish().snapshot().workflows().get("GET /crates/{id}").get(0);

            assertThat(workflow.recorded()).isTrue();
            assertThat(workflow.steps()).containsExactly("GET /crates", "GET /crates/{id}");
            assertThat(run.engine.replay(workflow.id()).finish().outcome()).isEqualTo(ReplayResult.Outcome.SUCCEEDED);
        }
    }
}
