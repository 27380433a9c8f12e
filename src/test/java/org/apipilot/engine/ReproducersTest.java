package org.apipilot.engine;

import static org.apipilot.engine.ScriptedApi.reply;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.finding.ReplayResult;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Call;
import org.junit.jupiter.api.Test;

/** Findings that depend on more than their last request. */
class ReproducersTest {
    private static final String RULES = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /rules:
                post:
                  requestBody: {content: {application/json: {schema: {required: [name], properties: {name: {type: string}, level: {type: integer, minimum: 1, maximum: 9}}}}}}
                  responses: {'201': {description: d, content: {application/json: {schema: {properties: {id: {type: string}}}}}}, 4XX: {description: d}}
              /rules/{id}:
                delete: {parameters: [{name: id, in: path, required: true, schema: {type: string}}], responses: {default: {description: d}}}
              /digest:
                get:
                  parameters: [{name: a, in: query, schema: {type: string}}, {name: b, in: query, schema: {type: integer}}]
                  responses: {default: {description: d}}
            """;

    /** A rule of the highest level breaks the digest for as long as it exists. */
    private static ScriptedApi rules() {
        Map<String, Integer> levels = new ConcurrentSkipListMap<>();
        AtomicInteger ids = new AtomicInteger();
        return new ScriptedApi(request -> {
            if (request.method().equals("POST")) {
                String id = "rule-number-" + ids.incrementAndGet();
                levels.put(id, request.body().path("level").asInt());
                return reply(201, "{'id': '" + id + "'}");
            }
            if (request.method().equals("DELETE")) {
                return reply(levels.remove(request.path().substring("/rules/".length())) == null ? 404 : 200, "{}");
            }
            return levels.containsValue(9) ? reply(500, "{'message': 'no such level'}") : reply(200, "{}");
        });
    }

    @Test
    void theWriteThatSpoiltTheServerIsInTheReproducer() {
        try (ScriptedApi server = rules();
                Run run = server.run(RULES, settings -> settings).finish()) {
            Finding finding = only(run, Check.SERVER_ERROR);

            assertThat(finding.earlierState()).contains("only after", "POST /rules");
            assertThat(finding.reproducer().steps())
                    .extracting(step -> step.call().operation())
                    .containsExactly("POST /rules", "GET /digest");
            assertThat(run.engine.replay(finding.id()).finish().outcome())
                    .isEqualTo(ReplayResult.Outcome.STILL_FAILING);
        }
    }

    @Test
    void aFailureThatNoWriteExplainsSaysThatItDependsOnState() {
        AtomicInteger reads = new AtomicInteger();
        try (ScriptedApi server = new ScriptedApi(request ->
                        reply(!request.method().equals("GET") ? 400 : reads.incrementAndGet() > 3 ? 500 : 200, "{}"));
                Run run = server.run(RULES, settings -> settings).finish()) {
            assertThat(only(run, Check.SERVER_ERROR).earlierState()).startsWith("It depends on earlier state");
        }
    }

    @Test
    void aCrashBehindAProxyIsNamedThoughNothingCanBeRead() {
        AtomicBoolean dead = new AtomicBoolean();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    dead.compareAndSet(false, request.body().path("level").asInt() == 9);
                    return dead.get() ? reply(502, "{}") : reply(201, "{}");
                });
                Run run = server.run(
                                RULES.substring(0, RULES.indexOf("  /rules/{id}")), Run.writes(Settings.Writes.ANY))
                        .finish()) {
            Finding finding = only(run, Check.SERVER_DOWN);

            assertThat(finding.reproducer().last().call().body().path("level").asInt())
                    .isEqualTo(9);
            assertThat(run.snapshot().findings()).noneMatch(other -> other.check() == Check.SERVER_ERROR);
            dead.set(false);
            assertThat(run.engine.replay(finding.id()).finish().outcome())
                    .isEqualTo(ReplayResult.Outcome.STILL_FAILING);
        }
    }

    @Test
    void anAcceptedInvalidNameExcusesNoOtherKindsName() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /pets:
                    post:
                      requestBody: &named {description: d, content: {application/json: {schema: {type: object, properties: {name: {type: string, maxLength: 12}}}}}}
                      responses: {'201': *named}
                  /shops:
                    get: {parameters: [{name: q, in: query, schema: {type: string}}], responses: {'200': *named}}
                """;
        AtomicBoolean spoilt = new AtomicBoolean();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    spoilt.compareAndSet(
                            false, request.body().path("name").asText().length() > 12);
                    return request.path().equals("/pets")
                            ? new ScriptedApi.Reply(201, request.body().isObject() ? request.text() : "{}")
                            : reply(200, spoilt.get() ? "{'name': 'The Old Curiosity Shop'}" : "{}");
                });
                Run run = server.run(document, Run.writes(Settings.Writes.ANY)).finish()) {
            run.engine.send(Call.to("GET /shops"));

            assertThat(only(run, Check.RESPONSE_SCHEMA).operation()).isEqualTo("GET /shops");
        }
    }

    private static Finding only(Run run, Check check) {
        List<Finding> found = run.snapshot().findings().stream()
                .filter(finding -> finding.check() == check)
                .toList();
        assertThat(found).hasSize(1);
        return found.get(0);
    }
}
