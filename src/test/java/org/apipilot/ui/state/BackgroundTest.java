package org.apipilot.ui.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apipilot.common.UserError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundTest {
    @TempDir
    Path folder;

    @Test
    void aUsersErrorBecomesASentence() {
        try (Desk desk = new Desk(folder)) {
            desk.background()
                    .perform(
                            () -> {
                                throw new CompletionException(new UserError("the disk is full"));
                            },
                            "done");
            desk.await(() -> !desk.notice().isEmpty());
            assertThat(desk.notice()).isEqualTo("The disk is full");
        }
    }

    @Test
    void anUnexpectedFailureIsLoggedWithoutItsMessage() {
        Path log = folder.resolve("logs/window.log");
        String shown = new Failures(log).explain(new IllegalStateException("Bearer s3cret"));
        assertThat(shown).contains("IllegalStateException", log.toString()).doesNotContain("s3cret", "\n");
        assertThat(log).content().contains("BackgroundTest").doesNotContain("s3cret");
    }

    @Test
    void ofTheRequestsMadeWhileOneIsUnderWayOnlyTheLastIsComputed() {
        try (Desk desk = new Desk(folder)) {
            Derived<Integer> derived = new Derived<>(desk.background(), 0);
            List<Integer> computed = new CopyOnWriteArrayList<>();
            IntStream.rangeClosed(1, 5)
                    .forEach(n -> derived.compute(() -> {
                        computed.add(n);
                        return n;
                    }));
            desk.await(() -> derived.get() == 5);
            assertThat(computed).containsExactly(1, 5);
        }
    }

    @Test
    void preferencesSurviveALaunchAndADamagedFile() throws IOException {
        Path file = folder.resolve("settings/window.properties");
        Preferences first = new Preferences(file);
        first.dark().set(true);
        first.put("divider.x", 0.4);
        assertThat(first.save()).isTrue();
        Preferences second = new Preferences(file);
        assertThat(second.dark().get()).isTrue();
        assertThat(second.number("divider.x", 0)).isEqualTo(0.4);

        Files.writeString(file, "divider.x=\\u12");
        assertThat(new Preferences(file).number("divider.x", 0.5)).isEqualTo(0.5);
    }
}
