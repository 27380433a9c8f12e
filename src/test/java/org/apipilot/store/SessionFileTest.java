package org.apipilot.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.event.Event;
import org.apipilot.event.Snapshot;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionFileTest {
    private static final JsonNode DOCUMENT = Json.parse("{\"openapi\":\"3.1.0\"}");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"plain", "a b;INIT=DROP ALL OBJECTS %3B%end.mv.db"})
    void reopensWithAllThatWasInItAtExactlyThePathGiven(String name) throws IOException {
        Path path = folder.resolve(name);
        Snapshot written;
        try (SessionFile file = SessionFile.create(path, DOCUMENT, Samples.SETUP)) {
            Samples.everyEvent().forEach(file::accept);
            written = file.snapshot();
        }

        try (SessionFile file = SessionFile.open(path, true)) {
            assertThat(file.snapshot())
                    .usingRecursiveComparison()
                    .ignoringFields("memory")
                    .withEqualsForType(JsonNode::equals, JsonNode.class)
                    .isEqualTo(written);
            assertThat(file.snapshot().memory().toString())
                    .isEqualTo(written.memory().toString());
            assertThat(file.document()).isEqualTo(DOCUMENT);
            assertThat(file.setup()).isEqualTo(Samples.SETUP);
            assertThat(Samples.everyEvent())
                    .contains(new Event.Exchanged(file.find(1).orElseThrow()));
        }
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactly(path);
        }
    }

    @Test
    void goesOnWhereItLeftOff() {
        Path path = folder.resolve("s");
        try (SessionFile file = SessionFile.create(path, DOCUMENT, Samples.SETUP)) {
            Samples.everyEvent().forEach(file::accept);
        }
        try (SessionFile file = SessionFile.open(path, true)) {
            file.accept(new Event.Exchanged(Samples.exchange(2, "POST /pets", 201)));
            file.accept(new Event.ObstacleChanged("GET /pets/{id}", null));
            file.accept(new Event.Warned("again"));
        }

        try (SessionFile file = SessionFile.open(path, false)) {
            assertThat(file.snapshot().statuses()).isEqualTo(Map.of("POST /pets", Map.of(201, 2L)));
            assertThat(file.snapshot().obstacles()).isEmpty();
            assertThat(file.snapshot().warnings()).containsExactly("careful", "again");
            assertThat(file.page(TrafficFilter.ALL, 0, 9).rows())
                    .extracting(TrafficRow::id)
                    .containsExactly(1L, 2L);
        }
    }

    @Test
    void pagesAndFiltersTrafficAcrossBlocks() {
        try (SessionFile file = SessionFile.create(folder.resolve("s"), DOCUMENT, Samples.SETUP)) {
            for (int id = 1; id <= 6_000; id++) {
                file.accept(new Event.Exchanged(
                        Samples.exchange(id, id % 2 == 0 ? "GET /pets" : "PUT /pets", id % 100 == 0 ? 500 : 200)));
            }
            TrafficFilter errors = new TrafficFilter("GET /pets", Set.of(5), Set.of(Exchange.Purpose.WORKFLOW), "");

            assertThat(file.page(TrafficFilter.ALL, 254, 4).rows())
                    .extracting(TrafficRow::id)
                    .containsExactly(255L, 256L, 257L, 258L);
            assertThat(file.page(errors, 1, 3).rows())
                    .extracting(TrafficRow::id)
                    .containsExactly(200L, 300L, 400L);
            assertThat(file.page(new TrafficFilter("", Set.of(), Set.of(), "put /PETS/599"), 0, 0)
                            .total())
                    .isEqualTo(6);
            assertThat(file.find(1)).contains(Samples.exchange(1, "PUT /pets", 200));
            assertThat(file.find(6_001)).isEmpty();

            file.accept(new Event.Exchanged(Samples.exchange(6_001, "GET /pets", 503)));
            assertThat(file.page(errors, 0, 0).total()).isEqualTo(61);
        }
    }

    @Test
    void anInterruptedReaderDoesNotCloseTheFile() {
        try (SessionFile file = SessionFile.create(folder.resolve("s"), DOCUMENT, Samples.SETUP)) {
            file.accept(new Event.Exchanged(Samples.exchange(1, "GET /pets", 200)));
            Thread.currentThread().interrupt();
            file.sync();

            assertThat(file.page(TrafficFilter.ALL, 0, 1).total()).isEqualTo(1);
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
