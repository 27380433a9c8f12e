package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apipilot.common.Json;
import org.junit.jupiter.api.Test;

/** What the server makes of the session's records may be used like them. Nothing else that mentions them may. */
class ByProductsTest {
    private static final String DOCUMENT = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /manuscripts:
                post:
                  requestBody: &named {content: {application/json: {schema: {required: [name], properties: {name: {type: string}}}}}}
                  responses: &made {'201': {description: d, content: {application/json: {schema: {properties: {id: {type: string}}}}}}}
              /manuscripts/{id}:
                parameters: &id [{name: id, in: path, required: true, schema: {type: string}}]
                delete: &done {responses: {'200': {description: d}}}
              /editors:
                post: {requestBody: *named, responses: *made}
              /editors/{id}:
                parameters: *id
                delete: *done
              /proofs:
                get:
                  responses:
                    '200':
                      description: d
                      content:
                        application/json:
                          schema: {type: array, items: {properties: {id: {type: string}, manuscriptId: {type: string}, editorId: {type: string}}}}
              /proofs/{id}:
                parameters: *id
                put: {requestBody: *named, responses: {'200': {description: d}}}
              /printings:
                post:
                  requestBody: {content: {application/json: {schema: {required: [proofId], properties: {proofId: {type: string}}}}}}
                  responses: *made
              /printings/{id}:
                parameters: *id
                delete: *done
            """;
    private static final String EXISTING = "5f0c2a71-93d4-4b6e-8a15-7c2e9d41b630";

    private final Map<String, ObjectNode> proofs = new LinkedHashMap<>();
    private final List<String> touched = new ArrayList<>();
    private final List<String> erased = new ArrayList<>();
    private int count;

    private String newId() {
        return ScriptedApi.id(++count);
    }

    private ObjectNode proof(String id) {
        return proofs.computeIfAbsent(id, key -> Json.object().put("id", key));
    }

    private List<String> uncovered(Consumer<String> reaction) {
        return uncovered(DOCUMENT, reaction);
    }

    /** @param reaction what the server does about a new manuscript */
    private List<String> uncovered(String document, Consumer<String> reaction) {
        proof(EXISTING).put("manuscriptId", "0b9d6e52-1c47-4f83-b2a9-e5d8073c6f14");
        try (ScriptedApi server = new ScriptedApi(request -> {
                    if (request.method().equals("GET")) {
                        return new ScriptedApi.Reply(200, proofs.values().toString());
                    }
                    if (request.method().equals("DELETE")) {
                        erased.add(request.path());
                        return ScriptedApi.reply(request.path().matches(".*/marks/(?!red$).*") ? 404 : 200, "{}");
                    }
                    String id = newId();
                    if (request.path().equals("/manuscripts")) {
                        reaction.accept(id);
                    } else if (!request.path().equals("/editors")) {
                        String proof = request.body()
                                .path("proofId")
                                .asText(request.path().replace("/proofs/", ""));
                        if (!proofs.containsKey(proof)) {
                            return ScriptedApi.reply(404, "{}");
                        }
                        touched.add(proof);
                    }
                    return ScriptedApi.reply(request.method().equals("POST") ? 201 : 200, "{'id':'" + id + "'}");
                });
                Run run = server.run(document, settings -> settings).finish()) {
            return run.uncovered();
        }
    }

    @Test
    void aRecordThatOnlyTheServerMakesAndThatStemsFromOursMayBeUsedAndChanged() {
        assertThat(uncovered(manuscript -> proof(newId()).put("manuscriptId", manuscript)))
                .isEmpty();
        assertThat(touched).isNotEmpty().doesNotContain(EXISTING);
    }

    @Test
    void anExistingRecordThatComesToMentionOursStaysForeign() {
        assertThat(uncovered(manuscript -> proof(EXISTING).put("manuscriptId", manuscript)))
                .contains("PUT /proofs/{id}", "POST /printings");
        assertThat(touched).isEmpty();
    }

    @Test
    void aNewRecordThatAlsoBelongsToSomebodyElseStaysForeign() {
        assertThat(uncovered(manuscript -> proof(newId())
                        .put("manuscriptId", manuscript)
                        .put("editorId", "c41e7b08-6a2d-49f5-9d73-28b1f0a6e5c9")))
                .contains("PUT /proofs/{id}", "POST /printings");
        assertThat(touched).isEmpty();
    }

    @Test
    void aKindThatLivesUnderSeveralParentsMayBeChangedUnderEach() {
        String parent = """
                  /%1$s:
                    post:
                      requestBody: {content: {application/json: {schema: {required: [name], properties: {name: {type: string}}}}}}
                      responses: {'201': {description: d, content: {application/json: {schema: {properties: {id: {type: string}}}}}}}
                  /%1$s/{id}:
                    parameters: [&%1$s {name: id, in: path, required: true, schema: {type: string}}]
                    delete: {responses: {'200': {description: d}}}
                  /%1$s/{id}/options:
                    parameters: [*%1$s]
                    get: {responses: {'200': {description: d, content: {application/json: {schema: {type: array, items: {properties: {name: {type: string}}}}}}}}}
                    post: {responses: {'201': {description: d}}}
                  /%1$s/{id}/options/{name}:
                    parameters: [*%1$s, {name: name, in: path, required: true, schema: {type: string}}]
                    put: {responses: {'200': {description: d}}}
                """;
        String document = "openapi: 3.0.3\ninfo: {title: t, version: '1'}\npaths:\n" + parent.formatted("presses")
                + parent.formatted("binders");
        try (ScriptedApi server = new ScriptedApi(request -> switch (request.method()) {
                    case "GET" -> ScriptedApi.reply(200, "[{'name':'speed'}]");
                    case "PUT" -> ScriptedApi.reply(request.path().endsWith("/speed") ? 200 : 404, "{}");
                    case "DELETE" -> ScriptedApi.reply(200, "{}");
                    default ->
                        request.path().endsWith("/options")
                                ? ScriptedApi.reply(403, "{}")
                                : ScriptedApi.reply(201, "{'id':'" + newId() + "'}");
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.uncovered()).noneMatch(operation -> operation.startsWith("PUT"));
        }
    }

    @Test
    void aWordBelowAByProductNamesNothingOfAnothers() {
        String document = DOCUMENT + """
                  /proofs/{id}/marks/{colour}:
                    parameters:
                      - {name: id, in: path, required: true, schema: {type: string}}
                      - {name: colour, in: path, required: true, schema: {type: string, example: red}}
                    delete: *done
                """;
        assertThat(uncovered(document, manuscript -> proof(newId()).put("manuscriptId", manuscript)))
                .isEmpty();
        assertThat(erased)
                .anyMatch(path -> path.endsWith("/marks/red"))
                .noneMatch(path -> path.contains(EXISTING + "/marks/red"));
    }
}
