package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Snapshot;
import org.apipilot.session.ErrorLog;
import org.apipilot.session.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs on one small store, which is spelt in a different convention each time. */
class SpellingsTest {
    private static final String DOCUMENT = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            x-any: &any {'200': {description: d}, 4XX: {description: d}}
            paths:
              "%s":
                get: {responses: *any}
                post:
                  requestBody: {required: true, content: {application/json: {schema: {required: [label], properties: {label: {type: string}}}}}}
                  responses: *any
              "%s":
                get: {responses: *any}
                delete: {responses: *any}
            """;

    /** By their address. One was there before the run. */
    private final Map<String, JsonNode> records = new LinkedHashMap<>();

    private int made;

    private void add(String address, String member, String key, String label) {
        String id = "k" + Words.digest("record " + made++, 11);
        records.put(
                address.replace("ID", id),
                Json.object().put(member, key.replace("ID", id)).put("label", label));
    }

    private ScriptedApi.Reply serve(
            ScriptedApi.Request request, String collection, String address, String member, String key) {
        if (request.path().equals(collection) && request.method().equals("GET")) {
            return new ScriptedApi.Reply(200, records.values().toString());
        }
        if (request.path().equals(collection)) {
            if (!request.body().path("label").isTextual()) {
                return ScriptedApi.refusal("label is required");
            }
            add(address, member, key, request.body().path("label").asText());
            return new ScriptedApi.Reply(
                    200, List.copyOf(records.values()).get(records.size() - 1).toString());
        }
        JsonNode found =
                request.method().equals("DELETE") ? records.remove(request.path()) : records.get(request.path());
        return found == null
                ? ScriptedApi.reply(404, "{'message': 'Not found'}")
                : new ScriptedApi.Reply(200, found.toString());
    }

    private void assertWholeAndClean(Run run, Set<String> before) {
        assertThat(run.uncovered()).isEmpty();
        assertThat(run.snapshot().findings())
                .filteredOn(finding -> !finding.check().warning())
                .isEmpty();
        assertThat(records.keySet()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /crates.xml | /crates/{id}.xml       | /crates/ID.xml | id    | ID
            /Crates     | /Crates(Id='{id}')     | /Crates(Id='ID') | id  | ID
            /v2/crates  | /v2/{name=crates/*}    | /v2/crates/ID  | name  | crates/ID
            /invites    | /invites/{token}       | /invites/ID    | token | ID
            """)
    void everyOperationIsReachedAndNothingIsLeft(
            String collection, String item, String address, String member, String key) {
        add(address, member, key, "old");
        Set<String> before = Set.copyOf(records.keySet());
        try (ScriptedApi server = new ScriptedApi(request -> serve(request, collection, address, member, key));
                Run run = server.run(DOCUMENT.formatted(collection, item), settings -> settings)
                        .finish()) {
            assertWholeAndClean(run, before);
            String told = run.exchanges.toString() + run.snapshot();
            assertThat(told.contains(Words.digest("record 1", 11)))
                    .as("a key shows unless it is a secret")
                    .isEqualTo(!member.equals("token"));
        }
    }

    @Test
    void refusalsInsideA200CoverNothingAndLeaveNothing() {
        add("/crates/ID", "id", "ID", "old");
        Set<String> before = Set.copyOf(records.keySet());
        String document = DOCUMENT.formatted("/crates", "/crates/{id}").replace(", 4XX: {description: d}", "")
                + "  /vault: {get: {responses: *any}}";
        try (ScriptedApi server = new ScriptedApi(request -> {
                    ScriptedApi.Reply plain = serve(request, "/crates", "/crates/ID", "id", "ID");
                    return new ScriptedApi.Reply(
                            200,
                            plain.status() == 200
                                    ? "{\"success\": true, \"result\": " + plain.body() + "}"
                                    : "{\"success\": false, \"error\": " + plain.body() + "}");
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.uncovered()).containsExactly("GET /vault");
            assertThat(run.snapshot().statuses().get("GET /vault")).containsOnlyKeys(200);
            assertThat(run.snapshot().findings())
                    .filteredOn(finding -> !finding.check().warning())
                    .isEmpty();
            assertThat(records.keySet()).isEqualTo(before);
        }
    }

    @Test
    void aStepThatCrashesLeavesItsStackTraceInTheLog(@TempDir Path folder) throws IOException {
        try (ScriptedApi server = new ScriptedApi(request -> ScriptedApi.reply(200, "[]"));
                Run run = server.run("{openapi: 3.0.3, paths: {/a: {get: {}}}}", settings -> settings)) {
            Consumer<Event> crashing = event -> {
                if (event instanceof Event.Exchanged) {
                    throw new IllegalStateException("broken on purpose");
                }
                run.fold.accept(event);
            };
            Wiring wiring = new Wiring(
                    run.client,
                    null,
                    null,
                    id -> Optional.empty(),
                    crashing,
                    false,
                    new ErrorLog(Folders.under(folder))::add);
            Engine engine = new Engine(run.api, run.settings, wiring, Snapshot.EMPTY);
            boolean more = true;
            while (more && run.snapshot().warnings().isEmpty()) {
                more = engine.step();
            }
            Path log = folder.resolve("logs/last-error.log");
            assertThat(run.snapshot().warnings().get(0)).contains("broken on purpose", log.toString());
            assertThat(Files.readString(log)).contains("broken on purpose", "at org.apipilot.engine.Engine.run");
        }
    }
}
