package org.apipilot.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.spec.SpecLoader;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingsTest {
    private static final Api SHOP = SpecLoader.fromText("shop.yaml", """
            openapi: 3.0.3
            info: {title: Shop, version: '1'}
            components: {securitySchemes: {key: {type: apiKey, in: query, name: k}}}
            paths:
              /orders:
                get:
                  parameters:
                    - {name: limit, in: query, schema: {type: integer}}
                    - {name: X-Tenant, in: header, schema: {type: string}}
                post: {requestBody: {content: {application/json: {schema: {type: object}}}}}
              /orders/latest: {get: {}}
              /orders/{id}: {get: {}, delete: {}}
              /orders/{id}/pay: {post: {}}
              /orders/{id}/invoice: {get: {}}
              /users: {get: {}}
              /files:
                post:
                  requestBody:
                    content:
                      multipart/form-data:
                        schema: {properties: {file: {type: string, format: binary}, copies: {type: integer}}}
            """);

    @TempDir
    Path folder;

    private Recording read(String content) throws IOException {
        return Recordings.read(Files.writeString(folder.resolve("saved"), content), SHOP);
    }

    private static ObjectNode entry(String method, String url, int status, String answer) {
        ObjectNode entry = Json.object();
        entry.putObject("request").put("method", method).put("url", url).putArray("headers");
        entry.putObject("response")
                .put("status", status)
                .putObject("content")
                .put("size", answer.length())
                .put("mimeType", "application/json")
                .put("text", answer);
        return entry;
    }

    private static ObjectNode posting(ObjectNode entry, String type, String text) {
        entry.withObject("/request/postData").put("mimeType", type).put("text", text);
        return entry;
    }

    private static String har(JsonNode... entries) {
        return "{\"log\": {\"version\": \"1.2\", \"pages\": [{}], \"entries\": "
                + Json.array().addAll(List.of(entries)) + "}}";
    }

    private static List<String> operations(Recording recording) {
        return recording.examples().stream()
                .map(example -> example.call().operation())
                .toList();
    }

    @Test
    void requestsMatchWhateverTheirHostAndBasePathAndTheRestIsListed() throws IOException {
        Recording recording = read(har(
                entry("GET", "https://shop.example/api/v2/orders?limit=5", 200, "[]"),
                entry("GET", "https://shop.example/api/v2/orders/latest/", 200, "{}"),
                entry("GET", "https://shop.example/api/v2/teams/7/users?token=abc", 200, "[]"),
                entry("GET", "https://shop.example/static/app.js", 200, ""),
                entry("DELETE", "https://shop.example/api/v2/orders/9", 403, "{}")));

        assertThat(operations(recording)).containsExactly("GET /orders", "GET /orders/latest");
        assertThat(recording
                        .examples()
                        .get(0)
                        .call()
                        .value(Input.parse("query:limit"))
                        .isNumber())
                .isTrue();
        assertThat(recording.passedOver())
                .containsExactly(
                        "GET /api/v2/teams/7/users: it matches no operation",
                        "DELETE /orders/{id}: it was answered with 403");
    }

    @Test
    void valuesAndOrderAreTracedButSmallNumbersNeedAgreeingNames() throws IOException {
        Recording recording = read(har(
                entry("POST", "http://h/orders", 201, "{\"quantity\": 7, \"data\": {\"id\": 7}}"),
                entry("GET", "http://h/users", 200, "[{\"id\": 7}]"),
                entry("POST", "http://h/orders/7/pay", 200, ""),
                entry("GET", "http://h/orders/7/invoice", 200, "")));

        Example invoice = recording.examples().get(3);
        assertThat(invoice.flows())
                .containsExactly(new Example.Flow(Input.path("id"), "POST /orders", Field.body("/data/id")));
        assertThat(invoice.after()).containsExactly("POST /orders/{id}/pay");
    }

    @Test
    void noCredentialIsKept() {
        Recording recording = Recordings.parse("""
                curl 'https://me:hunter2-url@h/orders?k=hunter2&access_token=hunter2&x=hunter2-4f9a8b7c6d&limit=1' -H 'X-Tenant: north' \\
                  -H 'Authorization: Bearer hunter2-bearer' -b 'sessionid=hunter2-cookie; theme=dark'
                curl -u me:hunter2-basic h/orders --json '{"note": "mine is hunter2-bearer", "user": {"password": "hunter2", "name": "Ann"},
                  "logins": [{"type": "password", "value": "hunter2"}], "copy": "hunter2-cookie", "again": "hunter2-basic"}'
                curl h/orders -H 'Content-Type: text/xml' -d '<o><secret>hunter2</secret></o>'
                curl h/unknown/hunter2-bearer
                """, SHOP);

        assertThat(recording.toString()).doesNotContain("hunter2").contains("north", "Ann");
        assertThat(recording.examples().get(1).open()).contains(Input.body("/user/password"));
    }

    @Test
    void anUploadIsTakenFromTheHarOrFromBesideItButFromNowhereElse(@TempDir Path elsewhere) throws IOException {
        Function<String, String> upload = part -> har(posting(
                entry("POST", "http://h/files", 201, ""),
                "multipart/form-data; boundary=--B",
                "----B\r\nContent-Disposition: form-data; name=\"copies\"\r\n\r\n2\r\n----B\r\nContent-Disposition: form-data; name=\"file\"; "
                        + part + "\r\n----B--\r\n"));
        Function<Recording, String> content = recording -> Upload.from(
                        recording.examples().get(0).call().body().path("file"))
                .orElseThrow()
                .content()
                .text();

        Recording whole = read(upload.apply("filename=\"a.xml\"\r\nContent-Type: text/xml\r\n\r\n<a>\r\n\r\né</a>\n"));
        assertThat(content.apply(whole)).isEqualTo("<a>\r\n\r\né</a>\n");
        assertThat(whole.examples().get(0).call().body().path("copies").intValue())
                .isEqualTo(2);

        assertThat(read(upload.apply("filename=\"a.xml\"\r\n\r\n")).passedOver())
                .singleElement()
                .asString()
                .contains("lacks the content of a.xml");
        Files.writeString(folder.resolve("a.xml"), "beside");
        assertThat(content.apply(read(upload.apply("filename=\"a.xml\"\r\n\r\n"))))
                .isEqualTo("beside");

        Path outside = Files.writeString(elsewhere.resolve("b.xml"), "private");
        assertThat(read(upload.apply("filename=\"" + outside + "\"\r\n\r\n")).examples())
                .isEmpty();
    }

    @Test
    void aPostmanCollectionGivesItsVariablesAndWhatItsScriptsPassOn() throws IOException {
        Recording recording = read("""
                {"info": {"_postman_id": "1"}, "variable": [{"key": "city", "value": "Oslo"}, {"key": "orderId", "value": "stale"}],
                 "item": [{"name": "Orders", "item": [
                   {"event": [{"listen": "test", "script": {"exec": ["const body = pm.response.json();", "pm.environment.set('orderId', body.order.id);"]}}],
                    "request": {"method": "POST", "url": "{{base}}/orders",
                      "body": {"mode": "raw", "raw": "{\\"city\\": \\"{{city}}\\", // where\\n \\"count\\": {{$randomInt}}, \\"note\\": \\"<string>\\"}"}}},
                   {"request": {"method": "GET", "url": {"raw": "{{base}}/orders/:id?off=1", "query": [{"key": "off", "value": "1", "disabled": true}],
                      "variable": [{"key": "id", "value": "{{orderId}}"}]}}}]}]}
                """);

        Example create = recording.examples().get(0);
        assertThat(create.call().body()).hasToString("{\"city\":\"Oslo\"}");
        assertThat(create.open()).containsExactly(Input.body("/count"), Input.body("/note"));
        assertThat(recording.examples().get(1))
                .isEqualTo(new Example(
                        Call.to("GET /orders/{id}"),
                        List.of(Input.path("id")),
                        List.of(new Example.Flow(Input.path("id"), "POST /orders", Field.body("/order/id"))),
                        List.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$ curl -sSXPOST $BASE/orders -d '{\"name\": \"it'\\''s 5%\"}' | jq .id",
                "# a note\r\ncurl --location --request POST \"http://h/orders\" \\ \r\n --data \"{\\\"name\\\": \\\"it's 5%\\\"}\"\r\n",
                "curl 'http://h/orders' \\\n  -H 'content-type: application/json' \\\n  --data-raw $'{\"name\":\"it\\'s\\u00205%\"}' ;",
                "curl ^\"http://h/orders^\" ^\n  -H ^\"content-type: application/json^\" ^\n  --data-raw ^\"^{^\\^\"name^\\^\":^\\^\"it's 5^%^\\^\"^}^\"",
                "curl h/other\rcurl h/orders \\\r -d '{\"name\": \"it'\\''s 5%\"}'",
                "```sh\ncurl -o out.json -m 5 h:8080/orders --json '{\"name\": \"it'\"'\"'s 5%\"}'\n```"
            })
    void curlIsReadAsShellsAndBrowsersWriteIt(String line) {
        assertThat(Recordings.parse(line, SHOP).examples().get(0).call())
                .isEqualTo(Call.to("POST /orders").with(Input.body("/name"), TextNode.valueOf("it's 5%")));
    }

    @Test
    void filesLoadAsWindowsSavesThem() throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            Path file = Files.writeString(
                    folder.resolve("saved"), "\uFEFF" + har(entry("GET", "http://h/users", 200, "[]")), charset);
            assertThat(Recordings.looksLikeOne(file)).isTrue();
            assertThat(operations(Recordings.read(file, SHOP))).containsExactly("GET /users");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` `                                   | saved is empty
            {"log": {"entries": [{"request": {    | the file is cut short
            {"log": hunter2}                      | line 1, column 9: not valid JSON
            {"log": {"entries": [1, null, []]}}   | holds no request
            {"openapi": "3.1.0"}                  | is an OpenAPI document
            {"requests": []}                      | version 1
            curl 'http://h/users                  | line 1: a quote is not closed
            <html></html>                         | it must be a HAR, a Postman collection or curl lines
            """)
    void aBadFileGetsAClearMessage(String content, String message) {
        assertThatThrownBy(() -> read(content)).isInstanceOf(UserError.class).hasMessageContaining(message);
    }
}
