package org.apipilot.ui.controls;

import java.nio.file.Path;
import java.util.Optional;

/** The system's file choosers. */
public interface FileDialogs {
    /** @param patterns such as {@code *.json}; none for any file */
    Optional<Path> open(String title, String... patterns);

    Optional<Path> save(String title, String fileName);

    /** A folder to write into. A chooser that knows only files asks for the name of a new one. */
    default Optional<Path> saveFolder(String title, String usualName) {
        return save(title, usualName);
    }
}
