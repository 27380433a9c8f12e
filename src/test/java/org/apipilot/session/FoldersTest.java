package org.apipilot.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
    private static final Path HOME = Path.of("home");

    @Test
    void eachPlatformHasItsOwnPlaces() {
        assertThat(Folders.of("Linux", Map.of("XDG_CONFIG_HOME", "config", "XDG_DATA_HOME", ""), HOME))
                .isEqualTo(new Folders(
                        Path.of("config/apipilot"),
                        HOME.resolve(".local/share/apipilot/sessions"),
                        HOME.resolve(".cache/apipilot"),
                        HOME.resolve(".local/state/apipilot")));
        assertThat(Folders.of("Mac OS X", Map.of(), HOME).logs()).isEqualTo(HOME.resolve("Library/Logs/APIPilot"));
        assertThat(Folders.of("Windows 11", Map.of("LOCALAPPDATA", "local"), HOME)
                        .sessions())
                .isEqualTo(Path.of("local/APIPilot/sessions"));
        assertThat(Folders.of("Linux", Map.of("APIPILOT_HOME", "here"), HOME))
                .isEqualTo(Folders.under(Path.of("here")));
    }

    @Test
    void aDocumentsTitleCannotSteerTheFileName() {
        Folders folders = Folders.under(HOME);

        assertThat(folders.newSession("../../Pet Store")).hasParentRaw(folders.sessions());
        assertThat(folders.newSession("../../Pet Store").getFileName().toString())
                .matches("pet-store-\\d{8}-\\d{6}\\.apipilot");
    }

    @Test
    void onlyOldAutomaticSessionsArePruned(@TempDir Path home) throws IOException {
        Folders folders = Folders.under(home);
        AutomaticSessions automatic = new AutomaticSessions(folders);
        Files.createDirectories(automatic.next("run").getParent());
        Path testersOwn =
                Files.setLastModifiedTime(Files.createFile(folders.newSession("mine")), FileTime.fromMillis(0));
        List<Path> runs = new ArrayList<>();
        for (int run = 0; run < AutomaticSessions.KEPT + 2; run++) {
            runs.add(Files.setLastModifiedTime(
                    Files.createFile(automatic.next("run")), FileTime.fromMillis(10_000L * run)));
        }

        automatic.prune();

        assertThat(runs.stream().filter(Files::exists)).isEqualTo(runs.subList(2, runs.size()));
        assertThat(testersOwn).exists();
    }
}
