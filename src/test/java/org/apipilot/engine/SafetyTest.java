package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.apipilot.demo.LibraryApi;
import org.apipilot.demo.TestApi;
import org.apipilot.event.Obstacle;
import org.apipilot.event.Phase;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;

class SafetyTest {
    private static final String CONTROLS = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /notes:
                get: {tags: [notes], responses: {'200': {description: d}}}
                delete: {responses: {'200': {description: d}}}
              /settings:
                put: {responses: {'200': {description: d}}}
              /me:
                patch: {responses: {'200': {description: d}}}
              /logout:
                get: {responses: {'200': {description: d}}}
              /system/shutdown:
                post: {operationId: halt, responses: {'200': {description: d}}}
            """;

    @Test
    void aDefaultRunChangesNoRecordAndLeavesNoneBehind() {
        for (long seed = 1; seed <= 3; seed++) {
            long chosen = seed;
            try (LibraryApi library = TestApi.library()) {
                JsonNode before = library.state();
                try (Run run =
                        Run.on(library, settings -> settings.withSeed(chosen)).finish()) {
                    assertThat(run.to("PUT /books/{id}")).anyMatch(Exchange::succeeded);
                    assertThat(library.state()).isEqualTo(before);
                }
            }
        }
    }

    @Test
    void aRecordIsKnownByTheIdInAPartOfItsBodyAndNeverByItsPassword() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /user/create:
                    post:
                      requestBody:
                        content:
                          application/json:
                            schema:
                              required: [profile, credentials]
                              properties:
                                profile: {required: [id], properties: {id: {type: string}}}
                                credentials: {required: [password], properties: {password: {type: string}}}
                      responses: {'200': {description: d}}
                  /user/{id}:
                    delete: {parameters: [{name: id, in: path, required: true, schema: {type: string}}], responses: {'200': {description: d}}}
                """;
        Set<String> users = new HashSet<>();
        Set<String> passwords = new HashSet<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    String id = request.body().at("/profile/id").asText();
                    if (request.method().equals("DELETE")) {
                        users.remove(request.path().replace("/user/", ""));
                    } else if (!id.matches("[\\w-]{6,40}") || !users.add(id)) {
                        return ScriptedApi.refusal("profile.id already exists");
                    }
                    passwords.add(request.body().at("/credentials/password").asText());
                    return ScriptedApi.reply(200, "");
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.to("POST /user/create")).anyMatch(Exchange::succeeded);
            assertThat(users).isEmpty();
            assertThat(run.to("DELETE /user/{id}"))
                    .filteredOn(exchange -> exchange.purpose() == Exchange.Purpose.CLEAN_UP)
                    .noneMatch(exchange -> passwords.contains(
                            exchange.call().value(Input.path("id")).asText()));
        }
    }

    @Test
    void aRunCutShortStillTidiesUpWithinItsRequests() {
        try (LibraryApi library = TestApi.library()) {
            JsonNode before = library.state();
            try (Run run = Run.on(library, settings -> settings.with(new Settings.Budget(null, 120, 0, false)))
                    .finish()) {
                assertThat(run.exchanges.size()).isBetween(100, 120);
                assertThat(library.state()).isEqualTo(before);
            }
        }
    }

    @Test
    void aResumedRunTidiesWhatTheEarlierOneCreated() {
        try (LibraryApi library = TestApi.library();
                Run run = Run.on(library)) {
            JsonNode before = library.state();
            run.until(Phase.PLAN).engine.pause();
            assertThat(library.state()).isNotEqualTo(before);
            run.reopen();
            run.engine.stop();
            run.finish();
            assertThat(library.state()).isEqualTo(before);
        }
    }

    @Test
    void creatingOneKindGivesNoRightToTheSameNumberOfAnother() {
        try (LibraryApi library = TestApi.library();
                Run run = Run.on(library).until(Phase.PLAN)) {
            Call existing = Call.to("DELETE /books/{id}").with(Input.path("id"), IntNode.valueOf(1));
            assertThatThrownBy(() -> run.engine.send(existing))
                    .isInstanceOf(UserError.class)
                    .hasMessageContaining("did not create");
        }
    }

    @Test
    void modeNoneOnlyReads() {
        try (TestApi demo = TestApi.demo();
                Run run = Run.on(demo, Run.writes(Settings.Writes.NONE)).finish()) {
            assertThat(run.exchanges)
                    .isNotEmpty()
                    .allMatch(exchange -> exchange.transfer().method().equals("GET"));
        }
    }

    @Test
    void changesThatNameNoResourceAreHeldByDefault() {
        assertThat(sent(Run.writes(Settings.Writes.OWN))).containsExactly("GET /notes");
    }

    @Test
    void evenADisposableServerIsNotShutDownAndIsEmptiedLast() {
        assertThat(sent(Run.writes(Settings.Writes.ANY)))
                .containsExactly("GET /notes", "PUT /settings", "DELETE /notes");
    }

    @Test
    void allowReleasesAHeldOperation() {
        assertThat(sent(Run.writes(Settings.Writes.OWN, "id:halt")))
                .containsExactly("GET /notes", "POST /system/shutdown");
    }

    @Test
    void excludeWinsOverInclude() {
        Settings.Safety safety = new Settings.Safety(
                Settings.Writes.ANY, List.of(), List.of("path:/no*", "method:PUT"), List.of("tag:notes"));
        assertThat(sent(settings -> settings.with(safety))).containsExactly("PUT /settings", "DELETE /notes");
    }

    @Test
    void aMistypedExclusionIsRefused() {
        Settings.Safety safety = new Settings.Safety(Settings.Writes.ANY, List.of(), List.of(), List.of("/nots"));
        assertThatThrownBy(() -> sent(settings -> settings.with(safety)))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("--exclude '/nots' matches no operation");
    }

    @Test
    void aSearchByPostOwnsNothingAndACreateBelowTheCollectionDoes() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /job:
                    post: {responses: {'200': {description: d}}}
                  /job/create:
                    post: {responses: {'200': {description: d}}}
                  /job/by-id/{id}:
                    delete:
                      parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
                      responses: {'200': {description: d}}
                """;
        AtomicInteger next = new AtomicInteger(100);
        try (ScriptedApi server = new ScriptedApi(request -> ScriptedApi.reply(
                        200,
                        request.path().equals("/job")
                                ? "[{'id': 7}]"
                                : request.method().equals("POST") ? "{'id': " + next.incrementAndGet() + "}" : "{}"));
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.to("DELETE /job/by-id/{id}"))
                    .extracting(
                            exchange -> exchange.call().value(Input.path("id")).asLong())
                    .contains(101L)
                    .doesNotContain(7L);
        }
    }

    @Test
    void whatCannotBeDeletedIsAddedOnlyToTheSessionsOwnRecords() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /pages:
                    get: {responses: &ok {'200': {description: d}}}
                    post: {responses: *ok}
                  /pages/{id}:
                    delete:
                      parameters: &id [{name: id, in: path, required: true, schema: {type: string}}]
                      responses: *ok
                  /pages/{id}/revisions:
                    post: {parameters: *id, responses: {'201': {description: d}}}
                """;
        AtomicInteger next = new AtomicInteger();
        try (ScriptedApi server = new ScriptedApi(request -> ScriptedApi.reply(
                        request.path().matches("/pages(/(front|draft\\d+)(/revisions)?)?") ? 200 : 404,
                        request.method().equals("GET")
                                ? "[{'id': 'front'}]"
                                : "{'id': 'draft" + next.incrementAndGet() + "'}"));
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.to("POST /pages/{id}/revisions"))
                    .anyMatch(Exchange::succeeded)
                    .noneMatch(exchange -> exchange.transfer().url().contains("/front/"));
        }
    }

    @Test
    void aRecordThatAnUpdateRenamedIsTidiedAwayToo() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /teams:
                    post:
                      requestBody: &team {content: {application/json: {schema: {required: [name], properties: {name: {type: string, minLength: 1, maxLength: 30}}}}}}
                      responses: &ok {'200': {description: d}}
                  /teams/{name}:
                    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
                    put: {requestBody: *team, responses: *ok}
                    delete: {responses: *ok}
                """;
        Set<String> teams = new HashSet<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    String name = request.body().path("name").asText();
                    boolean deletes = request.method().equals("DELETE");
                    if (!deletes
                            && !(request.body().path("name").isTextual()
                                    && name.matches("[a-z]{1,30}")
                                    && !teams.contains(name))) {
                        return ScriptedApi.refusal("no");
                    }
                    if (!request.method().equals("POST")
                            && !teams.remove(request.path().substring("/teams/".length()))) {
                        return ScriptedApi.reply(404, "{}");
                    }
                    return ScriptedApi.reply(
                            request.method().equals("POST") ? 201 : 200,
                            deletes || !teams.add(name) ? "{}" : "{'name': '" + name + "'}");
                });
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.to("PUT /teams/{name}")).anyMatch(Exchange::succeeded);
            assertThat(teams).isEmpty();
        }
    }

    @Test
    void aMadeUpNumberFromASmallRangeMayExistAndIsNeverDeleted() {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /bays/{id}:
                    delete:
                      parameters: [{name: id, in: path, required: true, schema: {type: integer, minimum: 1, maximum: 12}}]
                      responses: {'200': {description: d}}
                """;
        try (ScriptedApi server = new ScriptedApi(request -> ScriptedApi.reply(200, "{}"));
                Run run = server.run(document, settings -> settings).finish()) {
            assertThat(run.exchanges)
                    .noneMatch(exchange -> exchange.transfer().url().matches(".*/bays/\\d{1,2}"));
            assertThat(run.snapshot().obstacles().get("DELETE /bays/{id}").kind())
                    .isEqualTo(Obstacle.Kind.HELD);
        }
    }

    private static List<String> sent(UnaryOperator<Settings> adjust) {
        try (ScriptedApi server = new ScriptedApi(request -> ScriptedApi.reply(200, "[{'id': 1}]"));
                Run run = server.run(CONTROLS, adjust).finish()) {
            return run.exchanges.stream().map(Exchange::operation).distinct().toList();
        }
    }
}
