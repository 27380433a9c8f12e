package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.finding.Check;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;

/** Experiments wait for a server only where it has been seen to lag, and only within their share of the budget. */
class WaitingTest {
    private static final String HEAD = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
            """;
    private static final String KIND = """
              /%1$s:
                get: {responses: {'200': {description: d}}}
                post:
                  requestBody: {content: {application/json: {schema: {required: [name], properties: {name: {type: string}, topLevel: {type: boolean}}}}}}
                  responses: {'201': {description: d, content: {application/json: {schema: {properties: {id: {type: string}}}}}}}
              /%1$s/{id}:
                parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                get: {responses: {'200': {description: d}}}
                delete: {responses: {'200': {description: d}}}
            """;

    private final Map<String, ObjectNode> records = new LinkedHashMap<>();
    private final Map<String, Long> shownFrom = new HashMap<>();

    private static String document(Stream<String> kinds) {
        return HEAD + kinds.map(KIND::formatted).collect(Collectors.joining());
    }

    /** @param lag for a collection, how long a record that is made for an experiment stays unreadable */
    private ScriptedApi server(Function<String, Duration> lag, Predicate<JsonNode> listed) {
        return new ScriptedApi(request -> {
            String path = request.path();
            if (request.method().equals("POST")) {
                if (!request.body().path("name").isTextual()) {
                    return ScriptedApi.refusal("name is required");
                }
                String id = ScriptedApi.id(shownFrom.size());
                records.put(path + "/" + id, ((ObjectNode) request.body()).put("id", id));
                shownFrom.put(
                        path + "/" + id,
                        System.nanoTime()
                                + (request.body().has("topLevel")
                                        ? lag.apply(path).toNanos()
                                        : 0));
                return new ScriptedApi.Reply(201, request.body().toString());
            }
            if (path.lastIndexOf('/') == 0) {
                return new ScriptedApi.Reply(
                        200,
                        records.entrySet().stream()
                                .filter(record ->
                                        record.getKey().startsWith(path + "/") && listed.test(record.getValue()))
                                .map(Map.Entry::getValue)
                                .toList()
                                .toString());
            }
            JsonNode record = request.method().equals("DELETE")
                    ? records.remove(path)
                    : System.nanoTime() - shownFrom.getOrDefault(path, 0L) >= 0 ? records.get(path) : null;
            return record == null ? ScriptedApi.reply(404, "{}") : new ScriptedApi.Reply(200, record.toString());
        });
    }

    @Test
    void experimentsThatWaitLeaveTheLaterStagesTheirBudget() {
        String document = document(IntStream.range(0, 24).mapToObj(i -> "box" + (char) ('a' + i) + "ts"));
        try (ScriptedApi server = server(collection -> Duration.ofMillis(20), record -> true);
                Run run = server.run(
                                document,
                                settings -> Run.writes(Settings.Writes.ANY)
                                        .apply(settings)
                                        .with(new Settings.Budget(null, 1500, 1, false)))
                        .finish()) {
            assertThat(run.exchanges)
                    .anyMatch(exchange -> exchange.purpose() == Exchange.Purpose.VARIANT
                            && exchange.operation().startsWith("POST"));
        }
    }

    @Test
    void aFlagThatKeepsARecordOutOfItsListIsNoFault() {
        try (ScriptedApi server = server(
                        collection -> Duration.ZERO,
                        record -> record.path("topLevel").asBoolean(true));
                Run run = server.run(document(Stream.of("flows")), settings -> settings)
                        .finish()) {
            assertThat(run.exchanges).anyMatch(exchange -> exchange.note().equals("to check the list"));
            assertThat(run.snapshot().findings()).noneMatch(finding -> finding.check() == Check.CREATED_NOT_LISTED);
        }
    }
}
