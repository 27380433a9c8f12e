package org.apipilot.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.spec.SpecLoader;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsrfTest {
    private final Stub server = new Stub();
    private final AtomicInteger issued = new AtomicInteger();

    @AfterEach
    void close() throws IOException {
        server.close();
    }

    private String token() {
        return "t0k3n-value-" + issued.get();
    }

    /** Each token is good for one write, and only with its cookie. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /csrf        | {"csrfToken": "%s"}                         | X-Other: 1          | guard      | X-CSRF-Token
            /csrf        | {"headerName": "X-CSRF-KEY", "token": "%s"} | X-Other: 1          | JSESSIONID | X-CSRF-KEY
            /antiforgery | %s                                          | X-Other: 1          | guard      | X-CSRF-Token
            /things      | []                                          | X-Other: 1          | XSRF-TOKEN | X-XSRF-TOKEN
            /things      | []                                          | X-Other: 1          | csrftoken  | X-CSRFToken
            /things      | []                                          | X-Csrf-Token: %s    | SAP_SESSION | X-CSRF-Token
            """)
    void aRefusedWriteIsSentAgainWithAToken(String path, String body, String header, String cookie, String wanted) {
        server.handler = request -> {
            if (request.method().equals("GET")) {
                issued.incrementAndGet();
                request.answer(
                        200,
                        body.replace("%s", token()),
                        header.replace("%s", token()),
                        "Set-Cookie: " + cookie + "=" + token() + "; Path=/");
            } else if (request.header(wanted).equals(token())
                    && request.header("Cookie").contains(cookie + "=" + token())) {
                issued.incrementAndGet();
                request.answer(201, "");
            } else {
                request.answer(403, "CSRF check failed");
            }
        };
        ApiClient client = server.client();
        client.permit(List.of(Calls.operation("GET " + path, "")));
        for (int i = 0; i < 2; i++) {
            List<Transfer> transfers = Calls.all(client, "POST /things");
            assertThat(transfers).extracting(Transfer::status).containsExactly(403, 201);
            assertThat(transfers.toString()).doesNotContain("t0k3n");
        }
    }

    @Test
    void aDocumentedHeaderIsFilledBeforeTheFirstWrite() {
        server.handler = request -> request.answer(200, "{\"xsrf\": \"" + token() + "\"}");
        Operation write =
                Calls.operation("DELETE /a", "parameters: [{name: Anti-Forgery, in: header, required: true}]");
        ApiClient client = server.client();
        client.permit(List.of(Calls.operation("GET /other", ""), Calls.operation("GET /xsrf", "")));
        client.send(write, Call.to(write.name()));
        assertThat(write.parameters()).isEmpty();
        assertThat(server.targets()).containsExactly("/xsrf", "/a");
        assertThat(server.last().header("Anti-Forgery")).isEqualTo(token());
    }

    @Test
    void aLoginsCookieIsRepeatedOnWritesButNotOnAnonymousOnes(@TempDir Path folder) throws IOException {
        server.handler = request ->
                request.answer(200, "", "Set-Cookie: SESSION=s3ss10n-1d", "Set-Cookie: XSRF-TOKEN=a%3Db-12345");
        ApiClient client =
                server.client(Calls.authFile(folder, "login: {url: /login, json: {username: u}, cookies: true}"));
        Calls.one(client, "POST /a");
        assertThat(server.last().header("X-XSRF-TOKEN")).isEqualTo("a=b-12345");
        client.send(Calls.operation("POST /a", ""), Call.to("POST /a").withoutCredentials());
        assertThat(server.last().header("X-XSRF-TOKEN") + server.last().header("Cookie"))
                .isEmpty();
    }

    @Test
    void aTokenUnderAnyNameIsKnownByHowItTravels() {
        server.handler =
                request -> request.answer(200, "{\"formSeal\": \"" + token() + "\"}", "Set-Cookie: pair=c00k1e-value");
        Api api = SpecLoader.fromText("test", """
            openapi: 3.0.3
            paths:
              /a:
                get: {}
                post: {parameters: [{name: X-Form-Seal, in: header, required: true}, {name: X-Shop, in: header, required: true}]}
              /start:
                get: {responses: {200: {headers: {Set-Cookie: {}}, content: {application/json: {schema: {properties: {formSeal: {}}}}}}}}
            """);
        ApiClient client = server.client();
        client.permit(api.operations());
        client.send(api.operation("POST /a"), Call.to("POST /a"));
        assertThat(api.operation("POST /a").parameters())
                .extracting(parameter -> parameter.input().name())
                .containsExactly("X-Shop");
        assertThat(server.targets()).containsExactly("/start", "/a");
        assertThat(server.last().header("X-Form-Seal") + " " + server.last().header("Cookie"))
                .isEqualTo(token() + " pair=c00k1e-value");
    }

    @Test
    void aForbiddenOperationIsRepeatedOnlyOnce() {
        server.handler = request ->
                request.answer(request.method().equals("GET") ? 200 : 403, "", "Set-Cookie: csrftoken=" + token());
        ApiClient client = server.client();
        client.permit(List.of(Calls.operation("GET /csrf", "")));
        assertThat(Calls.all(client, "POST /a")).hasSize(2);
        assertThat(Calls.all(client, "POST /a")).hasSize(1);
    }
}
