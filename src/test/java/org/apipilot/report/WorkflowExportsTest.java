package org.apipilot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.event.Event;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Status;
import org.apipilot.graph.WorkflowRun.Result;
import org.apipilot.spec.Documents;
import org.apipilot.spec.SpecLoader;
import org.apipilot.store.Samples;
import org.apipilot.traffic.Assertion;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkflowExportsTest {
    private static final Input ID = Input.path("id");
    private static final Input NAME = Input.body("/name");

    private final Recording recording = new Recording(Samples.api());
    private long exchanges;

    @TempDir
    Path folder;

    /** Creates a pet, then reads it by a value from the given field. */
    private void workflow(String id, String name, Field field, Field at) {
        Exchange create = Samples.exchange(
                ++exchanges,
                Call.to("POST /pets").with(NAME, TextNode.valueOf(name)),
                "http://shop.test/pets",
                Transfer.Outcome.ANSWERED,
                201,
                Bytes.of("[{\"id\":6},{\"id\":7}]"));
        Exchange read = Samples.exchange(
                ++exchanges,
                Call.to("GET /pets/{id}").with(ID, IntNode.valueOf(7)),
                "http://shop.test/pets/7?key=***&v=1",
                Transfer.Outcome.ANSWERED,
                200,
                Bytes.EMPTY);
        recording.add(
                new Event.Exchanged(create),
                new Event.Exchanged(read),
                Samples.ran(
                        id,
                        Result.SUCCEEDED,
                        new Script.Step(create.id(), create.call(), List.of(), List.of(NAME), 201),
                        Samples.step(read, new Binding(ID, create.id(), field, at))));
    }

    private JsonNode arazzo() {
        Exports.write(Format.ARAZZO, recording.results(), recording, folder.resolve("my flows.arazzo.yaml"));
        return Documents.read(folder.resolve("my flows.arazzo.yaml"), warning -> {});
    }

    @Test
    void arazzoPassesTheConcreteFieldOnAndAsksForCredentials() {
        workflow("w1", "123", Field.body("/*/id"), Field.body("/1/id"));

        JsonNode arazzo = arazzo();
        JsonNode steps = arazzo.at("/workflows/0/steps");
        assertThat(steps.at("/0/outputs/id").asText()).isEqualTo("$response.body#/1/id");
        assertThat(steps.at("/0/requestBody/payload/name").textValue()).matches("\\d{3}");
        assertThat(steps.at("/1/parameters").findValuesAsText("value"))
                .containsExactly("$steps.step1_w1.outputs.id", "$inputs.Authorization", "$inputs.key");
        assertThat(steps.at("/1/operationPath").asText())
                .isEqualTo("{$sourceDescriptions.api.url}#/paths/~1pets~1{id}/get");
        assertThat(folder.resolve(
                        Wire.decode(arazzo.at("/sourceDescriptions/0/url").asText())))
                .content()
                .contains("/pets/{id}");
    }

    @Test
    void arazzoGivesEachWorkflowANameOfItsOwnAndUsesItThroughout() {
        workflow("w1", "rover@shop.test", Field.request(NAME), Field.request(NAME));
        workflow("w2", "rover@shop.test", Field.request(NAME), Field.request(NAME));

        JsonNode workflows = arazzo().path("workflows");
        JsonNode name = workflows.at("/0/steps/0/requestBody/payload/name");
        assertThat(name.asText()).matches("[a-z]{5}@shop\\.test");
        assertThat(workflows.at("/0/steps/1/parameters/0/value")).isEqualTo(name);
        assertThat(workflows.at("/1/steps/0/requestBody/payload/name")).isNotEqualTo(name);
    }

    @Test
    void arazzoListsWhatItCannotSay() {
        workflow("w1", "Rex", Field.body("/*/id"), Field.body("/1/id"));
        workflow("w2", "Rex", Field.LOCATION, Field.LOCATION);
        workflow("w3", "{$inputs.Authorization}", Field.body("/*/id"), Field.body("/1/id"));

        assertThat(Exports.write(Format.ARAZZO, recording.results(), recording, folder.resolve("a.yaml")))
                .startsWith("Left out 2 of 3 workflows");
        assertThat(arazzo().path("workflows")).hasSize(1);
        assertThat(arazzo().at("/info/description").asText())
                .containsPattern("w2.*Location")
                .containsPattern("w3.*expression");
    }

    @Test
    void postmanCarriesAFreshNameToTheStepThatUsesIt() throws IOException {
        workflow("w1", "Rex", Field.request(NAME), Field.request(NAME));

        JsonNode items = Json.parse(recording.export(Format.POSTMAN)).at("/item/0/item");
        assertThat(items.at("/0/request/body/raw").asText()).contains("\"name\": {{body_name}}");
        assertThat(script(items.at("/0/event/0"))).contains("set(\"step1_w1.fresh.body:/name\", fresh(\"Rex\"))");
        assertThat(items.at("/1/request/url").asText()).isEqualTo("{{baseUrl}}/pets/{{path_id}}?key={{key}}&v=1");
        assertThat(script(items.at("/1/event/0")))
                .contains("encodeURIComponent(pm.variables.get(\"step1_w1.fresh.body:/name\"))");
    }

    @Test
    void aFieldsNameStaysAStringInPostmansScripts() throws IOException {
        Field field = Field.body("/a\"];alert(1);[\"");
        workflow("w1", "Rex", field, field);

        assertThat(script(Json.parse(recording.export(Format.POSTMAN)).at("/item/0/item/0/event/1")))
                .contains("[\"a\\\"];alert(1);[\\\"\"]");
    }

    @Test
    void arazzoFindsANewRecordByItsNameWhenOnlyLocationGivesItsId() throws IOException {
        Recording shop = new Recording(SpecLoader.fromText("shop.yaml", """
                openapi: 3.0.3
                info: {title: Shop, version: '1'}
                paths:
                  /pets:
                    get:
                      parameters: [{name: search, in: query, schema: {type: string}}]
                      responses:
                        '200':
                          description: the pets
                          content:
                            application/json:
                              schema: {type: array, items: {properties: {id: {type: integer}, name: {type: string}}}}
                    post:
                      responses: {'201': {description: added}}
                  /pets/{id}:
                    get:
                      responses: {'200': {description: the pet}}
                """));
        workflow("w1", "Rex", Field.LOCATION, Field.LOCATION);
        recording.forEach(exchange -> shop.add(new Event.Exchanged(exchange)));
        shop.add(new Event.WorkflowRan(recording.results().successfulRuns().get(0)));
        assertThatThrownBy(() -> shop.export(Format.ARAZZO)).hasMessageContaining("Location");

        shop.add(new Event.EdgeChanged(Samples.edge(Samples.EDGE, Origin.STRUCTURE, "", Status.VALIDATED)));
        Exports.write(Format.ARAZZO, shop.results(), shop, folder.resolve("a.json"));

        JsonNode steps = Json.parse(Files.readString(folder.resolve("a.json"))).at("/workflows/0/steps");
        String name = steps.at("/0/requestBody/payload/name").asText();
        assertThat(steps.at("/1/parameters/0/value").asText()).isEqualTo(name);
        assertThat(steps.at("/1/successCriteria/1/condition").asText())
                .isEqualTo("$response.body#/0/name == '" + name + "'");
        assertThat(steps.at("/1/outputs/id").asText()).isEqualTo("$response.body#/0/id");
        assertThat(steps.at("/2/parameters/0/value").asText()).isEqualTo("$steps.step1_w1_found.outputs.id");
    }

    @Test
    void theTestersAssertionsAreExported() throws IOException {
        Exchange create = Samples.exchange(
                1,
                Call.to("POST /pets").with(NAME, TextNode.valueOf("Rex")),
                "http://shop.test/pets",
                Transfer.Outcome.ANSWERED,
                409,
                Bytes.of("{\"name\":\"Rex\",\"code\":3}"));
        List<Assertion> assertions = List.of(
                Assertion.status(409),
                Assertion.equalTo(Field.body("/code"), IntNode.valueOf(3)),
                Assertion.sameAs(Field.body("/name"), 1, Field.request(NAME)));
        recording.add(
                new Event.Exchanged(create),
                Samples.ran(
                        "w1",
                        Result.SUCCEEDED,
                        new Script.Step(1, create.call(), List.of(), List.of(NAME), 409, assertions)));

        JsonNode step = arazzo().at("/workflows/0/steps/0");
        assertThat(step.findValuesAsText("condition"))
                .containsExactly(
                        "$statusCode == 409",
                        "$response.body#/code == 3",
                        "$response.body#/name == '"
                                + step.at("/requestBody/payload/name").asText() + "'");
        assertThat(script(Json.parse(recording.export(Format.POSTMAN)).at("/item/0/item/0/event/1")))
                .contains("status(409)", "JSON.parse(\"3\")", "step1_w1.fresh.body:/name")
                .doesNotContain("2xx");
    }

    private static String script(JsonNode event) {
        return Json.elements(event.at("/script/exec")).stream()
                .map(JsonNode::asText)
                .collect(Collectors.joining("\n"));
    }
}
