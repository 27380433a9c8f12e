package org.apipilot.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.event.Event;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Status;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CrashTest {
    /** Writes until it is killed or cannot go on, and prints each exchange id up to which all was confirmed. */
    static final class Recorder {
        private Recorder() {}

        public static void main(String[] args) {
            Path path = Path.of(args[0]);
            Random random = new Random(1);
            try (SessionFile file = Files.exists(path)
                    ? SessionFile.open(path, true)
                    : SessionFile.create(path, Json.object(), Samples.SETUP)) {
                for (long id = file.snapshot().requests() + 1; ; id++) {
                    byte[] noise = new byte[200];
                    random.nextBytes(noise);
                    file.accept(new Event.Exchanged(Samples.exchange(
                            id,
                            Call.to("GET /pets"),
                            "http://shop.test/pets",
                            Transfer.Outcome.ANSWERED,
                            200,
                            Bytes.of(noise))));
                    if (id % 200 == 0) {
                        confirm(file, id);
                        System.out.println(id);
                    }
                }
            } catch (UserError e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @TempDir
    Path folder;

    @Test
    void aKilledSessionOpensWithEveryConfirmedDecision() throws Exception {
        Path path = folder.resolve("s");
        Random moments = new Random(7);
        for (int kill = 0; kill < 4; kill++) {
            Process recorder = new ProcessBuilder(Jvm.command(Recorder.class, path.toString())).start();
            List<String> confirmed = new ArrayList<>();
            try (BufferedReader lines = recorder.inputReader(StandardCharsets.UTF_8)) {
                confirmed.add(lines.readLine());
                assertThatThrownBy(() -> SessionFile.open(path, false)).hasMessageContaining("in use");
                Thread.sleep(moments.nextInt(400));
                recorder.toHandle().destroyForcibly();
                confirmed.addAll(lines.lines().toList());
            } finally {
                recorder.destroyForcibly().waitFor();
            }
            assertWhole(path, Long.parseLong(confirmed.get(confirmed.size() - 1)));
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsToldInOneLineAndKeepsWhatWasWritten() throws Exception {
        Path path = folder.resolve("s");
        List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 2000 && exec \"$@\"", "sh"));
        command.addAll(Jvm.command(Recorder.class, path.toString()));

        Process recorder = new ProcessBuilder(command).redirectErrorStream(true).start();
        List<String> lines =
                recorder.inputReader(StandardCharsets.UTF_8).lines().toList();

        assertThat(recorder.waitFor()).isZero();
        assertThat(lines.get(lines.size() - 1)).startsWith("cannot write the session " + path);
        assertWhole(path, Long.parseLong(lines.get(lines.size() - 2)));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aCrashLosesNothingOnceSpaceIsBeingReused() throws Exception {
        Path path = folder.resolve("s");
        Random sizes = new Random(3);
        try (SessionFile file = SessionFile.create(path, Json.object(), Samples.SETUP)) {
            for (int id = 1; id <= 100; id++) {
                if (id == 60) {
                    Thread.sleep(Database.RETENTION.toMillis());
                }
                byte[] noise = new byte[sizes.nextInt(60_000)];
                sizes.nextBytes(noise);
                file.accept(new Event.Remembered(
                        "replaced", TextNode.valueOf(Bytes.of(noise).base64())));
                file.accept(new Event.Exchanged(Samples.exchange(id, "GET /pets", 200)));
                confirm(file, id);
                if (id > 60) {
                    assertWhole(Files.copy(path, folder.resolve("crashed"), StandardCopyOption.REPLACE_EXISTING), id);
                }
            }
        }
    }

    private static void confirm(SessionFile file, long id) {
        Edge edge = Samples.edge(Samples.EDGE, Origin.STRUCTURE, "", Status.CANDIDATE);
        file.accept(
                new Event.EdgeChanged(edge.with(new Edge.Review(Decision.REJECTED, Long.toString(id), Samples.TIME))));
        file.sync();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void trafficReachesTheFileWithoutBeingAskedTo() throws Exception {
        Path path = folder.resolve("s");
        try (SessionFile file = SessionFile.create(path, Json.object(), Samples.SETUP)) {
            file.accept(new Event.Exchanged(Samples.exchange(1, "GET /pets", 200)));
            Thread.sleep(1_000);
            // However slow the machine, this waits until the exchange of a second ago is written.
            file.accept(new Event.Exchanged(Samples.exchange(2, "GET /pets", 200)));

            try (SessionFile asAfterACrash = SessionFile.open(Files.copy(path, folder.resolve("copy")), false)) {
                assertThat(asAfterACrash.find(1)).isPresent();
            }
        }
    }

    private static void assertWhole(Path path, long confirmed) {
        try (SessionFile file = SessionFile.open(path, false)) {
            Snapshot snapshot = file.snapshot();
            assertThat(Long.parseLong(snapshot.edges().get(0).note())).isGreaterThanOrEqualTo(confirmed);
            assertThat(snapshot.requests())
                    .isGreaterThanOrEqualTo(confirmed)
                    .isEqualTo(file.page(TrafficFilter.ALL, 0, 0).total());
            assertThat(file.find(snapshot.requests())).isPresent();
        }
    }
}
