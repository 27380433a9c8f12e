package org.apipilot.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundledEmbedderTest {
    /** Exits as soon as the embedding thread is inside the native method that its argument names. */
    static final class Exiter {
        private Exiter() {}

        public static void main(String[] args) throws InterruptedException {
            Thread embedding = new Thread(
                    () -> BundledEmbedder.load().embed(Collections.nCopies(5000, "some words ".repeat(100))));
            embedding.setDaemon(true);
            embedding.start();
            while (embedding.isAlive()) {
                StackTraceElement[] stack = embedding.getStackTrace();
                if (stack.length > 0
                        && stack[0].isNativeMethod()
                        && stack[0].getMethodName().equals(args[0])) {
                    System.exit(0);
                }
                Thread.sleep(2);
            }
            System.exit(3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"createSession", "run"})
    void theProcessExitsCleanlyDuringANativeCall(String method, @TempDir Path folder)
            throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:ErrorFile=" + folder.resolve("crash.log"),
                        "-Dai.djl.offline=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Exiter.class.getName(),
                        method)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(output)).isZero();
        } finally {
            process.destroyForcibly();
        }
    }
}
