package org.apipilot.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.event.Event;
import org.apipilot.event.Snapshot;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.ExchangeLog;
import org.jspecify.annotations.Nullable;

/** A session's file. Events are folded at once and written in batches. Safe for any thread. */
public final class SessionFile implements ExchangeLog, AutoCloseable {
    private static final Duration BATCH_INTERVAL = Duration.ofMillis(250);

    /** The sender waits once the file is this far behind, which bounds both the heap and what a crash can lose. */
    private static final long MAX_LAG_NANOS = Duration.ofMillis(900).toNanos();

    private static final long MAX_UNSAVED_BYTES = 16L << 20;
    private static final long RECENT_BYTES = 8L << 20;
    private static final int BYTES_BESIDES_BODIES = 1_500;
    private static final int BLOCKS_PER_TURN = 200;

    private final Path path;
    private final boolean writable;
    private final FileThread thread;
    private final Fold fold = new Fold();
    private final Lru<Long, Exchange> recent = new Lru<>(RECENT_BYTES, SessionFile::weight);

    private final List<Exchange> unsaved = new ArrayList<>();
    private long unsavedBytes;
    private long unsavedSince;

    /** When the oldest exchange of the batch being written came; null between batches. */
    private @Nullable Long writingSince;

    private JsonNode document = Json.missing();
    private @Nullable Tables tables;
    private volatile @Nullable UserError failure;

    private SessionFile(Path path, boolean writable) {
        this.path = path;
        this.writable = writable;
        thread = new FileThread(path);
    }

    /** Returns before the database has started, which takes a second; events queue meanwhile. */
    public static SessionFile create(Path path, JsonNode document, Setup setup) {
        Path draft = Database.reserve(path);
        SessionFile file = new SessionFile(path, true);
        file.document = document;
        file.fold.set(setup);
        List<Facts.Change> first = file.fold.takeUnsaved();
        file.thread.start(() -> {
            try {
                file.tables = Tables.create(draft, path, document, first);
            } catch (IOException | RuntimeException e) {
                file.failure = Database.explain(path, e, true);
            }
        });
        file.thread.repeat(file::write, BATCH_INTERVAL);
        return file;
    }

    /** @param writable if not, the file stays untouched and events are kept only in memory */
    public static SessionFile open(Path path, boolean writable) {
        SessionFile file = new SessionFile(path, writable);
        try {
            file.document = file.thread.read(file::load);
        } catch (UserError e) {
            file.release();
            throw e;
        }
        file.thread.repeat(file::write, BATCH_INTERVAL);
        return file;
    }

    /** All is read before the file is opened for writing, so that one which is refused stays as it was. */
    private JsonNode load() throws IOException {
        Tables reading = Tables.forReading(path);
        tables = reading;
        reading.readInto(fold);
        fold.setup();
        JsonNode stored = reading.document();
        if (writable) {
            if (!Files.isWritable(path)) {
                throw new UserError(path + " is read-only: open a copy");
            }
            reading.close();
            tables = Tables.forWriting(path);
        }
        return stored;
    }

    public Path path() {
        return path;
    }

    public JsonNode document() {
        return document;
    }

    public Setup setup() {
        return fold.setup();
    }

    public void set(Setup setup) {
        fold.set(setup);
    }

    /** Drops the pool and the session's own resources, which mean nothing on another server. */
    public void forgetServer() {
        fold.forgetServer();
    }

    public Snapshot snapshot() {
        return fold.snapshot();
    }

    /** Waits only for a journal entry, and while the file is far behind. */
    public void accept(Event event) {
        if (!(event instanceof Event.Exchanged exchanged)) {
            fold.accept(event);
            if (event instanceof Event.WriteBegun) {
                thread.await(this::write);
                throwFailure();
            }
        } else if (queue(exchanged)) {
            thread.await(this::write);
        }
    }

    private synchronized boolean queue(Event.Exchanged event) {
        Exchange exchange = event.exchange();
        long now = System.nanoTime();
        recent.put(exchange.id(), exchange);
        fold.accept(event);
        if (unsaved.isEmpty()) {
            unsavedSince = now;
        }
        unsaved.add(exchange);
        unsavedBytes += weight(exchange);
        return unsavedBytes > MAX_UNSAVED_BYTES
                || now - (writingSince == null ? unsavedSince : writingSince) > MAX_LAG_NANOS;
    }

    private void write() {
        List<Facts.Change> facts;
        List<Exchange> exchanges;
        synchronized (this) {
            facts = fold.takeUnsaved();
            exchanges = List.copyOf(unsaved);
            writingSince = unsaved.isEmpty() ? null : unsavedSince;
            unsaved.clear();
            unsavedBytes = 0;
        }
        if (!facts.isEmpty() || !exchanges.isEmpty()) {
            change(open -> open.write(facts, exchanges));
        }
        synchronized (this) {
            writingSince = null;
        }
    }

    /** After one failure nothing more is written, so the file keeps its last whole batch. */
    private void change(Consumer<Tables> change) {
        if (writable && failure == null) {
            try {
                change.accept(tables());
            } catch (RuntimeException | OutOfMemoryError e) {
                failure = Database.explain(path, e, true);
            }
        }
    }

    /** Returns once all events so far are on disk. */
    public void sync() {
        thread.await(() -> {
            write();
            change(Tables::sync);
        });
        throwFailure();
    }

    /** Why the file can no longer be written, if that has happened. */
    public Optional<UserError> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public Optional<Exchange> find(long id) {
        return recent.find(id)
                .or(() -> failure != null
                        ? Optional.empty()
                        : thread.read(() -> {
                            Optional<Exchange> stored = tables().traffic()
                                    .find(id)
                                    .or(() -> current().find(id));
                            return stored.map(exchange -> recent.put(id, exchange));
                        }));
    }

    public TrafficPage page(TrafficFilter filter, long offset, int limit) {
        boolean counting = true;
        while (counting) {
            counting = thread.read(() -> tables().traffic().count(filter, BLOCKS_PER_TURN));
        }
        return thread.read(() -> current().page(filter, offset, limit));
    }

    /** Visits the exchanges so far, oldest first, on the caller's thread. */
    public void forEach(Consumer<Exchange> visitor) {
        IntStream.range(0, thread.read(() -> current().blocks()))
                .forEach(block ->
                        thread.read(() -> tables().traffic().exchanges(block)).forEach(visitor));
    }

    private TrafficTables current() {
        write();
        return tables().traffic();
    }

    private Tables tables() {
        throwFailure();
        return Objects.requireNonNull(tables);
    }

    private void throwFailure() {
        UserError failed = failure;
        if (failed != null) {
            throw failed;
        }
    }

    private static int weight(Exchange exchange) {
        return BYTES_BESIDES_BODIES
                + exchange.transfer().requestBody().size()
                + exchange.transfer().responseBody().size();
    }

    /** Throws if the last events cannot be written, unless {@link #failure} had told of that before. */
    @Override
    public void close() {
        try {
            if (failure == null) {
                sync();
            }
        } finally {
            release();
        }
    }

    private void release() {
        try {
            thread.await(() -> Optional.ofNullable(tables).ifPresent(Tables::close));
        } catch (UserError e) {
            // All that could be written is on disk by now, and H2 lets go of the file even when closing fails.
            failure = Objects.requireNonNullElse(failure, e);
        } finally {
            thread.end();
        }
    }
}
