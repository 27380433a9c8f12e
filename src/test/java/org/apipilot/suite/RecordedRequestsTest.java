package org.apipilot.suite;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.event.Event;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.report.Results;
import org.apipilot.report.Traffic;
import org.apipilot.report.Wire;
import org.apipilot.spec.SpecLoader;
import org.apipilot.store.Fold;
import org.apipilot.store.Samples;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Script;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Until;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an exported test puts on the wire, for a recording whose texts try to be code. */
class RecordedRequestsTest {
    private static final String ODD = "\"\"\"); System.exit(1); /* \\u0022 */ %s 100% ${x} \r\n\0 é\uD83D\uDE00 \\";
    private static final Input ID = Input.path("id");
    private static final Input NAME = Input.body("/name");
    private static final Input VERSION = Input.parse("header:If-Match");

    private final Api api = SpecLoader.fromText("odd.json", """
            {"openapi": "3.0.3", "info": {"title": "</artifactId>*/ class", "version": "1"}, "paths": {
              "/classes": {"post": {"responses": {"202": {"description": "accepted"}}}},
              "/classes/{id}": {
                "get": {"responses": {"200": {"description": "the class"}}},
                "put": {"responses": {"200": {"description": "changed"}}}}}}
            """);

    private final Fold fold = new Fold();
    private final Map<Long, Exchange> exchanges = new LinkedHashMap<>();

    @Test
    void textStaysTextAndValuesFlowThroughAWait(@TempDir Path folder) throws Exception {
        Call create = Call.to("POST /classes")
                .with(NAME, text("tomabelikuqzrw"))
                .with(Input.body(Pointers.child("", ODD)), text(ODD));
        Call read = Call.to("GET /classes/{id}").with(ID, text("a1")).with(Input.parse("query:q"), text(ODD));
        Call update = Call.to("PUT /classes/{id}")
                .with(ID, text("a1"))
                .with(VERSION, text("\"1\""))
                .with(NAME, text("of tomabelikuqzrw"));
        Binding id = new Binding(ID, 1, Field.body("/id"), Field.body("/id"));
        Field tag = Field.parse("header:ETag");
        record(create, "/classes", 202, "{\"id\":\"a1\"}");
        record(read, "/classes/a1?q=" + Wire.encode(ODD), 200, "{\"state\":\"done\"}");
        record(update, "/classes/a1", 200, "");
        fold.accept(Samples.ran(
                "w1",
                WorkflowRun.Result.SUCCEEDED,
                new Script.Step(1, create, List.of(), List.of(NAME), 202),
                new Script.Step(2, read, List.of(id), List.of(), 200, List.of(), new Until("/state", "done")),
                new Script.Step(3, update, List.of(id, new Binding(VERSION, 2, tag, tag)), List.of(), 200)));
        Suite.write(new Results(api, Samples.SETUP.settings(), fold.snapshot()), traffic(), folder);

        try (MockWebServer server = new MockWebServer();
                CompiledSuite suite = new CompiledSuite(folder)) {
            server.start(InetAddress.getLoopbackAddress(), 0);
            server.enqueue(new MockResponse.Builder()
                    .code(202)
                    .body("{\"id\":\"b 2/+%\"}")
                    .build());
            server.enqueue(new MockResponse.Builder()
                    .body("{\"state\":\"running\"}")
                    .addHeader("ETag", "\"6\"")
                    .build());
            server.enqueue(new MockResponse.Builder()
                    .body("{\"state\":\"done\"}")
                    .addHeader("ETag", "\"7\"")
                    .build());
            server.enqueue(new MockResponse.Builder().build());

            assertThat(suite.run(false, Map.of("baseUrl", server.url("/v2").toString(), "APIPILOT_X_API_KEY", "k")))
                    .isEqualTo(new CompiledSuite.Outcome(1, Map.of()));

            JsonNode created = body(server.takeRequest());
            assertThat(created.path(ODD).asText()).isEqualTo(ODD);
            assertThat(created.path("name").asText()).matches("tomabe[a-z]{8}").isNotEqualTo("tomabelikuqzrw");
            assertThat(server.takeRequest().getUrl().queryParameter("q")).isEqualTo(ODD);
            assertThat(server.takeRequest().getMethod()).isEqualTo("GET");
            RecordedRequest changed = server.takeRequest();
            assertThat(changed.getUrl().pathSegments()).containsExactly("v2", "classes", "b 2/+%");
            assertThat(changed.getHeaders().get("If-Match")).isEqualTo("\"7\"");
            assertThat(changed.getHeaders().get("X-Api-Key")).isEqualTo("k");
            assertThat(body(changed).path("name").asText())
                    .isEqualTo("of " + created.path("name").asText());
        }
        assertThat(folder.resolve("pom.xml")).content().contains("<artifactId>artifact-id-class-tests</artifactId>");
    }

    private static JsonNode body(RecordedRequest request) {
        return Json.parse(Objects.requireNonNull(request.getBody()).utf8());
    }

    private static JsonNode text(String text) {
        return TextNode.valueOf(text);
    }

    private void record(Call call, String target, int status, String answer) {
        List<Header> headers = new ArrayList<>(List.of(new Header("X-Api-Key", Transfer.MASK)));
        if (!call.value(VERSION).isMissingNode()) {
            headers.add(new Header(VERSION.name(), call.value(VERSION).asText()));
        }
        Transfer transfer = new Transfer(
                call.operation().split(" ", 2)[0],
                "http://shop.test" + target,
                headers,
                Bytes.EMPTY,
                Transfer.Outcome.ANSWERED,
                status,
                List.of(new Header("ETag", "\"1\"")),
                Bytes.of(answer),
                "",
                Samples.TIME,
                3);
        Exchange exchange = new Exchange(
                exchanges.size() + 1L, Exchange.Purpose.WORKFLOW, Expectation.ACCEPT, "", call, List.of(), transfer);
        exchanges.put(exchange.id(), exchange);
        fold.accept(new Event.Exchanged(exchange));
    }

    private Traffic traffic() {
        return new Traffic() {
            @Override
            public void forEach(Consumer<Exchange> visitor) {
                exchanges.values().forEach(visitor);
            }

            @Override
            public Optional<Exchange> find(long id) {
                return Optional.ofNullable(exchanges.get(id));
            }
        };
    }
}
