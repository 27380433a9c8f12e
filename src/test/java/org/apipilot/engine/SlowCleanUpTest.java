package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import org.apipilot.common.Json;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Phase;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;

/** A server whose deletes fail slowly does not keep the tester waiting. */
class SlowCleanUpTest {
    private static final String DOCUMENT = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /notes:
                get: {responses: {'200': {description: d}}}
                post:
                  requestBody: {content: {application/json: {schema: {required: [name], properties: {name: {type: string}}}}}}
                  responses: {'201': {description: d, content: {application/json: {schema: {properties: {id: {type: string}}}}}}}
              /notes/{id}:
                parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                delete: {responses: {'200': {description: d}}}
            """;

    private final Map<String, String> notes = new LinkedHashMap<>();
    private final AtomicInteger made = new AtomicInteger();
    private volatile IntPredicate locked = count -> false;
    private final AtomicInteger refusals = new AtomicInteger();

    private ScriptedApi server() {
        return new ScriptedApi(request -> {
            if (request.method().equals("GET")) {
                return new ScriptedApi.Reply(200, notes.values().toString());
            }
            if (request.method().equals("POST")) {
                String id = ScriptedApi.id(made.incrementAndGet());
                notes.put(
                        id,
                        Json.object()
                                .put("id", id)
                                .put("name", request.body().path("name").asText())
                                .toString());
                return new ScriptedApi.Reply(201, notes.get(id));
            }
            if (locked.test(refusals.get())) {
                LockSupport.parkNanos(Duration.ofMillis(refusals.incrementAndGet() <= 11 ? 300 : 0)
                        .toNanos());
                return ScriptedApi.reply(500, "{'message':'The table is locked'}");
            }
            return ScriptedApi.reply(notes.remove(request.path().replace("/notes/", "")) == null ? 404 : 200, "{}");
        });
    }

    private static Run untilCleanUp(ScriptedApi server, Duration timeout) {
        return server.run(DOCUMENT, settings -> settings.with(new Settings.Wire(timeout, 1 << 20, 0)))
                .until(Phase.CLEAN_UP);
    }

    @Test
    void deletesThatFailedSlowlyAreNotTriedAgainAndAgain() {
        try (ScriptedApi server = server();
                Run run = untilCleanUp(server, Duration.ofMillis(500))) {
            int stored = notes.size();
            locked = count -> true;
            run.finish();

            assertThat(stored).isGreaterThan(11);
            assertThat(refusals).hasValue(stored);
            assertThat(run.snapshot().resources())
                    .filteredOn(resource -> resource.state() == OwnResource.State.LEFT_BEHIND)
                    .hasSize(stored);
        }
    }

    @Test
    void aPauseCutsTheSecondTriesShortAndTheyGoOnAfterIt() {
        try (ScriptedApi server = server();
                Run run = untilCleanUp(server, Duration.ofSeconds(10))) {
            locked = count -> count < 5;
            while (!run.snapshot().progress().next().equals("List what is left behind")) {
                run.engine.step();
            }
            run.engine.awaitPause(true);
            LockSupport.parkNanos(Duration.ofMillis(300).toNanos());
            int sent = run.exchanges.size();

            run.engine.step();
            assertThat(run.exchanges).hasSize(sent);

            run.engine.awaitPause(false);
            run.finish();
            assertThat(run.exchanges.subList(sent, run.exchanges.size()))
                    .anyMatch(exchange -> exchange.purpose() == Exchange.Purpose.CLEAN_UP);
            assertThat(notes).isEmpty();
        }
    }
}
