package org.apipilot.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apipilot.cli.CommandLines;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Finding;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Status;
import org.apipilot.report.Format;
import org.apipilot.store.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files that this test reads were written by version 1.0.0, and are never written again. */
class FormatOneTest {
    @Test
    void aDemoRunOfTheFirstFormatOpensWholeAndGoesOn(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("demo.apipilot");
        try (InputStream stored = FormatOneTest.class.getResourceAsStream("format-1-demo.apipilot")) {
            Files.copy(stored, file);
        }
        try (Session session = Session.inspect(file)) {
            Snapshot snapshot = session.snapshot();
            assertThat(snapshot.edges())
                    .hasSize(94)
                    .filteredOn(edge -> edge.status().proved())
                    .hasSize(35);
            assertThat(snapshot.findings())
                    .extracting(Finding::id)
                    .containsExactlyInAnyOrder("b8c862a7", "1c6c4923", "9f6908a4", "b95cfad3", "81b3259a");
            assertThat(session.results().successfulRuns()).hasSize(17);
            assertThat(snapshot.requests()).isEqualTo(598);
        }

        assertThat(CommandLines.run(
                        folder, "run", "--resume", "--session", file, "--max-requests", "60", "--ablate", "embeddings"))
                .isOne();

        try (Session session = Session.inspect(file)) {
            assertThat(session.snapshot().requests()).isGreaterThan(598);
            assertThat(session.snapshot().findings()).extracting(Finding::id).contains("b8c862a7", "81b3259a");
            assertThat(session.snapshot().warnings()).noneMatch(warning -> warning.startsWith("Could not complete"));
            assertThat(session.exchange(1).orElseThrow().operation()).isEqualTo("POST /projects");
        }
    }

    @Test
    void aSessionOfTheFirstFormatStillOpens(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("old.apipilot");
        try (InputStream stored = FormatOneTest.class.getResourceAsStream("format-1.apipilot")) {
            Files.copy(stored, file);
        }

        try (Session session = Session.open(file, true)) {
            Snapshot snapshot = session.snapshot();
            assertThat(session.connected()).isFalse();
            assertThat(session.api().operations()).hasSize(3);
            assertThat(session.settings()).isEqualTo(Samples.SETUP.settings());
            assertThat(snapshot.edges().get(0).note()).isEqualTo("yes");
            assertThat(snapshot.claims())
                    .extracting(Claim::words, Claim::decision, Claim::status, Claim::note)
                    .containsExactly(
                            tuple("a pet's `id` → `/pets/{id}`", Decision.ACCEPTED, Status.VALIDATED, "yes"),
                            tuple("`POST /pets` comes before `GET /pets`", Decision.ACCEPTED, Status.REJECTED, ""));
            assertThat(snapshot.edges())
                    .extracting(Edge::claim)
                    .isEqualTo(snapshot.claims().stream().map(Claim::id).toList());
            assertThat(snapshot.findings()).extracting(Finding::id).containsExactly("3fa9c1");
            assertThat(List.of(
                            snapshot.phantoms(),
                            snapshot.modelCalls(),
                            snapshot.lessons(),
                            snapshot.pool(),
                            snapshot.resources(),
                            snapshot.generators()))
                    .allMatch(kept -> kept.size() == 1);
            assertThat(session.exchange(1)
                            .orElseThrow()
                            .transfer()
                            .responseBody()
                            .toArray())
                    .containsExactly(0, -1, -2);
            for (Format format : Format.values()) {
                session.export(format, folder.resolve(format.fileName()));
                assertThat(folder.resolve(format.fileName() + (format.folder() ? "/pom.xml" : "")))
                        .isNotEmptyFile();
            }
        }
    }
}
