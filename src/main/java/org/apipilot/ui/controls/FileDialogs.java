package org.apipilot.ui.controls;

import java.nio.file.Path;
import java.util.Optional;

/** The system's file choosers. */
public interface FileDialogs {
    /** @param patterns such as {@code *.json}; none for any file */
    Optional<Path> open(String title, String... patterns);

    Optional<Path> save(String title, String fileName);
}
