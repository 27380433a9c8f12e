package org.apipilot.engine;

import static org.apipilot.engine.ScriptedApi.reply;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.event.Event;
import org.apipilot.event.OwnResource;
import org.apipilot.settings.Settings;
import org.apipilot.store.Fold;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Until;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happens around a write: tokens, jobs, records that are not ready, the journal and the census. */
class RecordLifecycleTest {
    private static final String KILNS = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /kilns:
                get: {responses: &ok {'200': {description: d}}}
                post:
                  requestBody: &kiln {content: {application/json: {schema: {required: [name], properties: {name: {type: string}}}}}}
                  responses: {'201': {description: d}, '202': {description: d}}
              /kilns/{id}:
                parameters: &id [{name: id, in: path, required: true, schema: {type: string}}]
                get: {responses: *ok}
                put: {parameters: [%1$s], requestBody: *kiln, responses: *ok}
                delete: {parameters: [%1$s], responses: *ok}
            """;
    private static final String PLAIN = KILNS.formatted("");

    private final Map<String, ObjectNode> kilns = new LinkedHashMap<>();
    private int lastId;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            an ETag that the document omits | If-Match | ETag     |
            a header of the same name       | X-Lease  | X-Lease  | {name: X-Lease, in: header, required: true, schema: {type: string}}
            a version in the query          |          |          | {name: expectedRevision, in: query, required: true, schema: {type: integer}}
            """)
    void theCurrentTokenGoesFromAReadToEachWrite(String about, String sent, String given, String parameter) {
        try (ScriptedApi server = new ScriptedApi(request -> {
                    ObjectNode kiln = kilns.get(id(request));
                    if (kiln == null) {
                        return store(request);
                    }
                    String token = kiln.path("revision").asText();
                    if (request.method().equals("GET")) {
                        return given == null ? store(request) : store(request).with(given, "t" + token);
                    }
                    if (sent == null
                            ? !request.query().equals("expectedRevision=" + token)
                            : !("t" + token).equals(request.headers().getFirst(sent))) {
                        return reply(parameter == null ? 428 : 409, "{}");
                    }
                    kiln.put("revision", kiln.path("revision").asInt() + 17);
                    return store(request);
                });
                Run run = run(server, KILNS.formatted(parameter == null ? "" : parameter), 80)
                        .finish()) {
            assertThat(run.uncovered()).isEmpty();
            assertThat(kilns).isEmpty();
            assertThat(run.to("PUT /kilns/{id}"))
                    .filteredOn(Exchange::succeeded)
                    .allMatch(put -> put.bindings().stream()
                            .anyMatch(binding -> !binding.input().inPath()
                                    && !binding.input().inBody()));
        }
    }

    @Test
    void aJobIsPolledAndItsIdIsNotTakenForTheRecords() {
        String document = PLAIN + "  /firings/{id}: {parameters: *id, get: {responses: *ok}}\n";
        kilns.put("1", Json.object().put("id", "1").put("name", "old"));
        lastId = 50;
        List<ScriptedApi.Request> jobs = new ArrayList<>();
        Map<String, Integer> polls = new HashMap<>();
        Map<String, String> made = new HashMap<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    if (request.method().equals("POST")
                            && request.body().path("name").isTextual()) {
                        jobs.add(request);
                        return reply(202, "{'id': '" + jobs.size() + "', 'status': 'queued'}")
                                .with("Location", "/firings/" + jobs.size());
                    }
                    String job = id(request);
                    if (!request.path().startsWith("/firings/")
                            || !job.matches("\\d\\d?")
                            || Integer.parseInt(job) > jobs.size()
                            || job.equals("0")) {
                        return store(request);
                    }
                    return polls.merge(job, 1, Integer::sum) == 1
                            ? reply(200, "{'status': 'running'}")
                            : reply(
                                    200,
                                    "{'status': 'over', 'kilnId': '"
                                            + made.computeIfAbsent(
                                                    job,
                                                    key -> Json.parse(store(jobs.get(Integer.parseInt(job) - 1))
                                                                    .body())
                                                            .path("id")
                                                            .asText())
                                            + "'}");
                });
                Run run = run(server, document, 70).finish()) {
            assertThat(run.uncovered()).isEmpty();
            assertThat(kilns.values())
                    .containsExactly(Json.object().put("id", "1").put("name", "old"));
            assertThat(run.snapshot().runs().values().stream()
                            .flatMap(tally -> tally.shown().script().steps().stream()))
                    .anyMatch(step -> new Until("/status", "over").equals(step.until()));
        }
    }

    @Test
    void aRecordThatRefusesChangesAtFirstIsWaitedFor() {
        Map<String, Integer> reads = new HashMap<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    ObjectNode kiln = kilns.get(id(request));
                    if (kiln != null && request.method().equals("GET")) {
                        kiln.put("phase", reads.merge(id(request), 1, Integer::sum) > 2 ? "hot" : "heating");
                    }
                    if (kiln != null
                            && !request.method().equals("GET")
                            && !kiln.path("phase").asText().equals("hot")) {
                        return reply(409, "{}");
                    }
                    ScriptedApi.Reply stored = store(request);
                    return stored.status() == 201
                            ? new ScriptedApi.Reply(
                                    201,
                                    kilns.get("k" + lastId)
                                            .put("phase", "heating")
                                            .toString())
                            : stored;
                });
                Run run = run(server, PLAIN, 45).finish()) {
            assertThat(run.uncovered()).isEmpty();
            assertThat(kilns).isEmpty();
        }
    }

    @Test
    void aWriteThatChangesExistingRecordsIsReportedAndHeld() {
        Stream.of("a", "b")
                .forEach(id -> kilns.put(id, Json.object().put("id", id).put("name", "old " + id)));
        try (ScriptedApi server = new ScriptedApi(request -> {
                    if (request.method().equals("PUT")) {
                        kilns.values().forEach(kiln -> kiln.put("name", "spoilt"));
                    }
                    return store(request);
                });
                Run run = run(server, PLAIN, 80).finish()) {
            assertThat(run.to("PUT /kilns/{id}")).hasSize(1);
            assertThat(run.snapshot().warnings())
                    .anyMatch(warning -> warning.contains("a differs in name")
                            && warning.contains("PUT /kilns/{id}")
                            && warning.contains("held"));
        }
    }

    @Test
    void aBusyServersOwnChangesHoldNothing() {
        ObjectNode busy = Json.object().put("id", "a").put("name", "old");
        kilns.put("a", busy);
        try (ScriptedApi server = new ScriptedApi(request -> {
                    busy.put("degrees", busy.path("degrees").asInt() + 1);
                    return store(request);
                });
                Run run = run(server, PLAIN, 80).finish()) {
            assertThat(run.uncovered()).isEmpty();
            assertThat(run.snapshot().warnings()).noneMatch(warning -> warning.contains("held"));
        }
    }

    @Test
    void aCountThatFollowsOurOwnRecordsIsNoHarm() {
        ObjectNode tally = Json.object().put("id", "a").put("name", "all");
        kilns.put("a", tally);
        try (ScriptedApi server = new ScriptedApi(request -> {
                    tally.put("count", kilns.size());
                    return store(request);
                });
                Run run = run(server, PLAIN, 60).finish()) {
            assertThat(run.uncovered()).isEmpty();
            assertThat(run.snapshot().warnings()).isEmpty();
        }
    }

    @Test
    void aWriteWhoseAnswerACrashLostIsFoundOnResuming() {
        Fold atCrash = new Fold();
        AtomicReference<Run> first = new AtomicReference<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
            if (request.method().equals("POST") && atCrash.snapshot().journal().isEmpty() && lastId == 0) {
                first.get().snapshot().journal().forEach(entry -> atCrash.accept(new Event.WriteBegun(entry)));
            }
            return store(request);
        })) {
            try (Run crashed = run(server, PLAIN, 80)) {
                first.set(crashed);
                while (kilns.isEmpty()) {
                    crashed.engine.step();
                }
            }
            assertThat(atCrash.snapshot().journal()).hasSize(1);

            try (Run resumed = run(server, PLAIN, 80)) {
                atCrash.snapshot().journal().forEach(entry -> resumed.fold.accept(new Event.WriteBegun(entry)));
                resumed.reopen();
                resumed.engine.stop();
                resumed.finish();

                assertThat(kilns).isEmpty();
                assertThat(resumed.snapshot().journal()).isEmpty();
            }
        }
    }

    @Test
    void whatStaysIsListedWithTheRealRefusal() {
        try (ScriptedApi server =
                        new ScriptedApi(request -> request.method().equals("DELETE") && kilns.containsKey(id(request))
                                ? reply(409, "{'message': 'still hot'}")
                                : store(request));
                Run run = run(server, PLAIN, 60).finish()) {
            assertThat(run.snapshot().resources())
                    .filteredOn(resource -> resource.state() != OwnResource.State.DELETED)
                    .hasSameSizeAs(kilns.keySet())
                    .isNotEmpty()
                    .allMatch(resource -> resource.detail().endsWith("answered 409. still hot"));
        }
    }

    @Test
    void aRecordKeyedByOneOfFewNamesIsCreatedOnlyUnderAFreeOneAndDeleted() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /alarms:
                    get: {responses: &ok {'200': {description: d}}}
                    post:
                      requestBody: {content: {application/json: {schema: {required: [sort], properties: {sort: &sort {enum: [FIRE, FLOOD]}}}}}}
                      responses: *ok
                  /alarms/{alarm}:
                    delete: {parameters: [{name: alarm, in: path, required: true, schema: *sort}], responses: *ok}
                """;
        Set<String> alarms = new TreeSet<>(Set.of("FLOOD"));
        try (ScriptedApi server = new ScriptedApi(request -> {
                    if (request.method().equals("POST")
                            && request.body().path("sort").asText().matches("FIRE|FLOOD")) {
                        alarms.add(request.body().path("sort").asText());
                    } else if (request.method().equals("GET")) {
                        return new ScriptedApi.Reply(
                                200, Json.MAPPER.valueToTree(alarms).toString());
                    } else if (!alarms.remove(id(request))) {
                        return reply(404, "{}");
                    }
                    return reply(200, "{}");
                });
                Run run = run(server, document, 60).finish()) {
            assertThat(run.to("POST /alarms"))
                    .anyMatch(Exchange::succeeded)
                    .noneMatch(post -> post.call().body().toString().contains("FLOOD"));
            assertThat(alarms).containsExactly("FLOOD");
        }
    }

    @Test
    void aSettingIsPutBackAsItWasRead() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /settings:
                    get: {responses: &ok {'200': {description: d}}}
                    put:
                      requestBody: {content: {application/json: {schema: {properties: {description: {type: string}, retries: {type: integer}}}}}}
                      responses: *ok
                """;
        JsonNode found = Json.object().put("description", "as found").put("retries", 3);
        AtomicReference<JsonNode> settings = new AtomicReference<>(found);
        try (ScriptedApi server = new ScriptedApi(request -> new ScriptedApi.Reply(
                        200,
                        settings.updateAndGet(old -> request.body().isObject() ? request.body() : old)
                                .toString()));
                Run run = server.run(document, Run.writes(Settings.Writes.OWN, "PUT /settings"))
                        .finish()) {
            assertThat(run.to("PUT /settings"))
                    .anyMatch(put -> !put.call().body().equals(found));
            assertThat(settings.get()).isEqualTo(found);
        }
    }

    private static Run run(ScriptedApi server, String document, int requests) {
        return server.run(document, settings -> settings.with(new Settings.Budget(null, requests, 0, false)));
    }

    private static String id(ScriptedApi.Request request) {
        return request.path().replaceFirst("^/\\w+/?", "");
    }

    private ScriptedApi.Reply store(ScriptedApi.Request request) {
        String id = id(request);
        boolean named = request.body().path("name").isTextual();
        if (request.path().equals("/kilns") && request.method().equals("GET")) {
            return new ScriptedApi.Reply(
                    200, Json.array().addAll(kilns.values()).toString());
        }
        if (request.method().equals("POST") && named) {
            ObjectNode kiln = Json.object()
                    .put("id", "k" + ++lastId)
                    .put("revision", 5)
                    .set("name", request.body().get("name"));
            kilns.put("k" + lastId, kiln);
            return new ScriptedApi.Reply(201, kiln.toString());
        }
        if (!kilns.containsKey(id) || !request.path().startsWith("/kilns/")) {
            return reply(request.method().equals("POST") ? 400 : 404, "{}");
        }
        if (request.method().equals("PUT") && named) {
            kilns.get(id).set("name", request.body().get("name"));
        }
        return new ScriptedApi.Reply(
                200, (request.method().equals("DELETE") ? kilns.remove(id) : kilns.get(id)).toString());
    }
}
