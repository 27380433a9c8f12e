package org.apipilot.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.h2.mvstore.MVStore;

/**
 * Brings back the last batches of a file that was not closed. H2's own quick recovery follows hints from chunk to chunk,
 * and once space is being reused it can settle for a version many commits old. Its full scan finds the newest.
 */
final class Recovery {
    private Recovery() {}

    /** Throws if the file is in use. */
    static boolean needed(Path file) {
        try (MVStore store = builder(file).readOnly().open()) {
            return !store.getStoreHeader().containsKey("clean");
        }
    }

    /** Points the file's header at its newest whole version. Reads no table, and so runs nothing from the file. */
    static void apply(Path file) {
        builder(file).recoveryMode().autoCommitDisabled().open().close();
    }

    /** A recovered copy, for the caller to delete. */
    static Path copy(Path file) throws IOException {
        Path copy = Files.createTempFile("apipilot-", ".recovered");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                Files.copy(file, out);
            }
            apply(copy);
            return copy;
        } catch (IOException | RuntimeException e) {
            Files.delete(copy);
            throw e;
        }
    }

    private static MVStore.Builder builder(Path file) {
        return new MVStore.Builder().fileName(ExactPath.storeName(file));
    }
}
