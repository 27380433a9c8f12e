package org.apipilot.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apipilot.traffic.Exchange;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/** An open file's tables. Used by the file's own thread alone. */
final class Tables implements AutoCloseable {
    private final Handle handle;
    private final @Nullable Path copy;
    private final TrafficTables traffic;
    private long syncedAt = System.nanoTime();

    private Tables(Handle handle, @Nullable Path copy) {
        this.copy = copy;
        this.handle = handle;
        try {
            traffic = new TrafficTables(handle);
        } catch (RuntimeException e) {
            handle.close();
            throw e;
        }
    }

    static Tables create(Path draft, Path file, JsonNode document, List<Facts.Change> facts) throws IOException {
        return new Tables(
                Database.create(draft, file, handle -> {
                    handle.execute("INSERT INTO document VALUES (?)", (Object) Codec.deflate(Codec.json(document)));
                    write(handle, facts);
                }),
                null);
    }

    /** After a crash this reads a recovered copy, so that the file itself is not changed. */
    static Tables forReading(Path file) throws IOException {
        Database.requireH2File(file);
        if (!Recovery.needed(file)) {
            return new Tables(Database.openForReading(file, file), null);
        }
        Path copy = Recovery.copy(file);
        try {
            return new Tables(Database.openForReading(file, copy), copy);
        } catch (RuntimeException e) {
            Files.delete(copy);
            throw e;
        }
    }

    static Tables forWriting(Path file) {
        if (Recovery.needed(file)) {
            Recovery.apply(file);
        }
        return new Tables(Database.openForWriting(file), null);
    }

    TrafficTables traffic() {
        return traffic;
    }

    JsonNode document() {
        byte[] deflated = handle.createQuery("SELECT content FROM document")
                .map((row, context) -> row.getBytes(1))
                .one();
        return Codec.value(Codec.inflate(deflated), JsonNode.class);
    }

    void readInto(Fold fold) {
        handle.createQuery("SELECT id, kind, name, content FROM fact ORDER BY id")
                .reduceResultSet(fold, (into, row, context) -> {
                    into.load(row.getLong(1), row.getString(2), row.getString(3), row.getString(4));
                    return into;
                });
    }

    /** One transaction, so that the tallies always agree with the traffic, handed to the operating system at once. */
    void write(List<Facts.Change> facts, List<Exchange> exchanges) {
        handle.useTransaction(transaction -> {
            traffic.append(exchanges);
            write(transaction, facts);
        });
        if (System.nanoTime() - syncedAt > Database.RETENTION.toNanos() / 3) {
            sync();
        } else {
            handle.execute("CHECKPOINT");
        }
    }

    /** Waits for the disk itself, so that what is written outlasts a power cut too. */
    void sync() {
        handle.execute("CHECKPOINT SYNC");
        syncedAt = System.nanoTime();
    }

    private static void write(Handle handle, List<Facts.Change> facts) {
        try (PreparedBatch merges = handle.prepareBatch("MERGE INTO fact KEY (id) VALUES (?, ?, ?, ?)");
                PreparedBatch deletions = handle.prepareBatch("DELETE FROM fact WHERE id = ?")) {
            for (Facts.Change fact : facts) {
                Object value = fact.value();
                if (value == null) {
                    deletions.add(fact.id());
                } else {
                    merges.add(
                            fact.id(), fact.kind(), fact.name(), new String(Codec.json(value), StandardCharsets.UTF_8));
                }
            }
            merges.execute();
            deletions.execute();
        }
    }

    @Override
    public void close() {
        try {
            handle.close();
        } finally {
            Optional.ofNullable(copy).ifPresent(path -> path.toFile().delete());
        }
    }
}
