package org.apipilot.ui.setup;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.common.Words;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.Setting;
import org.apipilot.settings.Settings;

/** Settings as typed, in the spelling of the command line and the project file. A blank one keeps its default. */
final class SettingTexts {
    private final Map<Setting, StringProperty> texts = new EnumMap<>(Setting.class);

    /** A setting that repeats has one value on each line. */
    StringProperty of(Setting setting) {
        return texts.computeIfAbsent(setting, unused -> new SimpleStringProperty(""));
    }

    List<String> lines(Setting setting) {
        return of(setting)
                .get()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    void toggle(Setting setting, String line) {
        List<String> lines = new ArrayList<>(lines(setting));
        if (!lines.remove(line)) {
            lines.add(line);
        }
        of(setting).set(String.join("\n", lines));
    }

    void fill(ProjectFile project) {
        for (Setting setting : Setting.values()) {
            of(setting).set(String.join("\n", in(project, setting)));
        }
    }

    static List<String> in(ProjectFile project, Setting setting) {
        if (!setting.kind().repeats()) {
            return project.text(setting).stream().toList();
        }
        Settings settings = project.applyTo(Settings.of("", ""));
        return switch (setting) {
            case ALLOW -> settings.safety().allow();
            case MAY_USE -> settings.safety().mayUse();
            case INCLUDE -> settings.safety().include();
            case EXCLUDE -> settings.safety().exclude();
            case FAIL_ON -> settings.failOn().stream().map(Words::label).toList();
            case ABLATE ->
                settings.ablations().stream()
                        .map(part -> part == Settings.Ablation.ANY_2XX_VALIDATES
                                ? "any-2xx"
                                : Words.label(part).substring("no_".length()))
                        .toList();
            default -> project.texts(setting);
        };
    }

    /** What is typed now, which any thread may then read. */
    ProjectFile freeze() {
        ProjectFile project = ProjectFile.EMPTY;
        for (Setting setting : Setting.values()) {
            if (!lines(setting).isEmpty()) {
                project = project.with(setting, lines(setting));
            }
        }
        return project;
    }
}
