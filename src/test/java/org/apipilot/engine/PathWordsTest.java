package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A path variable may take one of a few words, which only an error tells. */
class PathWordsTest {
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
}
