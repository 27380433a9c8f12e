package org.apipilot.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts another Java process on the tests' class path. */
public final class Jvm {
    private Jvm() {}

    public static List<String> command(Class<?> main, String... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(args));
        return command;
    }
}
