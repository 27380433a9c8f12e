package org.apipilot.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.api.Schema;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.event.Event;
import org.apipilot.event.Lesson;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.spec.Documents;
import org.apipilot.spec.SpecLoader;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentExportsTest {
    private static final String DOCUMENT = """
            openapi: %s
            info: {title: t, version: '1'}
            paths:
              /boats:
                get: {responses: {'200': {$ref: '#/components/responses/Boat'}}}
                post:
                  parameters: [{name: limit, in: query, schema: {type: integer}}]
                  requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Boat'}}}}
                  responses: {'200': {$ref: '#/components/responses/Boat'}}
              /boats/{id}:
                parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                get: {operationId: getBoat, responses: {'200': {description: d}}}
                put:
                  requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Boat'}}}}
                  responses: {'200': {description: d}}
            components:
              responses:
                Boat: {description: 'no', content: {application/json: {schema: {$ref: '#/components/schemas/Boat'}}}}
              schemas:
                Port: {type: object}
                Boat:
                  type: object
                  required: [hull]
                  properties:
                    hull: {type: string}
                    id: {type: string}
                    name: {type: string}
                    rig: {type: string, enum: [sloop, ketch]}
                    port: {$ref: '#/components/schemas/Port'}
            """;
    private static final String CREATE = "POST /boats";

    private long lastId;

    private static Api load(String text) {
        return SpecLoader.fromText("openapi.yaml", text);
    }

    private static JsonNode json(String singleQuoted) {
        return Json.parse(singleQuoted.replace('\'', '"'));
    }

    private static Event edge(String source, String field, String target, String input, Status status) {
        EdgeKey key = new EdgeKey(source, Field.parse(field), target, Input.parse(input));
        return new Event.EdgeChanged(
                Edge.proposed(key, Edge.Type.IDENTIFIER, new Proposal(Origin.STRUCTURE, 1, "", "", ""), true)
                        .with(new Verdict(status, "", List.of(), List.of())));
    }

    private Event create(int limit, String body, int status, String answer) {
        Call call = Call.to(CREATE)
                .with(Input.parse("query:limit"), IntNode.valueOf(limit))
                .withBody("application/json", json(body));
        Transfer transfer = new Transfer(
                "POST",
                "http://boats.test/boats",
                List.of(),
                Bytes.EMPTY,
                Transfer.Outcome.ANSWERED,
                status,
                List.of(),
                Bytes.of(json(answer).toString()),
                "",
                Instant.EPOCH,
                1);
        return new Event.Exchanged(
                new Exchange(++lastId, Exchange.Purpose.REACH, Expectation.UNKNOWN, "", call, List.of(), transfer));
    }

    private static Event lesson(String input) {
        return new Event.Learnt(
                new Lesson(CREATE, Input.parse(input), Lesson.Cause.DOCUMENT_DISAGREES, input, List.of(), false));
    }

    private static List<String> links(Api api, String operation) {
        return api.operation(operation).responses().stream()
                .flatMap(response -> response.links().stream())
                .map(link -> link.field() + " " + link.target() + " " + link.input())
                .toList();
    }

    @Test
    void provedEdgesBecomeLinksAndNothingElseChanges() throws IOException {
        Api api = load(DOCUMENT.formatted("3.0.3"));
        Event[] edges = {
            edge(CREATE, "body:/id", "GET /boats/{id}", "path:id", Status.VALIDATED),
            edge(CREATE, "header:Location", "PUT /boats/{id}", "path:id", Status.VALIDATED),
            edge(CREATE, "request:body:/name", "PUT /boats/{id}", "body:/port/name", Status.REFINED),
            edge(CREATE, "body:/name", "GET /boats/{id}", "path:id", Status.REJECTED)
        };
        String text = new Recording(api).add(edges).export(Format.OPENAPI);
        Api linked = load(text);

        assertThat(links(linked, CREATE))
                .containsExactly(
                        "body:/id GET /boats/{id} path:id",
                        "header:Location PUT /boats/{id} path:id",
                        "request:body:/name PUT /boats/{id} body:/port/name");
        assertThat(links(linked, "GET /boats"))
                .as("another user of the shared response")
                .isEmpty();
        assertThat(linked.problems()).isEmpty();
        String place = "/paths/~1boats/post/responses/200";
        assertThat(Pointers.with(linked.bundle(), place, api.bundle().at(place)))
                .isEqualTo(api.bundle());
        assertThat(new Recording(linked).add(edges).export(Format.OPENAPI))
                .as("a second export")
                .isEqualTo(text);
    }

    @Test
    void swagger2GetsXLinks() throws IOException {
        Api api = load("{swagger: '2.0', paths: {/a: {get: {responses: {'200': {}}}}, '/a/{id}': {get: {}}}}");
        Api linked = load(new Recording(api)
                .add(edge("GET /a", "body:/*/id", "GET /a/{id}", "path:id", Status.VALIDATED))
                .export(Format.OPENAPI));
        assertThat(linked.bundle().at("/paths/~1a/get/responses/200"))
                .isEqualTo(
                        json(
                                "{'x-links': {'get-a-id': {'operationRef': '#/paths/~1a~1%7Bid%7D/get', 'parameters': {'id': '$response.body#/0/id'}}}}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.0.3", "3.1.0"})
    void theOverlayCorrectsWhatTheTrafficBearsOut(String version, @TempDir Path folder) throws IOException {
        Api api = load(DOCUMENT.formatted(version));
        String answer = "{'id': 'b', 'name': null, 'rig': null, 'port': null}";
        Recording recording = new Recording(api)
                .add(
                        create(5, "{}", 400, "{}"),
                        create(90, "{'name': 'a'}", 400, "{}"),
                        create(5, "{'name': 'a'}", 201, answer),
                        create(5, "{'name': 'a', 'rig': 'sloop'}", 500, "{}"),
                        lesson("body:/name"),
                        lesson("body:/rig"),
                        lesson("query:limit"),
                        new Event.Remembered(
                                "recipe:" + CREATE,
                                json("{'constraints': {'query:limit': {'maximum': 50, 'minimum': 10}}}")));
        Path file = folder.resolve("overlay.yaml");
        Exports.write(Format.OVERLAY, recording.results(), recording, file);

        Api corrected = load(
                applied(Documents.readStrictly(file), api.bundle().deepCopy()).toString());
        Operation create = corrected.operation(CREATE);
        Schema sent = create.body().orElseThrow().schema();
        Schema received = create.response(201).orElseThrow().content().get(0).schema();
        SchemaValidator validator = new SchemaValidator();

        assertThat(corrected.problems()).isEmpty();
        assertThat(create.responses()).extracting(Response::status).containsExactly("200", "201", "400");
        assertThat(validator.response(received, json(answer))).isEmpty();
        assertThat(validator.response(received, json("{'id': null}"))).hasSize(1);
        assertThat(List.of(sent.requires("name"), sent.requires("rig"), received.requires("name")))
                .containsExactly(true, false, false);
        assertThat(List.of(sent.requires("hull"), received.requires("hull"))).containsExactly(true, false);
        assertThat(create.parameters().get(0).schema().keywords())
                .isEqualTo(json("{'type': 'integer', 'maximum': 50}"));
    }

    private static JsonNode applied(JsonNode overlay, JsonNode document) {
        for (JsonNode action : overlay.path("actions")) {
            String pointer = "";
            for (MatchResult step : Pattern.compile("\\.(\\w+)|\\['?(.*?)'?]")
                    .matcher(action.path("target").asText())
                    .results()
                    .toList()) {
                pointer = Pointers.child(pointer, Objects.requireNonNullElse(step.group(1), step.group(2)));
            }
            if (action.has("remove")) {
                ((ObjectNode) document.at(Pointers.parent(pointer))).remove(Pointers.leaf(pointer));
            } else {
                ((ObjectNode) document.at(pointer)).setAll((ObjectNode) action.path("update"));
            }
        }
        return document;
    }
}
