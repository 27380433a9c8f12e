package org.apipilot.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.apipilot.common.UserError;
import org.apipilot.finding.Check;
import org.apipilot.http.Connection;
import org.apipilot.settings.CheckRule;
import org.apipilot.settings.Policy;
import org.apipilot.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectFileTest {
    private static final Settings BASE = Settings.of("", "");

    @TempDir
    Path folder;

    private ProjectFile read(String text) throws IOException {
        return ProjectFile.read(Files.writeString(folder.resolve(ProjectFile.NAME), text));
    }

    @Test
    void whatTheWindowSavesIsWhatARunReads() {
        Settings settings = new Settings(
                folder.resolve("api/shop.yaml").toString(),
                "http://shop.test/v1",
                new Settings.Budget(Duration.ofMillis(1_500), 900, 4, true),
                -3,
                new Settings.Safety(
                        Settings.Writes.ANY, List.of("POST /reset"), List.of("tag:a,b", "* /x"), List.of("DELETE")),
                2,
                7,
                new Settings.Models(Settings.Models.OFF, "http://ollama.test", "embedder", true),
                new Settings.Wire(Duration.ofSeconds(3), 1_000, 100 / 60.0),
                Set.of(Settings.Ablation.ANY_2XX_VALIDATES, Settings.Ablation.NO_STRUCTURE),
                Set.of(Check.VALID_REFUSED),
                8,
                new Policy(
                        List.of(new CheckRule(Check.CONTENT_TYPE, "GET /a=b")),
                        List.of(new CheckRule(Check.TIMEOUT, "")),
                        folder.resolve("known.json").toString(),
                        null));
        Path file = folder.resolve(ProjectFile.NAME);

        ProjectFile.of(
                        settings,
                        folder.resolve("auth.yaml"),
                        new Connection(null, null, null, true, "http://me:secret@proxy.test:3128"))
                .write(file);

        ProjectFile read = ProjectFile.read(file);
        assertThat(read.applyTo(BASE)).isEqualTo(settings);
        assertThat(read.authFile()).contains(folder.resolve("auth.yaml"));
        assertThat(read.connection()).isEqualTo(new Connection(null, null, null, true, "http://proxy.test:3128"));
        assertThat(file).content().contains("spec: api/shop.yaml").doesNotContain("secret");
    }

    @Test
    void aRepeatedKeyIsRefusedSinceItWouldDropAnExclusion() {
        assertThatThrownBy(() -> read("exclude: [tag:admin]\nseed: 1\nexclude: [DELETE]"))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("exclude");
    }

    @Test
    void aFlagOverridesOneSettingAndLeavesTheRest() throws IOException {
        Settings settings = read("seed: 5\nmax-time: 1h30m\nllm: off\nexclude: tag:admin")
                .with(Setting.SEED, List.of("9"))
                .applyTo(BASE.withWorkers(4));

        assertThat(settings.seed()).isEqualTo(9);
        assertThat(settings.workers()).isEqualTo(4);
        assertThat(settings.budget().maxTime()).isEqualTo(Duration.ofMinutes(90));
        assertThat(settings.models().llm()).isEqualTo("off");
        assertThat(settings.safety().exclude()).containsExactly("tag:admin");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max-tme: 60s        | there is no setting 'max-tme'
            max-time: soon      | max-time takes a time such as
            max-time: 0s        | max-time takes a time such as
            max-requests: -1    | max-requests takes a whole number from 1 up
            rate-limit: 100     | rate-limit takes a rate
            writes: all         | writes takes one of none, own, any
            fail-on: [nonsense] | fail-on takes one of server_error
            seed: [1, 2]        | seed takes one value
            - a list            | it must hold settings
            """)
    void aMistakeIsNamedWithItsFile(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(UserError.class)
                .hasMessageContainingAll(ProjectFile.NAME, message);
    }
}
