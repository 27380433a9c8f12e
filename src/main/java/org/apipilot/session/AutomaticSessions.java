package org.apipilot.session;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.Stream;

/** Where a headless run keeps its session when it is given no place. Only the latest few stay. */
public final class AutomaticSessions {
    public static final int KEPT = 10;

    private final Path folder;

    public AutomaticSessions(Folders folders) {
        folder = folders.sessions().resolve("automatic");
    }

    /** A path for a new session. The process id in it keeps runs that start in the same second apart. */
    public Path next(String name) {
        return Folders.unusedFile(folder, name, "-" + ProcessHandle.current().pid());
    }

    /** Deletes all but the latest sessions, sparing any that is open. */
    public void prune() {
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> file.toString().endsWith(Session.EXTENSION))
                    .sorted(Comparator.comparingLong(
                                    (Path file) -> file.toFile().lastModified())
                            .reversed())
                    .skip(KEPT)
                    .filter(AutomaticSessions::unused)
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            // The next run tries again.
        }
    }

    private static boolean unused(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            return channel.tryLock() != null;
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }
}
