package org.apipilot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaselineTest {
    private static final String DOCUMENT = """
            {"openapi": "3.0.3", "info": {"title": "Tides", "version": "1"}, "paths": {
              "/tides": {"get": {"responses": {"200": {"description": ""}},
                "parameters": [{"name": "port", "in": "query", "required": true, "schema": {"type": "string"}}]}},
              "/winds": {"get": {"responses": {"200": {"description": ""}}}}}}""";

    @TempDir
    Path home;

    private Outcome run(String failing, Object... flags) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            boolean fails = failing.contains(exchange.getRequestURI().getPath() + " ");
            byte[] body = ("No table for " + exchange.getRequestURI().getPath().substring(1))
                    .getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(fails ? 500 : 200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        try {
            Path document = Files.writeString(home.resolve("tides.json"), DOCUMENT);
            String url = "http://127.0.0.1:" + server.getAddress().getPort();
            return Outcome.of(
                    home, "run", document, "--url", url, Outcome.NO_MODELS, "--max-requests", 12, List.of(flags));
        } finally {
            server.stop(0);
        }
    }

    @Test
    void onlyANewFindingFailsAndOneThatIsGoneIsListed() throws IOException {
        Path baseline = home.resolve("baseline.json");
        assertThat(run("/tides ", "--session", home.resolve("s")).status()).isOne();
        Outcome.of(home, "export", home.resolve("s"), "--format", "baseline", "--output", baseline);

        Outcome same = run("/tides ", "--baseline", baseline, "--seed", 9);
        assertThat(same.status()).isZero();
        assertThat(same.out()).contains("1 known").doesNotContain("no longer found");

        Outcome moved = run("/winds ", "--baseline", baseline);
        assertThat(moved.status()).isOne();
        assertThat(moved.out()).containsSubsequence("No table for winds", "no longer found", "GET /tides");
    }

    @Test
    void aCheckIsSwitchedOffOrMadeAWarningForChosenOperations() throws IOException {
        Outcome run =
                run("/tides /winds ", "--skip-check", "server_error=GET /tides", "--warn-on", "server_error=path:/w*");

        assertThat(run.status()).isZero();
        assertThat(run.out())
                .contains("Findings   0 errors", "1 warning")
                .doesNotContain("server_error 500 on GET /tides");
    }

    @Test
    void aFileThatIsNoBaselineOrARuleThatNamesNothingIsRefused() throws IOException {
        Path wrong = Files.writeString(home.resolve("wrong.json"), "{\"baseline\": [{\"id\": 1}]}");

        run("", "--baseline", wrong).assertRefused("wrong.json, entry 1: it needs an id");
        run("", "--baseline", home.resolve("absent.json")).assertRefused("absent.json");
        run("", "--skip-check", "server_eror").assertRefused("skip-check takes one of");
        run("", "--warn-on", "timeout=GET /none").assertRefused("matches no operation");
    }
}
