package org.apipilot.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPOutputStream;
import org.apipilot.common.Bytes;
import org.apipilot.common.UserError;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Transfer.Outcome;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnrulyServerTest {
    @AutoClose
    private final Stub server = new Stub();

    private ApiClient limited(Duration timeout, double rate) {
        return server.client(
                server.url(), Credentials.NONE, Connection.DEFAULT, new Settings.Wire(timeout, 1000, rate));
    }

    /** What {@code /bad} comes to, having checked that it costs nothing but its own case. */
    private Transfer oneCase(String method, Stub.Handler misbehaviour) {
        server.handler = request -> (request.target().equals("/bad")
                        ? misbehaviour
                        : (Stub.Handler) good -> good.answer(200, ""))
                .handle(request);
        ApiClient client = limited(Duration.ofMillis(1500), 0);
        Calls.one(client, "GET /good");
        Transfer bad = Calls.one(client, method + " /bad");
        assertThat(Calls.one(client, "POST /good").status()).isEqualTo(200);
        assertThat(server.targets()).containsExactly("/good", "/bad", "/good");
        return bad;
    }

    @Test
    void aHangCostsOneCase() {
        assertThat(oneCase("GET", request -> {}).outcome()).isEqualTo(Outcome.TIMED_OUT);
    }

    @Test
    void aTrickleMeetsTheDeadlineOfTheWholeCall() {
        Transfer transfer = oneCase("GET", request -> {
            request.write("HTTP/1.1 200 OK\r\n\r\n");
            while (true) {
                request.write(".");
                Thread.sleep(20);
            }
        });
        assertThat(transfer.outcome()).isEqualTo(Outcome.TIMED_OUT);
        assertThat(transfer.status()).isEqualTo(200);
    }

    @Test
    void anEventStreamIsCutWithoutCountingAsATimeOut() {
        Transfer transfer = oneCase(
                "GET",
                request -> request.write("HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\n\r\ndata: 1\n\n"));
        assertThat(transfer.outcome()).isEqualTo(Outcome.TRUNCATED);
        assertThat(transfer.responseBody()).hasToString("data: 1\n\n");
    }

    @Test
    void anEndlessBodyIsCutAtTheCap() {
        Transfer transfer = oneCase("GET", request -> {
            request.write("HTTP/1.1 200 OK\r\n\r\n");
            while (true) {
                request.write("x".repeat(4096));
            }
        });
        assertThat(transfer.outcome()).isEqualTo(Outcome.TRUNCATED);
        assertThat(transfer.responseBody().size()).isEqualTo(1000);
    }

    @Test
    void theCapCountsUnzippedBytes() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            out.write(new byte[500_000]);
        }
        Transfer transfer = oneCase(
                "GET", request -> request.answer(200, Bytes.of(zipped.toByteArray()), "Content-Encoding: gzip"));
        assertThat(transfer.outcome()).isEqualTo(Outcome.TRUNCATED);
        assertThat(transfer.responseBody()).isEqualTo(Bytes.of(new byte[1000]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST", "PUT", "PATCH", "DELETE"})
    void aResetCostsOneCaseAndAWriteIsNotResent(String method) {
        assertThat(oneCase(method, Stub.Seen::reset).outcome()).isEqualTo(Outcome.BROKEN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "not HTTP\r\n\r\n",
                "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
                "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nContent-Length: 12\r\n\r\nnot zipped!!"
            })
    void aGarbledAnswerCostsOneCase(String raw) {
        assertThat(oneCase("POST", request -> request.write(raw)).outcome()).isEqualTo(Outcome.BROKEN);
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 307, 401, 407, 408, 421, 503})
    void noStatusMakesTheClientRepeatOrFollow(int status) {
        Transfer transfer =
                oneCase("POST", request -> request.answer(status, "", "Retry-After: 0", "Location: /elsewhere"));
        assertThat(transfer.status()).isEqualTo(status);
        assertThat(transfer.header("Retry-After")).contains("0");
    }

    @Test
    void bodiesAreBytes() {
        Bytes junk = Bytes.of(new byte[] {'{', (byte) 0xFF, 0, (byte) 0xC3});
        server.handler = request -> request.answer(200, junk, "Content-Type: application/json");
        assertThat(Calls.one(server.client(Credentials.basic("a", "b")), "GET /a")
                        .responseBody())
                .isEqualTo(junk);
    }

    @Test
    void aConnectionIsReusedWhileItLives() {
        ApiClient client = server.client();
        Calls.one(client, "GET /a");
        Calls.one(client, "POST /a");
        assertThat(server.last().socket()).isSameAs(server.seen.get(0).socket());
    }

    @Test
    void aConnectionClosedWhileIdleIsNoFault() throws IOException {
        ApiClient client = server.client();
        Calls.one(client, "GET /a");
        server.last().socket().shutdownOutput();
        Transfer transfer = Calls.one(client, "POST /b");
        assertThat(transfer.status()).isEqualTo(200);
        assertThat(server.targets()).containsExactly("/a", "/b");
    }

    @Test
    void aReadIsRepeatedWithANoteWhenAReusedConnectionClosesUnderIt() {
        ApiClient client = server.client();
        Calls.one(client, "GET /a");
        server.handler = request -> {
            server.handler = next -> next.answer(200, "");
            request.reset();
        };
        Transfer transfer = Calls.one(client, "GET /b");
        assertThat(transfer.status()).isEqualTo(200);
        assertThat(transfer.detail()).contains("sent again");
    }

    @Test
    void anHttp10ServerGetsANewConnectionEachTime() {
        server.handler = request -> request.write("HTTP/1.0 200 OK\r\nContent-Length: 0\r\n\r\n");
        ApiClient client = server.client();
        Calls.one(client, "POST /a");
        Calls.one(client, "POST /a");
        assertThat(server.seen).extracting(Stub.Seen::socket).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void aDeadServerIsUnreachable() throws IOException {
        ApiClient client = server.client();
        assertThat(client.testConnection()).contains("answered 200");
        assertThat(client.reachable()).isTrue();
        server.die();
        assertThat(Calls.one(client, "GET /a").outcome()).isEqualTo(Outcome.UNREACHABLE);
        assertThat(client.reachable()).isFalse();
        assertThatThrownBy(client::testConnection)
                .isInstanceOf(UserError.class)
                .hasMessageStartingWith("cannot connect to 127.0.0.1:" + server.port());
    }

    @Test
    void cookiesDoNotLeakIntoOtherCases() {
        server.handler = request -> request.answer(200, "", "Set-Cookie: cart=1");
        ApiClient client = server.client();
        Calls.one(client, "GET /a");
        Calls.one(client, "GET /a");
        assertThat(server.last().header("Cookie")).isEmpty();
    }

    @Test
    void a429IsWaitedOutAndEveryRequestIsRecorded() {
        AtomicLong opensAt = new AtomicLong();
        server.handler = request -> {
            opensAt.compareAndSet(0, System.nanoTime() + 900_000_000);
            request.answer(System.nanoTime() - opensAt.get() < 0 ? 429 : 201, "", "Retry-After: 1");
        };
        assertThat(Calls.all(server.client(), "POST /a"))
                .extracting(Transfer::status)
                .containsExactly(429, 201);
    }

    @Test
    void anOperationThatAlwaysGives429IsNotWaitedForAgain() {
        server.handler = request -> request.answer(429, "", "Retry-After: 0");
        ApiClient client = server.client();
        assertThat(Calls.all(client, "GET /a")).hasSize(5);
        assertThat(Calls.all(client, "GET /a")).hasSize(1);
    }

    @Test
    void aLongLimitOnOneOperationDoesNotHoldUpTheOthers() {
        server.handler = request -> request.answer(request.target().equals("/a") ? 429 : 200, "", "Retry-After: 3600");
        ApiClient client = server.client();
        assertThat(Calls.one(client, "POST /a").status()).isEqualTo(429);
        assertThat(Calls.one(client, "GET /b").status()).isEqualTo(200);
        assertThat(Calls.one(client, "POST /a").detail()).contains("rate limit");
        assertThat(server.targets()).containsExactly("/a", "/b");
    }

    @Test
    void retryAfterMayBeADate() {
        Instant now = Instant.parse("2030-01-01T00:00:00Z");
        assertThat(Pacer.retryAfter("Tue, 01 Jan 2030 00:00:07 GMT", now)).contains(Duration.ofSeconds(7));
        assertThat(Pacer.retryAfter("soon", now)).isEmpty();
    }

    @Test
    void theRateLimitHoldsARequestBackUntilClosingEndsTheWait() {
        ApiClient client = limited(Duration.ofSeconds(10), 0.001);
        Calls.one(client, "GET /a");
        CompletableFuture<Transfer> held = CompletableFuture.supplyAsync(() -> Calls.one(client, "GET /b"));
        assertThatThrownBy(() -> held.get(200, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        client.close();
        assertThat(held.join().outcome()).isEqualTo(Outcome.UNSENDABLE);
        assertThat(server.targets()).containsExactly("/a");
    }
}
