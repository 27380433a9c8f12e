package org.apipilot.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apipilot.api.Input;
import org.apipilot.common.Bytes;
import org.apipilot.common.UserError;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CredentialsTest {
    private static final String LOGIN =
            "oauth2: {tokenUrl: /realms/north/token, clientId: cli, username: ann, password: '${SECRET}'}";

    @AutoClose
    private final Stub server = new Stub();

    @TempDir
    Path folder;

    private final AtomicInteger logins = new AtomicInteger();
    private volatile String valid = "";
    private volatile int lifetime = 3600;

    @BeforeEach
    void guardTheApi() {
        server.handler = request -> {
            if (request.target().endsWith("/token")) {
                valid = Calls.jwt("{'sub':'u-17','n':" + logins.incrementAndGet() + "}");
                request.answer(200, "{\"access_token\":\"" + valid + "\",\"expires_in\":" + lifetime + "}");
            } else {
                boolean admitted = request.header("Authorization").equals("Bearer " + valid)
                        && !request.target().startsWith("/never");
                request.answer(
                        admitted || request.target().equals("/public") ? 200 : 401, request.header("Authorization"));
            }
        };
    }

    private ApiClient loggingIn() throws IOException {
        return server.client(Calls.authFile(folder, LOGIN));
    }

    @Test
    void aRevokedTokenIsRenewedAndBothRequestsAreRecorded() throws IOException {
        ApiClient client = loggingIn();
        Calls.one(client, "POST /a");
        for (int i = 0; i < 20; i++) {
            valid = "revoked";
            List<Transfer> transfers = Calls.all(client, "POST /a");
            assertThat(transfers).extracting(Transfer::status).containsExactly(401, 200);
            assertThat(transfers)
                    .allSatisfy(transfer -> assertThat(transfer.responseBody()).hasToString("Bearer ***"));
        }
    }

    @Test
    void aTokenIsRenewedBeforeItRunsOut() throws IOException, InterruptedException {
        lifetime = 1;
        ApiClient client = loggingIn();
        Calls.one(client, "GET /a");
        Thread.sleep(850);
        valid = "expired";
        assertThat(Calls.one(client, "GET /a").status()).isEqualTo(200);
    }

    @Test
    void aServerThatDiesBeforeARenewalIsUnreachableRatherThanAFailedLogin() throws IOException, InterruptedException {
        lifetime = 1;
        ApiClient client = loggingIn();
        Calls.one(client, "GET /a");
        server.die();
        Thread.sleep(850);
        assertThat(Calls.one(client, "GET /a").outcome()).isEqualTo(Transfer.Outcome.UNREACHABLE);
    }

    @Test
    void anOperationThatAlwaysGives401CostsOneLoginAndDoesNotStopTheRun() throws IOException {
        ApiClient client = loggingIn();
        Calls.one(client, "GET /a");
        assertThat(Calls.all(client, "GET /never")).hasSize(2);
        for (int i = 0; i < 40; i++) {
            assertThat(Calls.one(client, "GET /never").status()).isEqualTo(401);
        }
        assertThat(logins).hasValue(2);
    }

    @Test
    void anonymousCallsKeepOrdinaryHeadersAndNeverLogIn() throws IOException {
        ApiClient client = server.client(Calls.authFile(folder, LOGIN + "\nheaders: {X-Tenant: acme, X-Key: k}"));
        for (int i = 0; i < 20; i++) {
            assertThat(client.send(
                            Calls.operation("GET /a" + i, ""),
                            Call.to("GET /a" + i).withoutCredentials()))
                    .hasSize(1);
        }
        assertThat(logins).hasValue(0);
        assertThat(server.last().headers())
                .extracting(Header::name)
                .contains("X-Tenant")
                .doesNotContain("X-Key", "Authorization");
    }

    @Test
    void aFixedTokenThatStopsWorkingStopsTheRunThoughAPublicOperationSucceeds() {
        valid = "opaque";
        ApiClient client = server.client(Credentials.bearer(valid));
        List<String> round = List.of("GET /a", "GET /b", "GET /public", "GET /c");
        round.forEach(name -> Calls.one(client, name));
        valid = "revoked";
        assertThatThrownBy(() ->
                        Collections.nCopies(5, round).forEach(names -> names.forEach(name -> Calls.one(client, name))))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("expired or been revoked");
    }

    @Test
    void anExpiredJwtStopsTheRunAtItsFirst401() {
        ApiClient client = server.client(Credentials.bearer(Calls.jwt("{'exp':1000000000}")));
        Calls.one(client, "GET /public");
        assertThatThrownBy(() -> Calls.one(client, "GET /a"))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("expired at 2001-09-09");
    }

    @Test
    void credentialsThatNeverWorkStopTheRun() {
        ApiClient client = server.client(Credentials.bearer("wrong"));
        assertThatThrownBy(() -> IntStream.range(0, 20).forEach(i -> Calls.one(client, "GET /a" + i)))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("does not accept the credentials");
    }

    @Test
    void aRefusedLoginSaysWhyWithoutThePassword() throws IOException {
        server.handler = request -> request.answer(400, "{\"error_description\":\"Bad: " + request.body() + "\"}");
        ApiClient client = loggingIn();
        assertThatThrownBy(client::testConnection)
                .isInstanceOf(UserError.class)
                .hasMessageContainingAll("/realms/north/token", "400", "password=***")
                .hasMessageNotContaining("s3cr");
    }

    @Test
    void credentialsWinOverGeneratedParameters() {
        Credentials credentials = Credentials.of(List.of("X-Key: real", "Cookie: id=real"), null, Map.of())
                .plus(Credentials.apiKey(Input.Location.QUERY, "key", "real"));
        Call call = Call.to("GET /public");
        for (String input : List.of("header:x-key", "cookie:id", "cookie:other", "query:key")) {
            call = call.with(Input.parse(input), TextNode.valueOf("made"));
        }
        Transfer transfer = server.client(credentials)
                .send(Calls.operation("GET /public", ""), call)
                .get(0);
        assertThat(server.last().target()).isEqualTo("/public?key=real");
        assertThat(server.last().header("X-Key")).isEqualTo("real");
        assertThat(server.last().header("Cookie")).isEqualTo("other=made; id=real");
        assertThat(transfer.toString() + credentials).doesNotContain("real").contains("?key=***", "other=made; id=***");
    }

    @Test
    void theTesterIsKnownByNameClientTenantAndClaims() throws IOException {
        ApiClient client = loggingIn();
        Calls.one(client, "GET /a");
        assertThat(List.of("Ann", "cli", "north", "u-17")).allMatch(client::identifiesTester);
        assertThat(List.of("bob", "", "password")).noneMatch(client::identifiesTester);
        ApiClient fixed =
                server.client(Credentials.bearer(Calls.jwt("{'iss':'https://id.test/realms/south','email':'a@b.test'}"))
                        .plus(Credentials.basic("carl", "pw")));
        assertThat(List.of("south", "a@b.test", "carl")).allMatch(fixed::identifiesTester);
    }

    @Test
    void aDocumentGetsTheCredentialsOnlyAtTheApisOrigin() throws IOException {
        DocumentFetcher fetcher =
                new DocumentFetcher(server.url() + "/api", Calls.authFile(folder, LOGIN), Connection.DEFAULT);
        assertThat(Bytes.of(fetcher.fetch(URI.create(server.url() + "/docs")))).hasToString("Bearer " + valid);
        try (Stub other = new Stub()) {
            other.handler =
                    request -> request.answer(request.target().equals("/old") ? 301 : 200, "moved", "Location: /new");
            assertThat(Bytes.of(fetcher.fetch(URI.create(other.url() + "/old"))))
                    .hasToString("moved");
            server.handler = request -> request.answer(302, "", "Location: " + other.url() + "/lure");
            assertThatThrownBy(() -> fetcher.fetch(URI.create(server.url() + "/docs")))
                    .isInstanceOf(UserError.class)
                    .hasMessageContaining("another origin");
            assertThat(other.targets()).containsExactly("/old", "/new");
            assertThat(other.seen)
                    .allMatch(request -> request.header("Authorization").isEmpty());
        }
    }
}
