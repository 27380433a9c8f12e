package org.apipilot.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.apipilot.common.Words;

/** Where the platform expects an application's files. The folders may not exist yet. */
public record Folders(Path settings, Path sessions, Path cache, Path logs) {
    /** For this user on this system. */
    public static Folders platform() {
        return of(System.getProperty("os.name"), System.getenv(), Path.of(System.getProperty("user.home")));
    }

    /** All below one folder, as {@code APIPILOT_HOME} asks. */
    public static Folders under(Path root) {
        return new Folders(
                root.resolve("settings"), root.resolve("sessions"), root.resolve("cache"), root.resolve("logs"));
    }

    /** A path in the sessions folder that no file has yet, named after the API and the time. */
    public Path newSession(String name) {
        return unusedFile(sessions, name, "");
    }

    static Path unusedFile(Path folder, String name, String suffix) {
        String words = String.join("-", Words.of(name)).replaceAll("[^a-z0-9-]", "");
        String stem = (words.isEmpty() ? "session" : words.substring(0, Math.min(40, words.length()))) + "-"
                + LocalDateTime.now(ZoneId.systemDefault())
                        .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT))
                + suffix;
        Path file = folder.resolve(stem + Session.EXTENSION);
        for (int copy = 2; Files.exists(file); copy++) {
            file = folder.resolve(stem + "-" + copy + Session.EXTENSION);
        }
        return file;
    }

    public static Folders of(String system, Map<String, String> environment, Path userHome) {
        BiFunction<String, Path, Path> variable = (name, fallback) ->
                environment.getOrDefault(name, "").isEmpty() ? fallback : Path.of(environment.getOrDefault(name, ""));
        if (!environment.getOrDefault("APIPILOT_HOME", "").isEmpty()) {
            return under(variable.apply("APIPILOT_HOME", userHome));
        }
        if (system.startsWith("Windows")) {
            Path local = variable.apply("LOCALAPPDATA", userHome.resolve("AppData/Local"))
                    .resolve("APIPilot");
            Path roaming = variable.apply("APPDATA", userHome.resolve("AppData/Roaming"))
                    .resolve("APIPilot");
            return new Folders(roaming, local.resolve("sessions"), local.resolve("cache"), local.resolve("logs"));
        }
        if (system.startsWith("Mac")) {
            Path support = userHome.resolve("Library/Application Support/APIPilot");
            return new Folders(
                    support,
                    support.resolve("sessions"),
                    userHome.resolve("Library/Caches/APIPilot"),
                    userHome.resolve("Library/Logs/APIPilot"));
        }
        Path home = variable.apply("HOME", userHome);
        return new Folders(
                variable.apply("XDG_CONFIG_HOME", home.resolve(".config")).resolve("apipilot"),
                variable.apply("XDG_DATA_HOME", home.resolve(".local/share")).resolve("apipilot/sessions"),
                variable.apply("XDG_CACHE_HOME", home.resolve(".cache")).resolve("apipilot"),
                variable.apply("XDG_STATE_HOME", home.resolve(".local/state")).resolve("apipilot"));
    }
}
