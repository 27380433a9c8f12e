package org.apipilot.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.apipilot.event.Event;
import org.apipilot.event.Snapshot;
import org.apipilot.traffic.Exchange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationTest {
    record Grown(
            String kept,
            String text,
            List<String> list,
            Map<String, Long> map,
            @Nullable List<String> optional,
            int count) {}

    private Path path;

    @BeforeEach
    void copyFirstFormat(@TempDir Path folder) throws IOException {
        path = folder.resolve("old.apipilot");
        try (InputStream stored = getClass().getResourceAsStream("/org/apipilot/session/format-1.apipilot")) {
            Files.copy(stored, path);
        }
    }

    @Test
    void readingLeavesAnOlderFileAsItWas() throws IOException {
        byte[] before = Files.readAllBytes(path);

        try (SessionFile file = SessionFile.open(path, false)) {
            file.accept(new Event.Warned("kept in memory"));
            assertThat(file.find(1)).isPresent();
        }

        assertThat(path).hasBinaryContent(before);
    }

    @Test
    void writingRaisesTheFormatAndLosesNothing() throws SQLException {
        Snapshot before;
        Exchange first;
        try (SessionFile file = SessionFile.open(path, false)) {
            before = file.snapshot();
            first = file.find(1).orElseThrow();
        }
        assertThat(format()).isEqualTo(1);

        try (SessionFile file = SessionFile.open(path, true)) {
            file.accept(new Event.Exchanged(Samples.exchange(2, "GET /pets", 200)));
        }

        assertThat(format()).isEqualTo(Database.FORMAT).isGreaterThan(1);
        try (SessionFile file = SessionFile.open(path, false)) {
            assertThat(file.snapshot())
                    .usingRecursiveComparison()
                    .ignoringFields("memory", "statuses", "coverageCurve", "requests")
                    .withEqualsForType(JsonNode::equals, JsonNode.class)
                    .isEqualTo(before);
            assertThat(file.find(1)).contains(first);
            assertThat(file.find(2)).isPresent();
        }
    }

    @Test
    void membersThatAnOlderFileLacksAreEmpty() {
        Grown read = Codec.value("{\"kept\": \"a\"}".getBytes(StandardCharsets.UTF_8), Grown.class);

        assertThat(read).isEqualTo(new Grown("a", "", List.of(), Map.of(), null, 0));
    }

    private int format() throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection("jdbc:h2:" + ExactPath.databaseName(path) + ";ACCESS_MODE_DATA=r");
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SELECT MAX(\"version\") FROM \"flyway_schema_history\"")) {
            rows.next();
            return rows.getInt(1);
        }
    }
}
