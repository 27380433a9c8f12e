package org.apipilot.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.flywaydb.core.Flyway;
import org.h2.api.ErrorCode;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** Creates, checks and opens a session's H2 file, and puts its failures into words. */
final class Database {
    /** The number of the last migration. */
    static final int FORMAT = 2;

    /**
     * How soon H2 may reuse the space of replaced rows. Its default of 45 s lets a slow run's file swell; a shorter time
     * is safe from power cuts as long as the file is synced well within it.
     */
    static final Duration RETENTION = Duration.ofSeconds(5);

    private static final String H2_MAGIC = "H:2,";

    /** We close the file ourselves, after Ctrl-C has been handled, and H2 is to put no other file beside it. */
    private static final String OPTIONS = ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;COMPRESS=TRUE;ANALYZE_AUTO=0";

    private Database() {}

    /** Makes sure that a new file can be made, and returns the draft beside it in which {@link #create} builds it. */
    static Path reserve(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new UserError(file + " exists already, and a session is never overwritten");
        }
        try {
            Path folder = Files.createDirectories(
                    Objects.requireNonNull(file.toAbsolutePath().getParent()));
            Path draft = Files.createTempFile(folder, ".apipilot-", ".draft");
            draft.toFile().deleteOnExit();
            return draft;
        } catch (IOException e) {
            throw FileErrors.cannot("create the session", file, e);
        }
    }

    /** The file gets its name only once it is whole, so a crash never leaves one that cannot be opened. */
    static Handle create(Path draft, Path file, Consumer<Handle> firstContent) throws IOException {
        try {
            try (Handle handle = connect(draft, "")) {
                migrate(draft);
                handle.useTransaction(firstContent::accept);
                handle.execute("CHECKPOINT SYNC");
            }
            Files.move(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
        return openForWriting(file);
    }

    static void requireH2File(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new UserError("there is no session file " + file);
        }
        try (InputStream start = Files.newInputStream(file)) {
            if (!new String(start.readNBytes(H2_MAGIC.length()), StandardCharsets.US_ASCII).equals(H2_MAGIC)) {
                throw new UserError(file + " is damaged or not an APIPilot session");
            }
        }
    }

    /**
     * Checks a session and opens it so that nothing can change it.
     *
     * @param content the file itself, or its recovered copy
     */
    static Handle openForReading(Path file, Path content) {
        CodeGuard.check(file, content);
        Handle handle = connect(content, ";IFEXISTS=TRUE;ACCESS_MODE_DATA=r");
        try {
            int format = format(handle);
            if (format > FORMAT) {
                throw new UserError(file + " was written by a newer APIPilot (session format " + format
                        + "; this one reads up to " + FORMAT + ")");
            }
            return handle;
        } catch (RuntimeException e) {
            handle.close();
            throw e;
        }
    }

    /** Only for a file that was just made or checked. One of an older format is first brought up to this one. */
    static Handle openForWriting(Path file) {
        // The open handle keeps the file locked while it is migrated.
        Handle handle = connect(file, ";IFEXISTS=TRUE;RETENTION_TIME=" + RETENTION.toMillis());
        try {
            if (format(handle) < FORMAT) {
                migrate(file);
                handle.execute("CHECKPOINT SYNC");
            }
            return handle;
        } catch (RuntimeException e) {
            handle.close();
            throw e;
        }
    }

    private static int format(Handle handle) {
        return handle.createQuery("SELECT MAX(CAST(\"version\" AS INTEGER)) FROM \"flyway_schema_history\"")
                .mapTo(int.class)
                .one();
    }

    private static void migrate(Path file) {
        Flyway.configure(Database.class.getClassLoader())
                .dataSource(source(file, ""))
                .locations("classpath:org/apipilot/store/migrations")
                .loggers("slf4j")
                .load()
                .migrate();
    }

    private static Handle connect(Path file, String options) {
        return Jdbi.open(source(file, options));
    }

    private static JdbcDataSource source(Path file, String options) {
        JdbcDataSource source = new JdbcDataSource();
        source.setURL("jdbc:h2:" + ExactPath.databaseName(file) + OPTIONS + options);
        return source;
    }

    static UserError explain(Path file, Throwable failure, boolean writing) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            root = cause;
            int code = cause instanceof MVStoreException store
                    ? store.getErrorCode()
                    : cause instanceof SQLException sql ? sql.getErrorCode() : 0;
            if (cause instanceof UserError known) {
                return known;
            }
            if (code == DataUtils.ERROR_FILE_LOCKED || code == ErrorCode.DATABASE_ALREADY_OPEN_1) {
                return new UserError(file + " is in use by another window or run", failure);
            }
            if (code == DataUtils.ERROR_UNSUPPORTED_FORMAT) {
                return new UserError(file + " was written by a newer APIPilot, or by another version of H2", failure);
            }
        }
        if (root instanceof IOException io && (writing || io instanceof FileSystemException)) {
            return FileErrors.cannot(writing ? "write the session" : "read the session", file, io);
        }
        return writing
                ? new UserError(
                        "cannot write the session " + file + ": " + Words.clip(String.valueOf(root.getMessage()), 160),
                        failure)
                : new UserError(file + " is damaged or not an APIPilot session", failure);
    }
}
