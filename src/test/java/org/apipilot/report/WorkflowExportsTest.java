package org.apipilot.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.event.Event;
import org.apipilot.graph.WorkflowRun.Result;
import org.apipilot.spec.Documents;
import org.apipilot.store.Samples;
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

    private static String script(JsonNode event) {
        return Json.elements(event.at("/script/exec")).stream()
                .map(JsonNode::asText)
                .collect(Collectors.joining("\n"));
    }
}
