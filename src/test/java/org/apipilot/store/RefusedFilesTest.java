package org.apipilot.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.event.Event;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefusedFilesTest {
    private static final String RAN = "apipilot.test.code-ran";

    /** Leaves a mark if H2 ever loads it. */
    public static final class Tripwire implements org.h2.api.Trigger {
        @Override
        public void init(Connection connection, String schema, String trigger, String table, boolean before, int type) {
            System.setProperty(RAN, "yes");
        }

        @Override
        public void fire(Connection connection, Object[] oldRow, Object[] newRow) {}
    }

    private Path path;

    @BeforeEach
    void writeSession(@TempDir Path folder) {
        path = folder.resolve("shop.apipilot");
        try (SessionFile file = SessionFile.create(path, Json.object(), Samples.SETUP)) {
            Samples.everyEvent().forEach(file::accept);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CREATE TRIGGER t BEFORE SELECT ON fact CALL 'org.apipilot.store.RefusedFilesTest$Tripwire'",
                "CREATE ALIAS a FOR 'java.lang.System.gc'",
                "CREATE VIEW v AS SELECT 1",
                "ALTER TABLE fact ADD extra INTEGER DEFAULT ABS(RAND())"
            })
    void aFileThatCouldRunCodeIsNotOpened(String definition) throws Exception {
        execute(definition);
        System.clearProperty(RAN);

        assertRefused("could run code");
        assertThat(System.getProperty(RAN)).isNull();
    }

    @Test
    void aNewerFormatIsNamed() throws Exception {
        execute("UPDATE \"flyway_schema_history\" SET \"version\" = '7' WHERE \"version\" = '1'");

        assertRefused("newer APIPilot (session format 7");
    }

    @Test
    void anotherKindOfFileIsNotASession() throws IOException {
        Files.writeString(path, "openapi: 3.0.0");
        assertRefused("not an APIPilot session");

        Files.writeString(path, "");
        assertRefused("not an APIPilot session");
    }

    @Test
    void aFileCutShortIsDamaged() throws IOException {
        Files.write(path, Arrays.copyOf(Files.readAllBytes(path), 9_000));

        assertRefused("damaged");
    }

    @Test
    void aRowThatCannotBeReadIsDamage() throws Exception {
        execute("UPDATE fact SET content = '{' WHERE kind = 'edge'");

        assertRefused("damaged");
    }

    @Test
    void aFileInUseIsLeftToItsUser() {
        try (SessionFile first = SessionFile.open(path, true)) {
            assertThatThrownBy(() -> SessionFile.open(path, true))
                    .isInstanceOf(UserError.class)
                    .hasMessageContaining("in use");

            first.accept(new Event.Warned("still writing"));
        }
        try (SessionFile again = SessionFile.open(path, false)) {
            assertThat(again.snapshot().warnings()).contains("still writing");
        }
    }

    @Test
    void neitherReadingNorCreatingChangesAnExistingFile() throws IOException {
        byte[] before = Files.readAllBytes(path);

        try (SessionFile file = SessionFile.open(path, false)) {
            file.accept(new Event.Exchanged(Samples.exchange(2, "GET /pets", 200)));
        }
        assertThatThrownBy(() -> SessionFile.create(path, Json.object(), Samples.SETUP))
                .hasMessageContaining("never overwritten");

        assertThat(path).hasBinaryContent(before);
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:h2:" + ExactPath.databaseName(path));
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private void assertRefused(String message) throws IOException {
        byte[] before = Files.readAllBytes(path);
        assertThatThrownBy(() -> SessionFile.open(path, true))
                .isInstanceOf(UserError.class)
                .hasMessageContaining(message);
        assertThat(path).hasBinaryContent(before);
    }
}
