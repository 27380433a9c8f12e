package org.apipilot.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Upload;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestsTest {
    private static final Upload PICTURE =
            new Upload("a\"b.png", "image/png", Bytes.of(new byte[] {(byte) 0x89, 0, 13, 10}));

    @AutoClose
    private final Stub server = new Stub();

    private Transfer send(Operation operation, Call call) {
        return server.client().send(operation, call).get(0);
    }

    private Transfer send(String place, String declaration, JsonNode value) {
        Operation operation = Calls.operation(
                place.equals("path") ? "GET /a/{v}" : "GET /a",
                "parameters: [{name: v, in: " + place + ", " + declaration + "}]");
        return send(operation, Call.to(operation.name()).with(Input.parse(place + ":v"), value));
    }

    private Stub.Seen post(String type, String media, JsonNode body) {
        Operation operation = Calls.operation("POST /a", "requestBody: {content: {'" + type + "': {" + media + "}}}");
        Transfer transfer = send(operation, Call.to(operation.name()).withBody(type, body));
        assertThat(transfer.requestBody()).isEqualTo(server.last().body());
        return server.last();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            path  | style: simple                  | ['a,b','c']         | /a/a%2Cb,c
            path  | explode: true                  | {'r':1,'g':2}       | /a/r=1,g=2
            path  | style: label                   | [1,2]               | /a/.1,2
            path  | style: label, explode: true    | {'r':1,'g':2}       | /a/.r=1.g=2
            path  | style: matrix                  | {'r':1,'g':2}       | /a/;v=r,1,g,2
            path  | style: matrix, explode: true   | [1,2]               | /a/;v=1;v=2
            path  | style: simple                  | 'x/y z?#é$'         | /a/x%2Fy%20z%3F%23%C3%A9%24
            path  | style: simple                  | '%2e%2e'            | /a/%252e%252e
            path  | schema: {type: integer}        | 9007199254740993    | /a/9007199254740993
            query | style: form                    | [1,2]               | /a?v=1&v=2
            query | style: form                    | {'r':1,'g':2}       | /a?r=1&g=2
            query | explode: false                 | {'r':1,'g':2}       | /a?v=r,1,g,2
            query | style: spaceDelimited          | [1,2]               | /a?v=1%202
            query | style: pipeDelimited           | [1,2]               | /a?v=1%7C2
            query | style: deepObject              | {'r':{'g':[5]}}     | /a?v%5Br%5D%5Bg%5D%5B0%5D=5
            query | content: {application/json: {}} | {'r':1}            | /a?v=%7B%22r%22%3A1%7D
            query | style: form                    | 'a+b&c=d'           | /a?v=a%2Bb%26c%3Dd
            query | style: form                    | 0.00000001          | /a?v=0.00000001
            query | schema: {type: integer}        | 'wrong'             | /a?v=wrong
            query | schema: {type: array}          | null                | /a?v=
            """)
    void everyStyleIsWrittenAsOpenApiDefinesIt(String place, String declaration, String value, String target) {
        Transfer transfer = send(place, declaration, Calls.json(value));
        assertThat(server.targets()).containsExactly(target);
        assertThat(transfer.url()).isEqualTo(server.url() + target);
    }

    @ParameterizedTest
    @ValueSource(strings = {"''", "'.'", "'..'", "'/'", "'../b'", "'a/..'", "[]", "null", ""})
    void aPathValueThatWouldReachAnotherRouteIsNeverSent(String value) {
        assertThat(send("path", "style: simple", Calls.json(value)).outcome()).isEqualTo(Transfer.Outcome.UNSENDABLE);
        assertThat(server.seen).isEmpty();
    }

    @Test
    void everyPathStaysBelowTheBaseUrl() {
        ApiClient client =
                server.client(server.url() + "/v1/", Credentials.NONE, Connection.DEFAULT, Settings.Wire.DEFAULT);
        for (String name : List.of(
                "GET /files/**",
                "GET /a?fixed=1#variant",
                "GET //other.test/a",
                "GET /../a",
                "GET /%2e%2e/a",
                "GET /.\t./a")) {
            Calls.one(client, name);
        }
        assertThat(server.targets()).containsExactly("/v1/files/**", "/v1/a?fixed=1", "/v1//other.test/a");
    }

    @Test
    void headersAndCookiesCarryWhatHttpAllows() {
        send("header", "style: simple", Calls.json("['Zoë',2]"));
        assertThat(server.last().header("v")).isEqualTo("Zoë,2");
        send("cookie", "style: form", Calls.json("'a; admin=1'"));
        assertThat(server.last().header("Cookie")).isEqualTo("v=a%3B%20admin%3D1");
        assertThat(send("header", "style: simple", TextNode.valueOf("a\r\nX-Extra: 1"))
                        .outcome())
                .isEqualTo(Transfer.Outcome.UNSENDABLE);
        assertThat(server.seen).hasSize(2);
    }

    @Test
    void aGetWithABodyIsUnsendableAndAPostNeedsNone() {
        assertThat(send(Calls.operation("GET /a", ""), Call.to("GET /a").withBody("application/json", Json.object()))
                        .outcome())
                .isEqualTo(Transfer.Outcome.UNSENDABLE);
        assertThat(Calls.one(server.client(), "POST /a").status()).isEqualTo(200);
        assertThat(server.last().header("Content-Length")).isEqualTo("0");
    }

    @Test
    void acceptPrefersDocumentedJsonAndFallsBackOnAnything() {
        send(
                Calls.operation(
                        "GET /a", "responses: {200: {content: {application/xml: {}, application/hal+json: {}}}}"),
                Call.to("GET /a"));
        assertThat(server.last().header("Accept")).isEqualTo("application/hal+json, */*;q=0.1");
    }

    @Test
    void jsonTextAndBinaryBodiesAreSentExactly() {
        Stub.Seen patch = post("application/merge-patch+json", "", Calls.json("{'id':9007199254740993,'x':0.10}"));
        assertThat(patch.header("Content-Type")).isEqualTo("application/merge-patch+json");
        assertThat(patch.body()).hasToString("{\"id\":9007199254740993,\"x\":0.10}");
        assertThat(post("text/plain", "", TextNode.valueOf("é")).body()).hasToString("é");
        assertThat(post("image/png", "", PICTURE.toJson()).body()).isEqualTo(PICTURE.content());
        assertThat(post("application/json", "", Json.array().add(PICTURE.toJson()))
                        .body())
                .hasToString("[\"iQANCg==\"]");
    }

    @Test
    void aFormFollowsItsEncoding() {
        assertThat(post(
                                "application/x-www-form-urlencoded",
                                "encoding: {c: {explode: false}}",
                                Calls.json("{'a':'x y','b':[1,2],'c':[1,2],'d':{'e':1}}"))
                        .body())
                .hasToString("a=x%20y&b=1&b=2&c=1,2&d=%7B%22e%22%3A1%7D");
    }

    @Test
    void multipartFilesGetANameAndATypeAndTheBoundaryIsNotInTheContent() {
        Stub.Seen seen = post(
                "multipart/form-data",
                "",
                Json.object().put("note", "apipilot-boundary").set("file", PICTURE.toJson()));
        assertThat(seen.header("Content-Type")).isEqualTo("multipart/form-data; boundary=apipilot-boundary-1");
        assertThat(new String(seen.body().toArray(), StandardCharsets.ISO_8859_1).split("\r\n"))
                .containsExactly(
                        "--apipilot-boundary-1",
                        "Content-Disposition: form-data; name=\"note\"",
                        "",
                        "apipilot-boundary",
                        "--apipilot-boundary-1",
                        "Content-Disposition: form-data; name=\"file\"; filename=\"a%22b.png\"",
                        "Content-Type: image/png",
                        "",
                        "\u0089\0",
                        "",
                        "--apipilot-boundary-1--");
    }

    @Test
    void xmlFollowsItsKeywords() {
        String schema =
                "schema: {xml: {name: pet, prefix: p, namespace: 'urn:p'}, properties: {id: {xml: {attribute: true}}, tags: {xml: {wrapped: true}, items: {xml: {name: tag}}}}}";
        assertThat(post("application/xml", schema, Calls.json("{'name':'<&>','id':7,'tags':['a'],'url':[1,2]}"))
                        .body()
                        .text())
                .endsWith(
                        "?><p:pet xmlns:p=\"urn:p\" id=\"7\"><name>&lt;&amp;&gt;</name><tags><tag>a</tag></tags><url>1</url><url>2</url></p:pet>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost:8080", "ftp://api.test", "", "http://user:hidden@api.test"})
    void aBadBaseUrlIsRefusedWithoutItsPassword(String url) {
        assertThatThrownBy(() -> server.client(url, Credentials.NONE, Connection.DEFAULT, Settings.Wire.DEFAULT))
                .isInstanceOf(UserError.class)
                .hasMessageNotContaining("hidden");
    }
}
