package org.apipilot.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;

/** Starts the product through its launcher, as a user would, with all its files kept in one new folder. */
final class Product {
    static final Path ROOT = Path.of(System.getProperty("apipilot.root", "")).toAbsolutePath();
    static final Path LAUNCHER = ROOT.resolve("apipilot");

    private final Path folder;

    /** Works in {@code target/bench/NAME}, emptied first. */
    Product(String name) throws IOException {
        folder = folder(name);
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
        Files.createDirectories(folder);
    }

    static Path folder(String name) {
        return ROOT.resolve("target/bench").resolve(name);
    }

    Path folder() {
        return folder;
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    JsonNode read(String name) throws IOException {
        return Json.MAPPER.readTree(folder.resolve(name).toFile());
    }

    /** Runs to the end; findings are no failure. */
    void run(String javaOptions, List<String> arguments) throws IOException, InterruptedException {
        await(command(javaOptions, arguments)
                .redirectOutput(folder.resolve("stdout.log").toFile())
                .start());
    }

    /** Runs to the end, and gives the seconds until its first line of output. */
    double secondsToFirstLine(String javaOptions, List<String> arguments) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = command(javaOptions, arguments).start();
        try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
            boolean printed = out.readLine() != null;
            double seconds = Figures.secondsSince(start);
            await(process);
            if (!printed) {
                throw new UserError("the product printed nothing: see " + folder);
            }
            return seconds;
        }
    }

    private ProcessBuilder command(String javaOptions, List<String> arguments) {
        ProcessBuilder command = new ProcessBuilder(Stream.concat(Stream.of(LAUNCHER.toString()), arguments.stream())
                        .toList())
                .directory(folder.toFile())
                .redirectError(folder.resolve("stderr.log").toFile());
        command.environment().put("APIPILOT_HOME", folder.toString());
        command.environment().merge("JAVA_OPTS", javaOptions, (given, ours) -> given + " " + ours);
        return command;
    }

    private void await(Process process) throws InterruptedException {
        if (process.waitFor() > 1) {
            throw new UserError("the product exited " + process.exitValue() + ": see the logs in " + folder);
        }
    }
}
