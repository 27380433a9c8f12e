package org.apipilot.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DemoServerTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String ISSUE = "/projects/1/issues/1";

    private final DemoServer sound = DemoServer.start(0, Set.of());

    @AfterEach
    void stop() {
        sound.close();
    }

    @ParameterizedTest
    @EnumSource
    void aFaultShowsOnlyWhenItIsSwitchedOn(DemoFault fault) throws Exception {
        try (DemoServer alone = DemoServer.start(0, Set.of(fault));
                DemoServer others = DemoServer.start(0, EnumSet.complementOf(EnumSet.of(fault)))) {
            assertThat(shows(fault, alone)).isTrue();
            assertThat(shows(fault, others)).isFalse();
        }
    }

    private static boolean shows(DemoFault fault, DemoServer server) throws Exception {
        return switch (fault) {
            case SEARCH_BREAKS_ON_QUOTE ->
                send(server, "GET /projects?search=it%27s").statusCode() == 500;
            case GREATEST_WEIGHT_OVERFLOWS ->
                send(server, "POST /projects/1/issues {'title':'t','priority':'low','weight':20}")
                                .statusCode()
                        == 500;
            case REOPEN_ANSWERS_202 ->
                send(server, "POST " + ISSUE + "/close", "POST " + ISSUE + "/reopen")
                                .statusCode()
                        == 202;
            case STATS_ARE_TEXT ->
                json(
                                server,
                                "GET /projects/1/repository/commits/"
                                        + head(server, 1).path("id").asText() + "?stats=true")
                        .at("/stats/changed_lines")
                        .isTextual();
            case MISSING_PROJECT_IS_HTML ->
                send(server, "GET /projects/99").body().startsWith("<html>");
            case LONG_TITLE_ACCEPTED ->
                send(server, "PATCH " + ISSUE + " {'title':'" + "x".repeat(121) + "'}")
                                .statusCode()
                        == 200;
            case DELETED_ISSUE_READABLE ->
                send(server, "DELETE " + ISSUE, "GET " + ISSUE).statusCode() == 200;
            case NEW_USER_NOT_FOUND ->
                send(server, "POST /users {'username':'fresh','name':'n'}", "GET /users/fresh")
                                .statusCode()
                        == 404;
            case NEW_TITLE_NOT_SAVED ->
                !json(server, "PATCH " + ISSUE + " {'title':'new'}")
                        .path("title")
                        .equals(json(server, "GET " + ISSUE).path("title"));
            case CHANGE_RESETS_WEIGHT ->
                send(
                                server,
                                "POST /projects/2/issues {'title':'t','priority':'low','weight':7}",
                                "PATCH /projects/2/issues/3 {}")
                        .body()
                        .contains("\"weight\":1");
            case ASSIGNEE_FILTER_IGNORED ->
                json(server, "GET /projects/1/issues?assignee_id=3").size() > 1;
            case LOCATION_LACKS_PROJECT ->
                send(server, "POST /projects/2/issues {'title':'t','priority':'low'}")
                        .headers()
                        .firstValue("Location")
                        .equals(Optional.of("/issues/3"));
            case MISSING_COMMIT_SHOWS_STACK ->
                send(server, "GET /projects/1/repository/commits/0").body().contains(".java:");
            case PRIVATE_ISSUE_READABLE ->
                send(server, "POST /projects {'name':'n'}", "POST /projects/5/issues {'title':'t','priority':'low'}")
                                        .statusCode()
                                == 201
                        && CLIENT.send(
                                                HttpRequest.newBuilder(
                                                                URI.create(server.url() + "/projects/5/issues/1"))
                                                        .headers(DemoServer.otherHeaders()
                                                                .get(0)
                                                                .split(": "))
                                                        .build(),
                                                HttpResponse.BodyHandlers.discarding())
                                        .statusCode()
                                == 200;
            case DISTANT_PAGE_KILLS_SERVER ->
                catchThrowable(() -> send(server, "GET /users?page=2000000")) instanceof IOException;
            case USER_LIST_IS_OPEN ->
                CLIENT.send(
                                        HttpRequest.newBuilder(URI.create(server.url() + "/users"))
                                                .build(),
                                        HttpResponse.BodyHandlers.discarding())
                                .statusCode()
                        == 200;
        };
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        GET /projects/abc                              | 400
        GET /projects/0                                | 400
        GET /projects/99999999999999999999999          | 404
        GET /projects?page=99999999999999999999999     | 200
        GET /projects?page=1&page=2                    | 400
        GET /projects?per_page=51                      | 400
        GET /projects?search=                          | 200
        GET /users/a%2Fb                               | 404
        PUT /projects                                  | 405
        POST /projects                                 | 400
        POST /projects []                              | 400
        POST /projects {'name':                        | 400
        POST /projects {'name':null}                   | 400
        POST /projects {'name':'n','owner_id':'1'}     | 400
        POST /projects {'name':'n','owner_id':77}      | 404
        POST /users {'username':'writer','name':'n'}   | 409
        POST /projects/1/issues/1/reopen               | 409
        """)
    void answersUnusualInputWithTheRightStatus(String request, int status) throws Exception {
        assertThat(send(sound, request).statusCode()).isEqualTo(status);
    }

    @Test
    void aHashIsGoodOnlyInFullAndWithItsOwnProject() throws Exception {
        JsonNode commit = head(sound, 1);
        String full = "/repository/commits/" + commit.path("id").asText();

        assertThat(send(sound, "GET /projects/1" + full).statusCode()).isEqualTo(200);
        assertThat(send(sound, "GET /projects/2" + full).statusCode()).isEqualTo(404);
        assertThat(send(
                                sound,
                                "GET /projects/1/repository/commits/"
                                        + commit.path("short_id").asText())
                        .statusCode())
                .isEqualTo(404);
    }

    @Test
    void aNewProjectIsNamedOnlyInLocation() throws Exception {
        HttpResponse<String> created = send(sound, "POST /projects {'name':'new'}");

        assertThat(created.body()).isEmpty();
        assertThat(json(sound, "GET " + created.headers().firstValue("Location").orElseThrow())
                        .path("name")
                        .asText())
                .isEqualTo("new");
    }

    @Test
    void onlyARefusalStatesThePriorities() throws Exception {
        assertThat(send(sound, "POST /projects/1/issues {'title':'t','priority':'soon'}")
                        .body())
                .contains("low, normal, high");
        assertThat(send(sound, "GET /openapi.yaml").body()).contains("priority").doesNotContain("normal");
    }

    @Test
    void aFullTableKeepsItsSamplesAndItsNewestRecords() {
        Table<Long> table = new Table<>("number", 2);
        table.addSample(id -> id);
        IntStream.range(0, 50).forEach(i -> table.add(id -> id));

        assertThat(table.all()).containsExactly(1L, 51L, 50L);
    }

    @Test
    void aPortInUseGivesOneClearLine() {
        int port = URI.create(sound.url()).getPort();

        assertThatThrownBy(() -> DemoServer.start(port))
                .isInstanceOf(UserError.class)
                .hasMessageStartingWith("cannot listen on 127.0.0.1:" + port);
    }

    private static JsonNode head(DemoServer server, int project) throws Exception {
        return json(server, "GET /projects/" + project + "/repository/commits").path(0);
    }

    private static JsonNode json(DemoServer server, String request) throws Exception {
        return Json.parse(send(server, request).body());
    }

    /** Sends requests written as "METHOD PATH BODY", with single quotes for double ones; gives the last answer. */
    private static HttpResponse<String> send(DemoServer server, String... requests) throws Exception {
        HttpResponse<String> last = null;
        for (String request : requests) {
            String[] parts = request.split(" ", 3);
            String body = parts.length == 3 ? parts[2].replace('\'', '"') : "";
            last = CLIENT.send(
                    HttpRequest.newBuilder(URI.create(server.url() + parts[1]))
                            .method(parts[0], HttpRequest.BodyPublishers.ofString(body))
                            .headers(DemoServer.headers().get(0).split(": "))
                            .header("Content-Type", "application/json")
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
        }
        return last;
    }
}
