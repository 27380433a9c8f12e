package org.apipilot.ui.shell;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.apipilot.ui.controls.FileDialogs;
import org.jspecify.annotations.Nullable;

/** The platform's file choosers, each starting where the last one ended. */
public final class SystemFileDialogs implements FileDialogs {
    private final Window owner;
    private @Nullable File folder;

    public SystemFileDialogs(Window owner) {
        this.owner = owner;
    }

    @Override
    public Optional<Path> open(String title, String... patterns) {
        FileChooser chooser = chooser(title);
        if (patterns.length > 0) {
            chooser.getExtensionFilters()
                    .addAll(
                            new FileChooser.ExtensionFilter(String.join(", ", patterns), patterns),
                            new FileChooser.ExtensionFilter("All files", "*"));
        }
        return chosen(chooser.showOpenDialog(owner));
    }

    @Override
    public Optional<Path> save(String title, String fileName) {
        FileChooser chooser = chooser(title);
        chooser.setInitialFileName(fileName);
        return chosen(chooser.showSaveDialog(owner));
    }

    @Override
    public Optional<Path> saveFolder(String title, String usualName) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(folder != null && folder.isDirectory() ? folder : null);
        return chosen(chooser.showDialog(owner));
    }

    private FileChooser chooser(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(folder != null && folder.isDirectory() ? folder : null);
        return chooser;
    }

    private Optional<Path> chosen(@Nullable File file) {
        if (file != null) {
            folder = file.getParentFile();
        }
        return Optional.ofNullable(file).map(File::toPath);
    }
}
