package org.apipilot.store;

import java.nio.file.Path;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;

/**
 * Lets H2 keep a database at exactly the path that the user gave. Left alone, H2 would append {@code .mv.db}, and read
 * whatever follows a semicolon as settings. Public only because H2 makes instances by reflection.
 */
public final class ExactPath extends FilePathWrapper {
    private static final String SCHEME = "apipilot";
    private static final String END = "%end";
    private static final String H2_SUFFIX = ".mv.db";

    static {
        FilePath.register(new ExactPath());
    }

    /** The name for a JDBC URL. */
    static String databaseName(Path file) {
        return SCHEME + ":"
                + file.toAbsolutePath().toString().replace("%", "%25").replace(";", "%3B") + END;
    }

    /** The name for H2's storage layer. */
    static String storeName(Path file) {
        return databaseName(file) + H2_SUFFIX;
    }

    @Override
    public String getScheme() {
        return SCHEME;
    }

    @Override
    protected FilePath unwrap(String name) {
        String escaped = name.substring(getPrefix().length());
        boolean database = escaped.endsWith(END + H2_SUFFIX);
        String path = database ? escaped.substring(0, escaped.lastIndexOf(END)) : escaped.replace(END, "");
        return FilePath.get(path.replace("%3B", ";").replace("%25", "%"));
    }

    @Override
    public FilePath toRealPath() {
        return this;
    }
}
