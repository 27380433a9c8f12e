package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apipilot.settings.Settings;
import org.junit.jupiter.api.Test;

/** Servers that go out of service in the middle of a run. */
class OutageTest {
    private static final String DOCUMENT = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /mode:
                get: {responses: &ok {'200': {description: d}}}
                post:
                  requestBody: {content: {application/json: {schema: {required: [closed], properties: {closed: {type: boolean, example: true}}}}}}
                  responses: *ok
            """
            + IntStream.range(0, 14)
                    .mapToObj(
                            i -> "  /things" + i
                                    + ": {get: {parameters: [{name: n, in: query, schema: {type: integer}}], responses: *ok}}\n")
                    .collect(Collectors.joining());

    private final AtomicBoolean closed = new AtomicBoolean();

    @Test
    void aSettingOfTheWholeServerIsPutBackAfterEachChange() {
        try (ScriptedApi server = new ScriptedApi(request -> {
                    if (request.body().path("closed").isBoolean()) {
                        closed.set(request.body().path("closed").asBoolean());
                    }
                    return ScriptedApi.reply(
                            closed.get() && !request.path().equals("/mode") ? 503 : 200, "{'closed': " + closed + "}");
                });
                Run run = server.run(DOCUMENT, Run.writes(Settings.Writes.ANY)).finish()) {
            assertThat(run.to("POST /mode"))
                    .anyMatch(exchange -> exchange.call().body().path("closed").asBoolean());
            assertThat(run.exchanges).noneMatch(exchange -> exchange.status() == 503);
            assertThat(closed).isFalse();
        }
    }

    @Test
    void theSame503FromManyOperationsIsReportedForAFewAndTheRunGoesOn() {
        try (ScriptedApi server = new ScriptedApi(request ->
                        ScriptedApi.reply(request.path().equals("/mode") ? 200 : 503, "{'message': 'closed'}"));
                Run run = server.run(DOCUMENT, settings -> settings).finish()) {
            assertThat(run.snapshot().findings()).hasSize(3);
            assertThat(run.snapshot().warnings()).anyMatch(warning -> warning.contains("out of service"));
            assertThat(run.snapshot().aborted()).isEmpty();
        }
    }

    @Test
    void aServerThatDiesBehindAProxyEndsTheRunAndTheRequestIsNamed() {
        try (ScriptedApi server = new ScriptedApi(request -> {
                    closed.compareAndSet(false, request.path().equals("/things2"));
                    return ScriptedApi.reply(closed.get() ? 502 : 200, "{}");
                });
                Run run = server.run(DOCUMENT, settings -> settings).finish()) {
            assertThat(run.snapshot().aborted()).contains("stopped answering").endsWith("/things2");
            assertThat(run.exchanges).hasSizeLessThan(30);
        }
    }
}
