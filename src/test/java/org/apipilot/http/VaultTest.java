package org.apipilot.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.traffic.Alias;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VaultTest {
    private static final String SECRET = "q7Zr2+kd/81xLm=";
    private static final String DECLARED = "responses: {200: {content: {application/json: {schema: {properties: {"
            + "pin: {type: string, format: password}, answer: {type: string, writeOnly: true}}}}}}}";

    private final Stub server = new Stub();
    private final ApiClient client = server.client();

    @AfterEach
    void close() throws IOException {
        server.close();
    }

    private Transfer answer(String path, int status, String body, String... headers) {
        server.handler = request -> request.answer(status, body.replace('\'', '"'), headers);
        return client.send(Calls.operation("GET " + path, DECLARED), Call.to("GET " + path))
                .get(0);
    }

    private List<Transfer> post(Call call) {
        server.handler = request -> request.answer(200, "{}");
        return client.send(Calls.operation("POST /use/{key}", ""), call);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /a           | {'refresh_token': '%s'}
            /a           | [{'owner': {'clientSecret': '%s'}}]
            /a           | {'pin': '%s'}
            /a           | {'answer': '%s'}
            /a           | {'apiKey': {'name': 'ci', 'value': '%s'}}
            /a           | {'recoveryCodes': ['%s']}
            /a           | {'link': 'https://app.test/reset?token=%s&x=1'}
            /a           | {'password': '%1$s', 'note': 'it is now %1$s.'}
            /a           | <session><token>%s</token></session>
            /a           | access_token=%s&scope=all
            /a           | {'items': [{'token': '%s'}, {'tok
            /api-keys    | {'id': 7, 'key': '%s'}
            /auth/token  | %s
            """)
    void aSecretInAnAnswerIsReplaced(String path, String body) {
        assertThat(answer(path, 200, body.formatted(SECRET)).responseBody().text())
                .doesNotContain("q7Zr2")
                .contains("redacted-");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            200 | {'token_type': 'Bearer', 'nextPageToken': 'a81kd02mzq', 'token': 'ETH', 'key': 'PROJ-1042'}
            200 | {'password': '********', 'secret': '', 'pin': null, 'passwordPolicy': 'length(8)'}
            400 | {'password': 'must be longer', 'errors': {'token': ['too_short']}}
            """)
    void whatIsNoSecretStays(int status, String body) {
        assertThat(answer("/a", status, body).responseBody().text()).isEqualTo(body.replace('\'', '"'));
    }

    @Test
    void anAliasIsSentAsItsSecretAndRecordedAsItself() {
        Transfer given = answer("/a", 200, "{'password': 'tulip'}", "X-Auth-Token: Bearer " + SECRET);
        String token = given.header("X-Auth-Token").orElseThrow();
        JsonNode password = given.responseBody().json().path("password");

        Transfer sent = post(Call.to("POST /use/{key}")
                        .with(Input.path("key"), TextNode.valueOf(token.substring("Bearer ".length())))
                        .with(Input.parse("header:X-Token"), TextNode.valueOf(token))
                        .with(Input.body("/old"), password))
                .get(0);

        assertThat(server.last().target()).isEqualTo("/use/q7Zr2%2Bkd%2F81xLm%3D");
        assertThat(server.last().header("X-Token")).isEqualTo("Bearer " + SECRET);
        assertThat(server.last().body().text()).isEqualTo("{\"old\":\"tulip\"}");
        assertThat(given + Curl.of(sent)).doesNotContain("q7Zr2", "tulip");
    }

    @Test
    void whatALoginGivesIsSecretUnderAnyName() {
        server.handler = request -> request.answer(
                200,
                "{\"grant\": \"w9x8c7v6b5n4m3l2\", \"userId\": \"a1s2d3f4g5h6j7k8\"}",
                "X-Proof: p0o9i8u7y6t5r4e3");
        assertThat(Calls.one(client, "POST /sign-in").toString())
                .doesNotContain("w9x8", "p0o9")
                .contains("a1s2d3f4g5h6j7k8");
    }

    @Test
    void aKnownSecretIsReplacedWhereverItComesBack() {
        answer("/a", 200, "{'token': '" + SECRET + "'}");
        assertThat(answer("/b", 500, "no row for " + SECRET + " at /x?next=" + Urls.encode(Urls.encode(SECRET)))
                        .responseBody()
                        .text())
                .doesNotContain("q7Zr2");
    }

    @Test
    void aPasswordThatTheRunSentComesBackAsItIs() {
        post(Call.to("POST /use/{key}")
                .with(Input.path("key"), IntNode.valueOf(1))
                .with(Input.body("/password"), TextNode.valueOf(SECRET)));
        assertThat(answer("/a", 200, "{'password': '" + SECRET + "'}")
                        .responseBody()
                        .text())
                .contains(SECRET);
    }

    @Test
    void anAliasFromAnEarlierSittingIsNeverSent() {
        Call call = Call.to("POST /use/{key}").with(Input.body("/old"), TextNode.valueOf(Alias.of("gone")));
        assertThat(post(call.with(Input.path("key"), TextNode.valueOf(Alias.of("gone"))))
                        .get(0)
                        .outcome())
                .isEqualTo(Transfer.Outcome.UNSENDABLE);
        post(call.with(Input.path("key"), IntNode.valueOf(1)));
        assertThat(server.seen)
                .singleElement()
                .satisfies(seen -> assertThat(seen.body().text()).isEqualTo("{}"));
    }

    @Test
    void theTestersKeyIsMaskedWhenEncodedTwice() {
        String twice = Urls.encode(Urls.encode(SECRET));
        server.handler = request -> request.answer(302, "", "Location: /login?next=%2Fa%3Fk%3D" + twice);
        Transfer transfer = Calls.one(server.client(Credentials.apiKey(Input.Location.QUERY, "k", SECRET)), "GET /a");
        assertThat(transfer.header("Location")).contains("/login?next=%2Fa%3Fk%3D***");
    }
}
