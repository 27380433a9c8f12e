package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;

/** An input may take one of a few words, which only an error or a description tells. */
class ChoicesTest {
    @Test
    void aWordThatOneOperationLearntServesTheOthersAtItsPlace() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /tides/{coast}:
                    parameters: &coast [{name: coast, in: path, required: true, schema: {type: string}}]
                    get: &read {responses: {'200': {description: d}}}
                  /tides/{coast}/forecast:
                    parameters: *coast
                    get: *read
                  /tides/{coast}/history:
                    parameters: *coast
                    get: *read
                """;
        try (ScriptedApi server = new ScriptedApi(request -> request.path().matches("/tides/leeward(/.*)?")
                        ? ScriptedApi.reply(200, "{}")
                        : request.path().endsWith("/forecast")
                                ? ScriptedApi.refusal("The coast should be 'leeward' or 'windward'.")
                                : ScriptedApi.reply(404, "{}"));
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.uncovered()).isEmpty();
        }
    }

    @Test
    void aConflictIsMetWithAnotherOfTheDescribedWords() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /gate:
                    put:
                      requestBody:
                        content:
                          application/json:
                            schema: {required: [move], properties: {move: {type: string, example: lift, description: Either lift or drop}}}
                      responses: {'200': {description: d}}
                """;
        try (ScriptedApi server = new ScriptedApi(request -> ScriptedApi.reply(
                        request.body().path("move").asText().equals("drop") ? 200 : 409,
                        "{'message':'The gate is up.'}"));
                Run run = server.run(document, Run.writes(Settings.Writes.ANY)).finish()) {
            assertThat(run.exchanges)
                    .anyMatch(exchange -> exchange.succeeded() && exchange.purpose() == Exchange.Purpose.REACH);
        }
    }
}
