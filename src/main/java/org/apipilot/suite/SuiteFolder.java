package org.apipilot.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apipilot.common.Bytes;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.store.FileErrors;

/** Writes a suite into a folder. It replaces an earlier export there, and never a file that someone else wrote or changed. */
final class SuiteFolder {
    /** Lists the files of the last export, each after its digest. */
    private static final String MANIFEST = ".apipilot-export";

    private static final int DIGEST_LENGTH = 16;

    private SuiteFolder() {}

    static void replace(Path folder, Map<String, Bytes> files) {
        try {
            if (Files.exists(folder) && !Files.isDirectory(folder)) {
                throw new UserError(folder + " is a file, and a suite needs a folder");
            }
            Map<Path, String> earlier = earlier(folder);
            Set<Path> affected = new TreeSet<>(earlier.keySet());
            files.keySet().forEach(name -> affected.add(folder.resolve(name).normalize()));
            for (Path file : affected) {
                if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                        && !(Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                                && digest(Bytes.of(Files.readAllBytes(file))).equals(earlier.get(file)))) {
                    throw new UserError(
                            file + (earlier.containsKey(file) ? " was changed since it was exported" : " is in the way")
                                    + ", so nothing was written: choose an empty folder, or move that file");
                }
            }
            for (Path file : earlier.keySet()) {
                Files.deleteIfExists(file);
            }
            // The list goes first, so that an export which fails halfway can be replaced.
            write(
                    folder.resolve(MANIFEST),
                    Bytes.of(files.entrySet().stream()
                            .map(file -> digest(file.getValue()) + " " + file.getKey() + "\n")
                            .collect(Collectors.joining())));
            for (Map.Entry<String, Bytes> file : files.entrySet()) {
                write(folder.resolve(file.getKey()), file.getValue());
            }
        } catch (IOException e) {
            throw FileErrors.cannot("write the suite to", folder, e);
        }
    }

    private static Map<Path, String> earlier(Path folder) throws IOException {
        Path manifest = folder.resolve(MANIFEST);
        Map<Path, String> digests = new HashMap<>();
        if (Files.isRegularFile(manifest)) {
            Bytes.of(Files.readAllBytes(manifest))
                    .text()
                    .lines()
                    .filter(line -> line.matches("\\p{XDigit}+ [\\w.][\\w./-]*"))
                    .map(line -> line.split(" "))
                    .filter(entry -> !entry[1].contains(".."))
                    .forEach(entry -> digests.put(folder.resolve(entry[1]).normalize(), entry[0]));
        }
        return digests;
    }

    private static void write(Path file, Bytes content) throws IOException {
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        Files.deleteIfExists(file);
        Files.write(file, content.toArray());
    }

    /** Line ends do not count, since Git may change them. */
    private static String digest(Bytes content) {
        return Words.digest(content.text().replace("\r\n", "\n"), DIGEST_LENGTH);
    }
}
