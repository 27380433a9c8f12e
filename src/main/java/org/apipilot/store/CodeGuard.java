package org.apipilot.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.tx.VersionedValueType;
import org.h2.mvstore.type.DataType;
import org.h2.mvstore.type.LongDataType;
import org.h2.result.RowFactory;
import org.h2.result.SearchRow;
import org.h2.value.CompareMode;
import org.h2.value.TypeInfo;
import org.h2.value.VersionedValue;

/**
 * Refuses a file that could run code. As H2 opens a database it executes every definition in it, which compiles aliases,
 * loads triggers and connects linked tables. So the definitions are first read as plain data, below the SQL engine.
 */
final class CodeGuard {
    private static final String DEFINITIONS = "table.0";
    private static final int DEFINITION_COLUMNS = 4;
    private static final int SQL_COLUMN = 3;

    /** Enough for tables, keys and indexes. No word here can start an expression. */
    private static final Set<String> HARMLESS_WORDS = Set.of(
            "ADD",
            "ADMIN",
            "ALTER",
            "BIGINT",
            "BINARY",
            "BOOLEAN",
            "CACHED",
            "CHARACTER",
            "CONSTRAINT",
            "CREATE",
            "CREATE_BUILD",
            "EXISTS",
            "FIRST",
            "HASH",
            "IF",
            "INDEX",
            "INTEGER",
            "KEY",
            "NOCHECK",
            "NOT",
            "NULL",
            "NULLS",
            "ON",
            "PRIMARY",
            "RETENTION_TIME",
            "SALT",
            "SELECTIVITY",
            "SET",
            "TABLE",
            "TIMESTAMP",
            "UNIQUE",
            "USER",
            "VARYING");

    private static final Pattern TOKEN = Pattern.compile(
            "\\G(?:[\\s(),.]+|\"\\w*\"|'\\p{XDigit}*'|\\d+\\b|DEFAULT CURRENT_TIMESTAMP NOT NULL|(\\w+))");

    private CodeGuard() {}

    static void check(Path file, Path content) {
        try (MVStore store = new MVStore.Builder()
                .fileName(ExactPath.storeName(content))
                .readOnly()
                .open()) {
            if (!store.hasMap(DEFINITIONS)) {
                throw new UserError(file + " is damaged or not an APIPilot session");
            }
            for (String sql : definitions(store)) {
                if (!harmless(sql)) {
                    throw new UserError(file
                            + " was not opened: it holds a definition that APIPilot never writes and that could run code: "
                            + Words.clip(sql, 60));
                }
            }
        }
    }

    private static List<String> definitions(MVStore store) {
        TypeInfo[] columns = {TypeInfo.TYPE_INTEGER, TypeInfo.TYPE_INTEGER, TypeInfo.TYPE_INTEGER, TypeInfo.TYPE_VARCHAR
        };
        DataType<SearchRow> rows = RowFactory.getDefaultRowFactory()
                .createRowFactory(
                        null, CompareMode.getInstance(null, 0), null, null, null, columns, DEFINITION_COLUMNS, false)
                .getRowDataType();
        MVMap<Long, VersionedValue<SearchRow>> table = store.openMap(
                DEFINITIONS,
                new MVMap.Builder<Long, VersionedValue<SearchRow>>()
                        .keyType(LongDataType.INSTANCE)
                        .valueType(new VersionedValueType<>(rows)));
        // A row has two values while a transaction is open on it, and recovery may choose either.
        return table.values().stream()
                .flatMap(row -> Stream.of(row.getCurrentValue(), row.getCommittedValue()))
                .filter(Objects::nonNull)
                .map(row -> row.getValue(SQL_COLUMN).getString())
                .toList();
    }

    private static boolean harmless(String sql) {
        Matcher token = TOKEN.matcher(sql);
        int read = 0;
        while (token.find() && (token.group(1) == null || HARMLESS_WORDS.contains(token.group(1)))) {
            read = token.end();
        }
        return read == sql.length();
    }
}
