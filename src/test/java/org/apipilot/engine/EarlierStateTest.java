package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fault of behaviour that a fresh server may not show says so. */
class EarlierStateTest {
    private static final String HEAD = """
            openapi: 3.1.0
            info: {title: t, version: '1'}
            """;

    @Test
    void aFaultInAListThatTheRunCannotFillNeedsItsRecords() {
        String document = HEAD + """
                paths:
                  /events:
                    get:
                      parameters: [{name: actor, in: query, schema: {type: string}}]
                      responses:
                        '200':
                          description: d
                          content:
                            application/json:
                              schema: {type: array, items: {properties: {id: {type: integer}, actor: {type: string}}}}
                """;
        String events = IntStream.range(0, 6)
                .mapToObj(i -> "{'id':" + (i + 1) + ",'actor':'" + (i % 2 == 0 ? "marigold" : "theodore") + "'}")
                .collect(Collectors.joining(",", "[", "]"));
        try (ScriptedApi server = new ScriptedApi(request -> ScriptedApi.reply(200, events));
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(only(run, Check.WRONG_FILTER).earlierState()).contains("None of its steps makes");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRecordThatIsNotFoundMayDependOnStateIfEarlierOnesWereFound(boolean someKept) {
        String document = HEAD + """
                paths:
                  /boats:
                    post:
                      requestBody: {content: {application/json: {schema: {required: [name], properties: {name: {type: string}, berth: {type: string}}}}}}
                      responses: {'201': &boat {description: d, content: {application/json: {schema: {properties: {id: {type: string}}}}}}}
                  /boats/{id}:
                    parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                    get: {responses: {'200': *boat}}
                """;
        Set<String> made = new HashSet<>();
        Set<String> kept = new HashSet<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    if (request.method().equals("GET")) {
                        String id = request.path().replace("/boats/", "");
                        return kept.contains(id)
                                ? ScriptedApi.reply(200, "{'id':'" + id + "'}")
                                : ScriptedApi.reply(404, "{}");
                    }
                    String id = ScriptedApi.id(made.size());
                    made.add(id);
                    if (someKept && !request.body().has("berth")) {
                        kept.add(id);
                    }
                    return ScriptedApi.reply(201, "{'id':'" + id + "'}").with("Location", "/boats/" + id);
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(only(run, Check.CREATED_NOT_FOUND).earlierState().contains("earlier state"))
                    .isEqualTo(someKept);
        }
    }

    private static Finding only(Run run, Check check) {
        assertThat(run.snapshot().findings())
                .filteredOn(finding -> finding.check() == check)
                .hasSize(1);
        return run.snapshot().findings().stream()
                .filter(finding -> finding.check() == check)
                .findFirst()
                .orElseThrow();
    }
}
