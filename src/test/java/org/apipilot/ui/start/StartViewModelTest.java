package org.apipilot.ui.start;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apipilot.event.Phase;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.RecentSessions;
import org.apipilot.session.Setting;
import org.apipilot.settings.Settings;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartViewModelTest {
    @TempDir
    Path folder;

    private Desk desk;
    private StartViewModel start;

    @BeforeEach
    void open() {
        desk = new Desk(folder);
        start = new StartViewModel(desk.folders(), Settings.Models.NO_LLM, desk.background());
    }

    @AfterEach
    void close() {
        desk.close();
    }

    @Test
    void aSessionIsKnownByItsContentWhateverItsName() throws IOException {
        Workspace recorded = desk.demoAt(Phase.LOAD);
        recorded.close();
        Path renamed = Files.move(recorded.session().file(), folder.resolve("nightly.yaml"));
        start.open(renamed);
        desk.await(() -> start.workspace().getValue().isPresent());
        start.close(() -> {});
        desk.await(() -> start.busy().getValue().isEmpty());
        assertThat(start.recent.get()).extracting(RecentSessions.Entry::file).containsExactly(renamed);
    }

    @Test
    void aProjectFileFillsTheSetUpForm() throws IOException {
        start.open(Files.writeString(folder.resolve(ProjectFile.NAME), "spec: api.yaml\nseed: 7\n"));
        desk.await(() -> start.settingUp().get().isPresent());
        assertThat(start.settingUp().get().orElseThrow().text(Setting.SEED)).hasValue("7");
    }

    @Test
    void aMissingFileAndADamagedSessionEachGiveOneLine() throws IOException {
        start.open(folder.resolve("gone.yaml"));
        desk.await(() -> !desk.notice().isEmpty());
        assertThat(desk.notice()).contains("gone.yaml", "no such file");

        start.open(Files.writeString(folder.resolve("torn.apipilot"), "not a database"));
        desk.await(() -> desk.notice().contains("torn.apipilot"));
        assertThat(desk.notice()).doesNotContain("\n", "Exception");
        assertThat(start.busy().getValue()).isEmpty();
        assertThat(start.workspace().getValue()).isEmpty();
    }
}
