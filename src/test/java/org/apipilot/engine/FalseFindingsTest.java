package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apipilot.common.Json;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Answers that look like faults of an operation, and are none or only one. */
class FalseFindingsTest {
    private static final String HEAD = """
            openapi: 3.1.0
            info: {title: t, version: '1'}
            """;

    @Test
    void aWebServersOwnPageForAnOddPathIsNoFault() {
        String document = HEAD + """
                paths:
                  /notes/{name}:
                    get:
                      parameters: [{name: name, in: path, required: true, schema: {type: string}}]
                      responses: {'200': {description: d}}
                """;
        try (ScriptedApi server =
                        new ScriptedApi(request -> request.path().matches("/notes/[^/\\\\;%\\p{Cntrl}]{1,255}")
                                ? ScriptedApi.reply(200, "{}")
                                : new ScriptedApi.Reply(400, "<h1>Bad Request</h1>"));
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.exchanges).anyMatch(exchange -> exchange.status() == 400);
            assertThat(run.snapshot().findings()).isEmpty();
        }
    }

    @Test
    void aServerThatChecksNoCredentialsIsReportedForEightOperationsAndThenWarnedOf() {
        String document = HEAD + """
                security: [{key: []}]
                components: {securitySchemes: {key: {type: http, scheme: bearer}}}
                paths:
                """
                + IntStream.range(0, 12)
                        .mapToObj(i -> "  /list" + i + ": {get: {responses: {'200': {description: d}}}}\n")
                        .collect(Collectors.joining());
        try (ScriptedApi server = new ScriptedApi(request -> ScriptedApi.reply(200, "{}"));
                Run run = new Run(
                                document,
                                server.url(),
                                List.of("Authorization: Bearer some-secret"),
                                settings -> settings)
                        .finish()) {
            assertThat(run.snapshot().findings()).hasSize(8).allMatch(finding -> finding.check() == Check.AUTH_IGNORED);
            assertThat(run.snapshot().warnings()).anyMatch(warning -> warning.contains("seems to check none"));
        }
    }

    @Test
    void aFlagThatNoWriteSetsIsTheServersOwn() {
        String document = HEAD + """
                paths:
                  /roles:
                    post:
                      requestBody: &role
                        description: d
                        content:
                          application/json:
                            schema: {required: [name], properties: {id: {type: string}, name: {type: string}, local: {type: boolean}}}
                      responses: {'201': *role}
                  /roles/{id}:
                    parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                    get: {responses: {'200': *role}}
                    put: {requestBody: *role, responses: {'200': {description: d}}}
                """;
        Map<String, JsonNode> roles = new HashMap<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    boolean creates = request.method().equals("POST");
                    String id = creates
                            ? ScriptedApi.id(roles.size())
                            : request.path().replace("/roles/", "");
                    if (!creates && !roles.containsKey(id)) {
                        return ScriptedApi.reply(404, "{}");
                    }
                    if (!request.method().equals("GET")) {
                        roles.put(
                                id,
                                Json.object()
                                        .put("id", id)
                                        .put("name", request.body().path("name").asText())
                                        .put("local", true));
                    }
                    return new ScriptedApi.Reply(
                            creates ? 201 : 200,
                            request.method().equals("PUT")
                                    ? "{}"
                                    : roles.get(id).toString());
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.exchanges).anyMatch(exchange -> exchange.note().equals("to change every member"));
            assertThat(run.snapshot().findings())
                    .filteredOn(finding -> finding.check() == Check.LOST_WRITE)
                    .extracting(Finding::message)
                    .isEmpty();
        }
    }

    @Test
    void aMemberThatOnlyOneCreateGotThroughWithIsNotCalledLost() {
        String document = HEAD + """
                paths:
                  /tasks:
                    post:
                      requestBody: {content: {application/json: {schema: {properties: {stage: {type: string}, useStage: {type: boolean}}}}}}
                      responses: {'201': &task {description: d, content: {application/json: {schema: {properties: {id: {type: string}, stage: {type: [string, 'null']}}}}}}}
                  /tasks/{id}:
                    parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                    get: {responses: {'200': *task}}
                """;
        Set<String> tasks = new HashSet<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    boolean creates = request.method().equals("POST");
                    if (request.body().has("stage")
                            && request.body().path("useStage").asBoolean()) {
                        return ScriptedApi.refusal("Illegal value for stage");
                    }
                    String id = creates
                            ? ScriptedApi.id(tasks.size())
                            : request.path().replace("/tasks/", "");
                    return (creates ? tasks.add(id) : tasks.contains(id))
                            ? ScriptedApi.reply(creates ? 201 : 200, "{'id':'" + id + "','stage':null}")
                            : ScriptedApi.reply(404, "{}");
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.exchanges)
                    .anyMatch(exchange ->
                            exchange.note().equals("a record to experiment on") && exchange.status() == 400);
            assertThat(run.snapshot().findings())
                    .filteredOn(finding -> finding.check() == Check.LOST_WRITE)
                    .extracting(Finding::message)
                    .isEmpty();
        }
    }

    @Test
    void aRecordsSchemaPromisesNothingEvenIfTheAnswerAddsToIt() {
        String document = HEAD + """
                paths:
                  /tasks:
                    post:
                      requestBody: {content: {application/json: {schema: &task {properties: {id: {type: string}, createdAt: {type: string}, overdue: {type: boolean}}}}}}
                      responses: {'201': &read {description: d, content: {application/json: {schema: {allOf: [*task, {properties: {comments: {type: integer}}}]}}}}}
                  /tasks/{id}:
                    parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                    get: {responses: {'200': *read}}
                """;
        Set<String> tasks = new HashSet<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    boolean creates = request.method().equals("POST");
                    String id = creates
                            ? ScriptedApi.id(tasks.size())
                            : request.path().replace("/tasks/", "");
                    return (creates ? tasks.add(id) : tasks.contains(id))
                            ? ScriptedApi.reply(creates ? 201 : 200, "{'id':'" + id + "','overdue':false}")
                            : ScriptedApi.reply(404, "{}");
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.exchanges)
                    .anyMatch(exchange -> exchange.note().equals("a record to experiment on")
                            && exchange.call().body().path("overdue").asBoolean());
            assertThat(run.snapshot().findings())
                    .filteredOn(finding -> finding.check() == Check.LOST_WRITE)
                    .extracting(Finding::message)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"boats/, false", "'', false", "/yard/boats/, false", "/boats/, true"})
    void onlyALocationWithAWholePathIsFollowed(String before, boolean broken) {
        String document = HEAD + """
                paths:
                  /yard/boats:
                    post:
                      requestBody: {content: {application/json: {schema: {required: [name], properties: {name: {type: string}}}}}}
                      responses: {'201': &boat {description: d, content: {application/json: {schema: {properties: {id: {type: string}}}}}}}
                  /yard/boats/{id}:
                    parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                    get: {responses: {'200': *boat}}
                """;
        Set<String> boats = new HashSet<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    boolean creates = request.method().equals("POST");
                    String id = creates
                            ? ScriptedApi.id(boats.size())
                            : request.path().replace("/yard/boats/", "");
                    return (creates ? boats.add(id) : boats.contains(id))
                            ? ScriptedApi.reply(creates ? 201 : 200, "{'id':'" + id + "'}")
                                    .with("Location", before + id)
                            : ScriptedApi.reply(404, "{}");
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.snapshot().findings())
                    .filteredOn(finding -> finding.check() == Check.BROKEN_LOCATION)
                    .hasSize(broken ? 1 : 0);
        }
    }

    @Test
    void aNullItemThatComesBackIsNoSchemaFault() {
        String document = HEAD + """
                paths:
                  /posts:
                    post:
                      requestBody: &post
                        description: d
                        content:
                          application/json:
                            schema: {type: object, properties: {labels: {type: array, items: {type: string}}}}
                      responses: {'201': *post}
                """;
        try (ScriptedApi server = new ScriptedApi(
                        request -> new ScriptedApi.Reply(201, request.body().isObject() ? request.text() : "{}"));
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.exchanges)
                    .anyMatch(exchange -> exchange.json().at("/labels/0").isNull());
            assertThat(run.snapshot().findings()).noneMatch(finding -> finding.check() == Check.RESPONSE_SCHEMA);
        }
    }

    @Test
    void anInvalidValueThatComesBackIsOneFaultAndNotTwo() {
        String document = HEAD + """
                paths:
                  /seats:
                    post:
                      requestBody: &seat
                        description: d
                        content:
                          application/json:
                            schema: {type: object, properties: {row: {type: integer, minimum: 1}}}
                      responses: {'201': *seat, '400': {description: d}}
                """;
        try (ScriptedApi server = new ScriptedApi(request ->
                        request.body().path("row").isInt() || request.text().equals("{}")
                                ? new ScriptedApi.Reply(201, request.text())
                                : ScriptedApi.refusal("no"));
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.snapshot().findings()).extracting(Finding::check).containsExactly(Check.INVALID_ACCEPTED);
        }
    }

    @Test
    void oneMismatchAgainstSeveralSchemasIsOneFinding() {
        String document = HEAD + """
                paths:
                  /gauges:
                    get:
                      responses:
                        '200':
                          description: d
                          content:
                            application/json:
                              schema:
                                type: array
                                prefixItems:
                                  - {properties: {value: {type: array}}}
                                  - {properties: {value: {type: array, maxItems: 3}}}
                """;
        try (ScriptedApi server =
                        new ScriptedApi(request -> ScriptedApi.reply(200, "[{'value': 'x'}, {'value': 'y'}]"));
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.snapshot().findings()).hasSize(1);
        }
    }
}
