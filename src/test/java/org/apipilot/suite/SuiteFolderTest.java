package org.apipilot.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apipilot.common.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuiteFolderTest {
    private static final Map<String, Bytes> FIRST =
            Map.of("pom.xml", Bytes.of("one"), "src/OldTest.java", Bytes.of("old"));
    private static final Map<String, Bytes> SECOND =
            Map.of("pom.xml", Bytes.of("two"), "src/NewTest.java", Bytes.of("new"));

    @TempDir
    Path folder;

    @Test
    void replacesAnEarlierExportAndKeepsWhatTheTeamAdded() throws IOException {
        SuiteFolder.replace(folder, FIRST);
        Files.writeString(folder.resolve("src/OwnTest.java"), "ours");

        SuiteFolder.replace(folder, SECOND);

        assertThat(folder.resolve("pom.xml")).hasContent("two");
        assertThat(folder.resolve("src/OldTest.java")).doesNotExist();
        assertThat(folder.resolve("src/OwnTest.java")).hasContent("ours");
    }

    @Test
    void writesNothingOverAnEditedTest() throws IOException {
        SuiteFolder.replace(folder, FIRST);
        Files.writeString(folder.resolve("src/OldTest.java"), "improved");

        assertThatThrownBy(() -> SuiteFolder.replace(folder, SECOND)).hasMessageContaining("OldTest.java was changed");

        assertThat(folder.resolve("pom.xml")).hasContent("one");
        assertThat(folder.resolve("src/OldTest.java")).hasContent("improved");
    }

    @Test
    void writesNothingIntoAnotherProject() throws IOException {
        Files.writeString(folder.resolve("pom.xml"), "theirs");

        assertThatThrownBy(() -> SuiteFolder.replace(folder, FIRST)).hasMessageContaining("pom.xml is in the way");
        assertThatThrownBy(() -> SuiteFolder.replace(folder.resolve("pom.xml"), FIRST))
                .hasMessageContaining("needs a folder");

        assertThat(folder.resolve("pom.xml")).hasContent("theirs");
        assertThat(folder.resolve("src")).doesNotExist();
    }
}
