package org.apipilot.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.apipilot.common.UserError;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Header;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthFileTest {
    @AutoClose
    private final Stub server = new Stub();

    @TempDir
    Path folder;

    /** The request to the API that the file leads to. */
    private Stub.Seen callWith(String authFile) throws IOException {
        server.handler = request -> request.answer(
                request.target().equals("/form") ? 302 : 200,
                "{\"access_token\":\"T1\",\"data\":{\"key\":\"T2\"}}",
                "X-Token: Bearer T3",
                "Set-Cookie: id=C1; Path=/; HttpOnly");
        Calls.one(
                server.client(
                        server.url() + "/api",
                        Calls.authFile(folder, authFile),
                        Connection.DEFAULT,
                        Settings.Wire.DEFAULT),
                "GET /a");
        return server.last();
    }

    @Test
    void fixedCredentialsGoWhereTheFileSays() throws IOException {
        Stub.Seen seen = callWith("""
                headers: {X-Tenant: '${TENANT:-acme}', X-Literal: '$${SECRET}'}
                basic: {username: ann, password: 1234}
                apiKey:
                  - {in: query, name: key, value: '${SECRET}'}
                  - {in: cookie, name: k, value: v}
                """);
        assertThat(seen.target()).isEqualTo("/api/a?key=s3cr%26t%3A%20pa%24%24%2Fword");
        assertThat(seen.headers())
                .contains(
                        new Header("X-Tenant", "acme"),
                        new Header("X-Literal", "${SECRET}"),
                        new Header("Authorization", "Basic YW5uOjEyMzQ="),
                        new Header("Cookie", "k=v"));
    }

    @Test
    void thePasswordGrantPostsAFormToTheApisOrigin() throws IOException {
        assertThat(callWith(
                                "oauth2: {tokenUrl: /token, clientId: cli, username: ann, password: '${SECRET}', scope: [a, b]}")
                        .header("Authorization"))
                .isEqualTo("Bearer T1");
        assertThat(server.targets()).containsExactly("/token", "/api/a");
        assertThat(server.seen.get(0).body())
                .hasToString(
                        "grant_type=password&username=ann&password=s3cr%26t%3A%20pa%24%24%2Fword&client_id=cli&scope=a%20b");
    }

    @Test
    void clientCredentialsGoInBasicOrInTheBody() throws IOException {
        callWith("oauth2: {tokenUrl: /token, clientId: c, clientSecret: s}");
        assertThat(server.seen.get(0).header("Authorization")).isEqualTo("Basic Yzpz");
        callWith(
                "oauth2: {tokenUrl: /token, clientId: c, clientSecret: s, clientAuth: body, parameters: {audience: x}}");
        assertThat(server.seen.get(2).body())
                .hasToString("grant_type=client_credentials&client_id=c&client_secret=s&audience=x");
    }

    @Test
    void anIdentityProviderElsewhereGetsNoneOfTheApisHeaders() throws IOException {
        try (Stub provider = new Stub()) {
            provider.handler = request -> request.answer(200, "{\"access_token\":\"far\"}");
            assertThat(callWith("headers: {X-Key: k}\noauth2: {tokenUrl: '" + provider.url() + "/t', clientId: c}")
                            .header("Authorization"))
                    .isEqualTo("Bearer far");
            assertThat(provider.last().header("X-Key")).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bearer: abc                                                                       | Authorization | Bearer abc
            login: {url: /in, json: {user: a}, token: /data/key}                              | Authorization | Bearer T2
            login: {url: /in, token: 'header:X-Token'}                                        | Authorization | Bearer T3
            login: {url: /in, token: {from: /data/key, name: X-Auth, template: 'K {token}'}}  | X-Auth        | K T2
            login: {url: /form, form: {user: a}, cookies: true}                               | Cookie        | id=C1
            auth: [{name: a, fixedHeaders: [{name: X-Key, value: first}]}, {name: '${UNSET}'}] | X-Key        | first
            auth: [{loginEndpointAuth: {endpoint: /form, verb: POST, expectCookies: true}}]   | Cookie        | id=C1
            auth: [{loginEndpointAuth: {endpoint: /in, token: {extractFromField: /data/key, headerPrefix: 'JWT '}}}] | Authorization | JWT T2
            """)
    void tokensAndCookiesAreExtractedAndSent(String file, String header, String value) throws IOException {
        assertThat(callWith(file).header(header)).isEqualTo(value);
    }

    @Test
    void aCommonsTemplateCompletesTheFirstUser() throws IOException {
        Stub.Seen seen = callWith("""
                auth:
                  - name: ann
                    loginEndpointAuth:
                      payloadUserPwd: {username: ann, password: pw}
                authTemplate:
                  loginEndpointAuth:
                    endpoint: /in
                    verb: PUT
                    contentType: application/json
                    payloadUserPwd: {usernameField: u, passwordField: p}
                    token: {extractFrom: body, extractSelector: /data/key, sendIn: query, sendName: t}
                """);
        assertThat(server.seen.get(0).method() + server.seen.get(0).body())
                .isEqualTo("PUT{\"u\":\"ann\",\"p\":\"pw\"}");
        assertThat(seen.target()).isEqualTo("/api/a?t=T2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bearer: ${UNSET}                                | variable UNSET is not set
            basic: {username: a, pasword: hidden}           | basic.pasword is not known
            oauth2: {tokenUrl: /t, username: a}             | oauth2.password is missing
            apiKey: {in: path, name: a, value: hidden}      | apiKey.in must be one of header, query, cookie
            login: {url: /in}                               | needs 'token'
            login: {url: /in, token: id_token}              | must be a JSON pointer
            bearer: "hidden\\nX: 1"                          | line break
            {"bearer": hidden}                              | line 1, column
            bearer: ${UNSET:-}                              | bearer is empty
            hidden                                          | must hold the keys
            {}                                              | holds no credentials
            login: {url: /in, token: /nope}                 | no token at body:/nope; its body has access_token, data
            """)
    void mistakesAreNamedWithoutQuotingASecret(String file, String cause) {
        assertThatThrownBy(() -> callWith(file))
                .isInstanceOf(UserError.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("hidden");
    }
}
