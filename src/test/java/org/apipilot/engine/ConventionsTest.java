package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apipilot.common.Json;
import org.apipilot.event.Phase;
import org.apipilot.finding.ReplayResult;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Status;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;

/** Ways in which APIs name and refer to their records, besides an id member. */
class ConventionsTest {
    private static final String HEAD = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            x-ok: &ok {'200': {description: d}}
            x-id: &id [{name: id, in: path, required: true, schema: {type: string}}]
            """;
    private static final String HAL = HEAD + """
            paths:
              /boats:
                post:
                  requestBody: {content: {application/json: {schema: {properties: {name: {type: string}, port: {type: string}}}}}}
                  responses: *ok
              /boats/{id}:
                get: {parameters: *id, responses: *ok}
                delete: {parameters: *id, responses: *ok}
              /ports:
                get: {responses: *ok}
            """;

    private final Set<String> records = new HashSet<>(Set.of("/boats/1"));
    private final AtomicInteger next = new AtomicInteger(1);

    private ScriptedApi.Reply harbour(ScriptedApi.Request request) {
        String link = "'_links': {'self': {'href': 'http://harbour.test%s{?projection}'}}";
        if (request.path().equals("/ports")) {
            return ScriptedApi.reply(
                    200,
                    "{'_embedded': {'ports': [{'name': 'Vik', " + link.formatted("/ports/40") + "}]}, "
                            + link.formatted("/ports") + "}");
        }
        String path = request.path();
        if (request.method().equals("POST")) {
            if (!request.body().path("port").asText().equals("http://harbour.test/ports/40")) {
                return ScriptedApi.refusal(
                        request.body().has("port")
                                ? "Cannot resolve "
                                        + request.body().path("port").asText()
                                : "NULL not allowed for column \"PORT_ID\"");
            }
            path = "/boats/" + next.incrementAndGet();
            records.add(path);
        }
        boolean exists = request.method().equals("DELETE") ? records.remove(path) : records.contains(path);
        return exists ? ScriptedApi.reply(200, "{" + link.formatted(path) + "}") : ScriptedApi.reply(404, "{}");
    }

    @Test
    void aLinkGivesItsLastSegmentToAPathAndItsWholeToABody() {
        try (ScriptedApi server = new ScriptedApi(this::harbour);
                Run run = server.run(HAL, settings -> settings).finish()) {
            assertThat(run.uncovered()).isEmpty();
            assertThat(List.of(
                            run.edge("POST /boats", "body:/_links/self/href", "GET /boats/{id}", "path:id"),
                            run.edge(
                                    "GET /ports",
                                    "body:/_embedded/ports/*/_links/self/href",
                                    "POST /boats",
                                    "body:/port")))
                    .allMatch(edge ->
                            edge.type() == Edge.Type.HYPERMEDIA && edge.status().proved());
            assertThat(records).containsExactly("/boats/1");
        }
    }

    @Test
    void aWorkflowAlongLinksReplays() {
        try (ScriptedApi server = new ScriptedApi(this::harbour);
                Run run = server.run(HAL, settings -> settings).finish()) {
            String workflow =
                    run.snapshot().workflows().get("DELETE /boats/{id}").get(0).id();

            ReplayResult result = run.engine.replay(workflow).finish();

            assertThat(result.outcome()).isEqualTo(ReplayResult.Outcome.SUCCEEDED);
            assertThat(result.exchanges())
                    .extracting(Exchange::operation)
                    .containsExactly("GET /ports", "POST /boats", "DELETE /boats/{id}");
        }
    }

    @Test
    void anIdInPlainTextIsAValue() {
        String document = HEAD + """
                paths:
                  /jobs:
                    post: {responses: *ok}
                  /jobs/{id}:
                    get: {parameters: *id, responses: *ok}
                """;
        try (ScriptedApi server = new ScriptedApi(request -> request.method().equals("POST")
                        ? new ScriptedApi.Reply(200, "4f1c-77aa-90be\n")
                        : ScriptedApi.reply(request.path().equals("/jobs/4f1c-77aa-90be") ? 200 : 404, "{}"));
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.edge("POST /jobs", "body:", "GET /jobs/{id}", "path:id")
                            .status())
                    .isEqualTo(Status.VALIDATED);
        }
    }

    @Test
    void aNamespaceThatNoOperationMakesIsMadeUpAndReused() {
        String document = HEAD + """
                x-space: &space {name: space, in: path, required: true, schema: {type: string}}
                paths:
                  /spaces/{space}/files:
                    post:
                      parameters: [*space]
                      requestBody: {content: {application/json: {schema: {}, example: {magic: word}}}}
                      responses: *ok
                  /spaces/{space}/files/{id}:
                    parameters: [*space, {name: id, in: path, required: true, schema: {type: string}}]
                    get: {responses: *ok}
                    delete: {responses: *ok}
                """;
        try (ScriptedApi server = new ScriptedApi(request -> {
                    if (!request.method().equals("POST")) {
                        return ScriptedApi.reply(
                                (request.method().equals("GET")
                                                ? records.contains(request.path())
                                                : records.remove(request.path()))
                                        ? 200
                                        : 404,
                                "{}");
                    }
                    if (!request.body().has("magic") || !request.path().matches("/spaces/\\w+/files")) {
                        return ScriptedApi.refusal("no");
                    }
                    records.add(request.path() + "/file" + next.addAndGet(1000));
                    return ScriptedApi.reply(200, "{'id': 'file" + next.get() + "'}");
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.exchanges.get(0).succeeded()).isTrue();
            assertThat(run.uncovered()).isEmpty();
            assertThat(run.edge(
                                    "POST /spaces/{space}/files",
                                    "request:path:space",
                                    "GET /spaces/{space}/files/{id}",
                                    "path:space")
                            .status()
                            .proved())
                    .isTrue();
            assertThat(records).containsExactly("/boats/1");
        }
    }

    @Test
    void anUpdateStartsFromTheRecordInsideAnEnvelopeAndABulkActionTakesIds() {
        String document = HEAD + """
                paths:
                  /buoys:
                    get: {responses: *ok}
                  /buoys/{id}:
                    parameters: *id
                    get: {responses: *ok}
                    put:
                      requestBody: {content: {application/json: {schema: {properties: {depth: {type: integer}, status: {type: string}}}}}}
                      responses: *ok
                  /buoys/inspect:
                    post:
                      requestBody: {content: {application/json: {schema: {required: [ids], properties: {ids: {type: array, minItems: 1, items: {type: string}}}}}}}
                      responses: *ok
                """;
        String buoy = "{'id': 'b-4711-x', 'depth': 731}";
        try (ScriptedApi server = new ScriptedApi(request -> switch (request.method() + " " + request.path()) {
                    case "GET /buoys" -> ScriptedApi.reply(200, "{'data': [" + buoy + "]}");
                    case "GET /buoys/b-4711-x" -> ScriptedApi.reply(200, "{'status': 'ok', 'data': " + buoy + "}");
                    default ->
                        ScriptedApi.reply(
                                request.body().path("depth").asInt() == 731
                                                || request.body()
                                                        .at("/ids/0")
                                                        .asText()
                                                        .equals("b-4711-x")
                                        ? 200
                                        : 404,
                                "{}");
                });
                Run run = server.run(document, Run.writes(Settings.Writes.ANY)).finish()) {
            assertThat(run.uncovered()).isEmpty();
        }
    }

    @Test
    void aBareBodyTakesTheKindThatTheServerDidNotFind() {
        String document = HEAD + """
                paths:
                  /crew:
                    post: {requestBody: {content: {application/json: {schema: {type: string}}}}, responses: *ok}
                  /sailors:
                    get: {responses: *ok}
                """;
        try (ScriptedApi server = new ScriptedApi(request ->
                        request.method().equals("GET") || request.text().equals("\"s-4711-x\"")
                                ? ScriptedApi.reply(200, "[{'id': 's-4711-x'}]")
                                : ScriptedApi.refusal("Sailor does not exist"));
                Run run = server.run(document, Run.writes(Settings.Writes.ANY)).finish()) {
            assertThat(run.edge("GET /sailors", "body:/*/id", "POST /crew", "body:")
                            .status())
                    .isEqualTo(Status.VALIDATED);
        }
    }

    @Test
    void referencesAreFoundWhateverTheirNameAndOrder() {
        String document = HEAD + """
                x-made: &made {'201': {description: d, content: {application/json: {schema: {properties: {id: {type: integer}}}}}}}
                paths:
                  /audits:
                    post:
                      requestBody:
                        content:
                          application/json:
                            schema:
                              required: [lead, sites]
                              properties: {lead: {type: integer}, sites: {type: array, minItems: 1, items: {type: integer}}}
                      responses: *made
                  /sites:
                    post: {responses: *made}
                  /workers:
                    post: {responses: *made}
                """;
        try (ScriptedApi server = new ScriptedApi(request -> {
                    if (!request.path().equals("/audits")) {
                        return ScriptedApi.reply(
                                201, request.path().equals("/sites") ? "{'id': 7001}" : "{'id': 9002}");
                    }
                    ObjectNode errors = Json.object();
                    Map.of(
                                    "lead",
                                    request.body().path("lead").asInt() == 9002,
                                    "sites",
                                    request.body().at("/sites/0").asInt() == 7001)
                            .entrySet()
                            .stream()
                            .filter(found -> !found.getValue())
                            .map(Map.Entry::getKey)
                            .sorted()
                            .forEach(name -> errors.putArray(name).add("Invalid key: object does not exist."));
                    return new ScriptedApi.Reply(errors.isEmpty() ? 201 : 400, errors.toString());
                });
                Run run = server.run(document, settings -> settings).until(Phase.PLAN)) {
            assertThat(run.edge("POST /workers", "body:/id", "POST /audits", "body:/lead")
                            .status()
                            .proved())
                    .isTrue();
        }
    }
}
