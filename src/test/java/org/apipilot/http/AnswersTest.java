package org.apipilot.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.common.Bytes;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the client makes of answers whose status does not tell all. */
class AnswersTest {
    private final Stub server = new Stub();

    @AfterEach
    void close() throws IOException {
        server.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            404 | {'code': 404, 'msg': 'gone', 'data': null}                      |
            400 | {'code': 500, 'msg': 'no'}                                      |
            400 | {'success': false, 'message': 'no', 'data': {'name': 'short'}}  |
            404 | {'ok': false, 'error': 'channel_not_found'}                     |
            409 | {'status': 'error', 'message': 'It exists already'}             |
            400 | {'errcode': 40013, 'errmsg': 'invalid appid'}                   |
            400 | {'jsonrpc': '2.0', 'id': 1, 'error': {'code': -32602}}          |
            400 | {'errors': [{'message': 'no'}], 'data': null}                   |
            400 | {'code': 7, 'msg': 'nein'}                                      | {'code': 1, 'data': [1]}
            400 | {'code': 0, 'msg': 'nein'}                                      | {'code': 1, 'data': [1]}
            400 | {'rtnCd': 'E7', 'rtnMsg': 'nein', 'boat': null}                 | {'rtnCd': 'S1', 'rtnMsg': 'ja', 'boat': {'id': 1}}
            404 | {'meta': {'code': 404, 'message': 'weg'}, 'data': {}}           |
            200 | {'code': '13', 'data': []}                                      | {'code': '12', 'data': [1]}
            400 | {'status': 'INVALID_NAME'}                                      | {'status': 'OK', 'data': [1]}
            200 | {'code': 1, 'msg': 'weg', 'data': null}                         | {'code': 1, 'data': [1]}
            200 | {'code': 0, 'msg': 'success', 'data': null}                     |
            200 | {'code': 1000, 'msg': 'Deleted'}                                |
            200 | {'success': true, 'errors': [], 'result': null}                 |
            200 | {'id': 4, 'status': 'failed', 'error': 'out of memory'}         |
            200 | {'status': 'queued'}                                            | {'status': 'done', 'result': [1]}
            200 | {'errors': [{'message': 'one part'}], 'data': {'a': 1}}         |
            200 | {'code': 'FR', 'description': 'France'}                         |
            """)
    void aRefusalInsideA200IsReadAsOne(int meaning, String body, String earlier) {
        ApiClient client = server.client();
        if (earlier != null) {
            server.handler = request -> request.answer(200, earlier.replace('\'', '"'));
            Calls.one(client, "GET /a");
        }
        server.handler = request -> request.answer(200, body.replace('\'', '"'));
        Transfer transfer = Calls.one(client, "POST /a");
        assertThat(List.of(transfer.status(), transfer.meaning())).containsExactly(200, meaning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST /books   | 307 | /books/                    | true
            POST /books/  | 308 | /books                     | true
            POST /books   | 301 | /v2/Books                  | true
            GET /books    | 302 | /books/                    | true
            POST /books   | 302 | /books/                    | false
            DELETE /a/b   | 307 | /a/c                       | false
            GET /books    | 307 | /login                     | false
            """)
    void aRedirectIsFollowedOnlyToTheSameResource(String operation, int status, String location, boolean followed) {
        server.handler = request -> request.answer(server.seen.size() == 1 ? status : 200, "", "Location: " + location);
        assertThat(Calls.all(server.client(), operation))
                .last()
                .extracting(Transfer::status)
                .isEqualTo(followed ? 200 : status);
        assertThat(server.seen).allMatch(seen -> operation.startsWith(seen.method()));
    }

    @Test
    void aRedirectToAnotherOriginIsNotFollowed() throws IOException {
        try (Stub other = new Stub()) {
            server.handler = request -> request.answer(307, "", "Location: " + other.url() + "/books/");
            assertThat(Calls.one(server.client(), "GET /books").status()).isEqualTo(307);
            assertThat(other.seen).isEmpty();
        }
    }

    @Test
    void redirectsInACircleEnd() {
        server.handler = request ->
                request.answer(307, "", "Location: " + (request.target().endsWith("/") ? "/a" : "/a/"));
        assertThat(Calls.all(server.client(), "GET /a")).hasSize(Redirects.MAX_HOPS + 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            302: {}          | /elsewhere | 200
            200: {}, 3XX: {} | /files/1   | 200
            200: {}, 302: {} | /sign-in   | 302
            default: {}      | /elsewhere | 302
            """)
    void aDocumentedRedirectIsASuccess(String responses, String location, int meaning) {
        server.handler = request -> request.answer(302, "", "Location: " + location);
        assertThat(server.client().send(Calls.operation("GET /a", "responses: {" + responses + "}"), Call.to("GET /a")))
                .extracting(Transfer::meaning)
                .containsExactly(meaning);
    }

    @Test
    void a204WithALengthSucceedsAndSpoilsNoLaterAnswer() {
        server.handler = request -> request.answer(request.method().equals("DELETE") ? 204 : 200, "{}", "X-Mark: 1");
        ApiClient client = server.client();
        assertThat(Calls.one(client, "DELETE /a"))
                .matches(transfer ->
                        transfer.status() == 204 && transfer.header("X-Mark").isPresent());
        assertThat(Calls.one(client, "POST /a").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "deflate"})
    void aPastedAcceptEncodingLeavesAnswersReadable(String encoding) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out =
                encoding.equals("gzip") ? new GZIPOutputStream(packed) : new DeflaterOutputStream(packed)) {
            out.write(Bytes.of("[1]").toArray());
        }
        server.handler =
                request -> request.answer(200, Bytes.of(packed.toByteArray()), "Content-Encoding: " + encoding);
        ApiClient client = server.client(
                Credentials.of(List.of("Accept-Encoding: gzip, deflate, br", "Content-Length: 17"), null, Map.of()));
        assertThat(Calls.one(client, "GET /a").responseBody().text()).isEqualTo("[1]");
        assertThat(server.last().header("Accept-Encoding")).isEqualTo("gzip");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/event-stream", "application/x-ndjson", "application/json"})
    @Timeout(8)
    void aStreamSucceedsOnceItBegins(String type) {
        server.handler = request -> request.write(
                "HTTP/1.1 200 OK\r\nContent-Type: " + type + "\r\nTransfer-Encoding: chunked\r\n\r\n3\r\n{}\n\r\n");
        String described =
                type.equals("application/json") ? "responses: {200: {description: 'Fine.(streaming responses)'}}" : "";
        Transfer transfer = server.client()
                .send(Calls.operation("GET /events", described), Call.to("GET /events"))
                .get(0);
        assertThat(transfer.status()).isEqualTo(200);
        assertThat(transfer.outcome()).isEqualTo(Transfer.Outcome.TRUNCATED);
    }

    @Test
    void eachCallHasANewIdempotencyKeyWhichItsRepeatKeeps() {
        server.handler = request -> request.answer(server.seen.size() == 1 ? 429 : 200, "", "Retry-After: 0");
        Operation create = Calls.operation(
                "POST /a", "parameters: [{name: Idempotency-Key, in: header, example: k, schema: {maxLength: 20}}]");
        ApiClient client = server.client();
        client.send(create, Call.to(create.name()));
        client.send(create, Call.to(create.name()));
        List<String> keys =
                server.seen.stream().map(seen -> seen.header("Idempotency-Key")).toList();
        assertThat(keys).hasSize(3).allMatch(key -> key.length() == 20);
        assertThat(keys.get(0)).isEqualTo(keys.get(1)).isNotEqualTo(keys.get(2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /racks/{v}      |                                  | racks/a1 | /gate/v1/racks/a1
            /racks/{v}      |                                  | other/a1 | /gate/v1/racks/other%2Fa1
            /files/{+v}     |                                  | a/b c    | /gate/v1/files/a/b%20c
            /totals/{v}     | servers: [{url: /reporting/}]    | 1        | /gate/v1/reporting/totals/1
            """)
    void aPathIsSpeltAsItsServerExpects(String path, String description, String value, String target) {
        Operation read = Calls.operation("GET " + path, Objects.toString(description, ""));
        server.client(server.url() + "/gate/v1", Credentials.NONE, Connection.DEFAULT, Settings.Wire.DEFAULT)
                .send(read, Call.to(read.name()).with(Input.path("v"), TextNode.valueOf(value)));
        assertThat(server.targets()).containsExactly(target);
    }
}
