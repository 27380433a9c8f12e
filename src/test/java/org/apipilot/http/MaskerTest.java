package org.apipilot.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import org.apipilot.common.Bytes;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MaskerTest {
    private static final String SECRET = "k3y/with+odd \"chars\"=";

    private final Masker masker =
            new Masker(List.of(SECRET, "admin", "1234", "rest-admin"), List.of("X-Gate"), List.of("rest-admin"));

    @Test
    void aDistinctiveSecretIsMaskedInEveryCommonEncoding() {
        String base64 = Base64.getEncoder().encodeToString(Bytes.of(SECRET).toArray());
        for (String echo : List.of(
                SECRET,
                "k3y%2Fwith%2Bodd%20%22chars%22%3D",
                "k3y%2fwith%2bodd%20%22chars%22%3d",
                "k3y%2Fwith%2Bodd+%22chars%22%3D",
                "k3y\\/with+odd \\\"chars\\\"=",
                base64)) {
            assertThat(masker.mask(Bytes.of("é<" + echo + ">"))).hasToString("é<***>");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "ab", "abc"})
    void aSecretIsFoundInsideLongerBase64(String before) {
        String masked = masker.mask(Base64.getUrlEncoder()
                .encodeToString(Bytes.of(before + SECRET + "!").toArray()));
        assertThat(masked).matches(".{1,4}\\*\\*\\*.{1,4}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"login":"admin","password":"admin"}      | {"login":"admin","password":"***"}
            {"echo":"{\\"newPassword\\": \\"admin\\"}"}   | {"echo":"{\\"newPassword\\": \\"***\\"}"}
            user=admin&pwd=admin&x=1                  | user=admin&pwd=***&x=1
            <password>admin</password>                | <password>***</password>
            {"x-gate":["admin"]}                      | {"x-gate":["***"]}
            {"password":"administrator"}              | {"password":"administrator"}
            {"path":"/admin/users","id":"rest-admin"} | {"path":"/admin/users","id":"rest-admin"}
            {"token":1234,"secret":"1234"}            | {"token":1234,"secret":"***"}
            """)
    void aCommonPasswordIsMaskedOnlyWhereItStandsAsOne(String text, String masked) {
        assertThat(masker.mask(Bytes.of(text))).hasToString(masked);
    }

    @Test
    void headersAndSessionCookiesAreMasked() {
        assertThat(masker.mask(List.of(
                        new Header("X-Gate", "admin"),
                        new Header("X-Role", "admin"),
                        new Header("Set-Cookie", "JSESSIONID=abc; Path=/"),
                        new Header("Set-Cookie", "theme=dark"))))
                .extracting(Header::value)
                .containsExactly("***", "admin", "JSESSIONID=***; Path=/", "theme=dark");
    }

    @Test
    void aSecretCutByTheByteCapIsMaskedToo() throws IOException {
        try (Stub server = new Stub()) {
            server.handler = request -> request.answer(200, "you sent " + request.header("Authorization"));
            ApiClient client = server.client(
                    server.url(),
                    Credentials.bearer("0123456789abcdefghij"),
                    Connection.DEFAULT,
                    new Settings.Wire(Duration.ofSeconds(10), 34, 0));
            assertThat(Calls.one(client, "GET /a").responseBody()).hasToString("you sent Bearer ***");
        }
    }
}
