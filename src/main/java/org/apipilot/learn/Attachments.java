package org.apipilot.learn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apipilot.common.UserError;
import org.apipilot.traffic.Upload;

/**
 * Finds the files that a recording names but does not hold.
 *
 * @param folder the recording's
 * @param anywhere whether a path may lead out of the folder. A curl line's may, as it would in curl; a HAR or a collection
 *     may come from somebody else, and must not be able to upload this machine's files
 */
record Attachments(Path folder, boolean anywhere) {
    Optional<Upload> find(String path, String mediaType) {
        return locate(path).flatMap(file -> {
            try {
                Upload read = Upload.read(file);
                return Optional.of(mediaType.isEmpty() ? read : new Upload(read.fileName(), mediaType, read.content()));
            } catch (UserError e) {
                return Optional.empty();
            }
        });
    }

    String whyMissing(String path) {
        return locate(path).isPresent()
                ? "its file " + name(path) + " cannot be read, or is larger than " + Upload.LIMIT
                : "the recording lacks the content of " + name(path) + "; put that file in " + folder;
    }

    private Optional<Path> locate(String path) {
        for (String candidate : List.of(path.replace('\\', '/'), name(path))) {
            try {
                Path file = folder.resolve(candidate).toRealPath();
                boolean hidden = file.startsWith(folder.toRealPath())
                        && folder.toRealPath().relativize(file).toString().matches("(.*[/\\\\])?\\..*");
                if (Files.isRegularFile(file) && (anywhere || (file.startsWith(folder.toRealPath()) && !hidden))) {
                    return Optional.of(file);
                }
            } catch (IOException | InvalidPathException e) {
                // Not there under this spelling.
            }
        }
        return Optional.empty();
    }

    private static String name(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }
}
