package org.apipilot.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.cli.CommandLines;
import org.apipilot.common.Words;
import org.apipilot.demo.DemoFault;
import org.apipilot.demo.DemoServer;
import org.apipilot.report.Format;
import org.apipilot.session.Session;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The suite of one run on the demo, with every usual fault on but the lost update. */
class DemoSuiteTest {
    private static final Set<DemoFault> RECORDED = DemoFault.usual().stream()
            .filter(fault -> fault != DemoFault.NEW_TITLE_NOT_SAVED)
            .collect(Collectors.toSet());

    @TempDir
    static Path home;

    private static CompiledSuite suite;
    private static int causes;

    @BeforeAll
    static void export() throws IOException {
        CommandLines.run(
                home,
                "run",
                "--demo",
                "--faults",
                RECORDED.stream().map(Words::label).sorted().collect(Collectors.joining(",")),
                "--llm",
                "off",
                "--ablate",
                "embeddings",
                "--max-iterations",
                "2",
                "--session",
                home.resolve("demo"));
        try (Session session = Session.inspect(home.resolve("demo"))) {
            session.export(Format.REST_ASSURED, home.resolve("suite"));
            causes = session.results().causes().size();
        }
        suite = new CompiledSuite(home.resolve("suite"));
    }

    @AfterAll
    static void close() throws IOException {
        suite.close();
    }

    @Test
    void passesTwiceOnAFreshServerAndLeavesNothing() throws Exception {
        try (DemoServer server = DemoServer.start(0, RECORDED)) {
            String before = read(server, "/projects") + read(server, "/users");

            assertThat(run(server, false)).isEqualTo(new CompiledSuite.Outcome(17, Map.of()));
            assertThat(run(server, false)).isEqualTo(new CompiledSuite.Outcome(17, Map.of()));

            assertThat(read(server, "/projects") + read(server, "/users")).isEqualTo(before);
        }
    }

    @Test
    void failsWhereAnUpdateIsLost() {
        try (DemoServer server = DemoServer.start(0, DemoFault.usual())) {
            assertThat(run(server, false).failures()).containsOnlyKeys("PATCH /projects/{id}/issues/{issue_iid}");
        }
    }

    @Test
    void eachCauseHasATestThatFailsUntilItIsMended() {
        try (DemoServer faulty = DemoServer.start(0, RECORDED);
                DemoServer mended = DemoServer.start(0, Set.of())) {
            assertThat(run(faulty, true).failures()).hasSize(causes).hasSizeGreaterThan(10);
            // The document leaves the priorities out, whichever faults are on.
            assertThat(run(mended, true).failures().keySet()).allMatch(title -> title.contains("priority"));
        }
    }

    @Test
    void holdsNoCredential() throws IOException {
        try (Stream<Path> files = Files.walk(home.resolve("suite/src"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file)
                            .content()
                            .doesNotContain(token(DemoServer.headers()).substring("Bearer ".length())));
        }
    }

    private static CompiledSuite.Outcome run(DemoServer server, boolean findings) {
        return suite.run(
                findings,
                Map.of(
                        "baseUrl", server.url(),
                        "APIPILOT_AUTHORIZATION", token(DemoServer.headers()),
                        "APIPILOT_OTHER_AUTHORIZATION", token(DemoServer.otherHeaders())));
    }

    private static String token(List<String> headers) {
        return headers.get(0).substring("Authorization: ".length());
    }

    private static String read(DemoServer server, String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(server.url() + path))
                .header("Authorization", token(DemoServer.headers()))
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
