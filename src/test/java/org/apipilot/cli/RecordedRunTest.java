package org.apipilot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Schema;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.demo.DemoFault;
import org.apipilot.demo.DemoServer;
import org.apipilot.report.Format;
import org.apipilot.session.Session;
import org.apipilot.store.SessionFile;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One run against a demo server, and all that can be done with its session afterwards. */
class RecordedRunTest {
    private static final String HEADER = DemoServer.headers().get(0);

    @TempDir
    static Path home;

    private static Path session;
    private static Outcome run;
    private static JsonNode report;

    @BeforeAll
    static void record() throws IOException {
        session = home.resolve("my session");
        try (DemoServer server = DemoServer.start(0)) {
            run = Outcome.of(
                    home,
                    "run",
                    server.url() + "/openapi.yaml",
                    "--url",
                    server.url(),
                    "-H",
                    HEADER,
                    Outcome.NO_MODELS,
                    "--session",
                    session,
                    "--report-dir",
                    home.resolve("reports"));
        }
        report = Json.parse(Files.readString(home.resolve("reports/report.json")));
    }

    private static String finding(String check, String operation) {
        return Json.elements(report.path("findings")).stream()
                .filter(finding -> finding.path("check").asText().equals(check)
                        && finding.path("operation").asText().equals(operation))
                .map(finding -> finding.path("id").asText())
                .findFirst()
                .orElseThrow();
    }

    @Test
    void findingsExitOneWithASummaryAndThreeReports() throws IOException {
        Schema schema = Schema.of(Json.parse(Files.readString(Path.of("docs/report.schema.json"))));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .contains(
                        "Coverage   " + report.at("/summary/covered") + " of ",
                        "Claims by origin",
                        report.at("/findings/0/id").asText())
                .doesNotContain("\033");
        assertThat(run.err()).contains("validate").doesNotContain("\r\033");
        assertThat(home.resolve("reports").toFile().list())
                .containsExactlyInAnyOrder("report.json", "junit.xml", "report.html");
        assertThat(new SchemaValidator().response(schema, report)).isEmpty();
    }

    @Test
    void theSessionGivesTheSameReportWithNoServer() {
        assertThat(Json.parse(
                        Outcome.of(home, "export", session, "--format", "json").out()))
                .isEqualTo(report);
    }

    @Test
    void noWorkflowOfTheDemoIsLeftOutOfAnExport() {
        assertThat(Outcome.of(home, "export", session, "--format", "arazzo").err())
                .isEmpty();
        assertThat(Outcome.of(home, "export", session, "--format", "postman").err())
                .isEmpty();
    }

    @Test
    void aSuiteNeedsAFolder() {
        Outcome.of(home, "export", session, "--format", "rest-assured").assertRefused("--output");
    }

    @Test
    void theTokenIsInNoFileNoExportAndNoOutput() throws IOException {
        String token = HEADER.substring(HEADER.lastIndexOf(' ') + 1);
        StringBuilder everything = new StringBuilder(run.out() + run.err());
        for (Format format :
                Stream.of(Format.values()).filter(one -> !one.folder()).toList()) {
            Outcome export = Outcome.of(home, "export", session, "--format", Words.label(format));
            assertThat(export.status()).isZero();
            everything.append(export.out());
        }
        // The file is compressed, so all that it holds is read out as well.
        try (SessionFile file = SessionFile.open(session, false)) {
            everything.append(file.document()).append(file.setup()).append(file.snapshot());
            file.forEach(everything::append);
        }
        try (Stream<Path> files = Files.walk(home)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                everything.append(Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }

        assertThat(everything.indexOf("Bearer " + Transfer.MASK)).isPositive();
        assertThat(everything.indexOf(token)).isNegative();
    }

    @Test
    void aFindingTurnsToFixedWhenItsFaultIsSwitchedOff() {
        String id = finding("response_schema", "GET /projects/{id}/repository/commits/{sha}");
        try (DemoServer faulty = DemoServer.start(0);
                DemoServer mended = DemoServer.start(
                        0,
                        EnumSet.complementOf(
                                EnumSet.of(DemoFault.STATS_ARE_TEXT, DemoFault.DISTANT_PAGE_KILLS_SERVER)))) {
            Outcome before = Outcome.of(home, "replay", session, id, "--url", faulty.url(), "-H", HEADER);
            Outcome after = Outcome.of(home, "replay", session, id, "--url", mended.url(), "-H", HEADER);
            Outcome loggedOut = Outcome.of(home, "replay", session, id, "--url", mended.url());

            assertThat(before.out()).startsWith("still failing " + id);
            assertThat(after.out()).startsWith("fixed         " + id);
            assertThat(loggedOut.out()).startsWith("could not run " + id);
            assertThat(List.of(before.status(), after.status(), loggedOut.status()))
                    .containsExactly(1, 0, 2);
        }
    }

    @Test
    void theWholeSessionReplaysOnAFreshServerAndStaysUntouched() throws IOException {
        byte[] before = Files.readAllBytes(session);
        try (DemoServer mended = DemoServer.start(0, Set.of())) {
            Outcome replay = Outcome.of(home, "replay", session, "--url", mended.url(), "-H", HEADER);

            assertThat(replay.out())
                    .contains(
                            report.at("/summary/workflowsSucceeded") + " succeeded, 0 failed",
                            " fixed, 0 could not run");
            assertThat(Json.elements(report.path("findings")))
                    .filteredOn(finding -> finding.path("severity").asText().equals("error"))
                    .isNotEmpty()
                    .allSatisfy(finding -> assertThat(replay.out())
                            .contains("fixed         " + finding.path("id").asText()));
            assertThat(replay.status()).isZero();
        }
        assertThat(session).hasBinaryContent(before);
    }

    @Test
    void aReplayObeysTheWriteMode() {
        try (DemoServer server = DemoServer.start(0)) {
            Outcome replay = Outcome.of(
                    home,
                    "replay",
                    session,
                    finding("created_not_found", "GET /users/{username}"),
                    "--url",
                    server.url(),
                    "-H",
                    HEADER,
                    "--writes",
                    "none");

            assertThat(replay.out()).startsWith("could not run");
            assertThat(replay.status()).isEqualTo(2);
        }
    }

    @Test
    void aMistypedUrlLeavesAResumedSessionAsItWas() throws IOException {
        Path copy = Files.copy(session, home.resolve("mistyped"));

        Outcome.of(home, "run", "--resume", "--session", copy, "--url", "htp://127.0.0.1")
                .assertRefused("URL");

        assertThat(Json.parse(
                        Outcome.of(home, "export", copy, "--format", "json").out()))
                .isEqualTo(report);
    }

    @Test
    void aFinishedRunIsResumedWithAFreshBudget() throws IOException {
        Path copy = Files.copy(session, home.resolve("copy"));
        try (DemoServer server = DemoServer.start(0)) {
            Outcome resumed = Outcome.of(
                    home,
                    "run",
                    "--resume",
                    "--session",
                    copy,
                    "--url",
                    server.url(),
                    "-H",
                    HEADER,
                    "--max-requests",
                    50,
                    "--exhaust");

            assertThat(resumed.status()).isEqualTo(1);
        }
        assertThat(Session.read(copy).snapshot().requests()
                        - report.at("/summary/requests").asLong())
                .isBetween(25L, 60L);
    }
}
