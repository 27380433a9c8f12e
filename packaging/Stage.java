import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Copies a built application, leaving out other platforms' native libraries and all debug symbols, and gathers the
 * licence files that its jars hold. Usage: {@code java Stage.java FROM TO}.
 */
public final class Stage {
    private static final Pattern NATIVE =
            Pattern.compile("(ai/onnxruntime/native|native/lib|com/sun/jna)/[a-z0-9]+-[^/]+/.*");
    private static final Pattern DEBUG_SYMBOLS = Pattern.compile(".*(\\.pdb|\\.dSYM/.*)");
    private static final Pattern LICENCE = Pattern.compile("(?i)(META-INF/)?[^/]*(licen[sc]e|notice|copying)[^/]*");

    private Stage() {}

    public static void main(String[] args) throws IOException {
        Path from = Path.of(args[0]);
        Path to = Path.of(args[1]);
        Files.createDirectories(to.resolve("lib"));
        Files.copy(from.resolve("apipilot.jar"), to.resolve("apipilot.jar"));
        Pattern ours = thisPlatform();
        try (Stream<Path> jars = Files.list(from.resolve("lib"))) {
            for (Path jar : jars.toList()) {
                stage(jar, to, ours);
            }
        }
    }

    /** Matches the folder names that ONNX Runtime, the tokenizer and JNA give this platform. */
    private static Pattern thisPlatform() {
        String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String system = name.startsWith("win") ? "win|win32" : name.startsWith("mac") ? "osx|darwin" : "linux";
        String processor = System.getProperty("os.arch").equals("aarch64") ? "aarch64" : "x64|x86_64|x86-64";
        return Pattern.compile(".*/(" + system + ")-(" + processor + ")/.*");
    }

    private static void stage(Path jar, Path to, Pattern ours) throws IOException {
        String name = jar.getFileName().toString();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            List<? extends ZipEntry> kept = Collections.list(zip.entries()).stream()
                    .filter(entry -> !DEBUG_SYMBOLS.matcher(entry.getName()).matches())
                    .filter(entry -> !NATIVE.matcher(entry.getName()).matches()
                            || ours.matcher(entry.getName()).matches())
                    .toList();
            if (kept.size() == zip.size()) {
                Files.copy(jar, to.resolve("lib").resolve(name));
            } else {
                write(zip, kept, to.resolve("lib").resolve(name));
            }
            copyLicences(zip, to.resolve("licences").resolve(name.replaceFirst("\\.jar$", "")));
        }
    }

    private static void write(ZipFile zip, List<? extends ZipEntry> entries, Path target) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(target))) {
            for (ZipEntry entry : entries) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = zip.getInputStream(entry)) {
                    in.transferTo(out);
                }
            }
        }
    }

    private static void copyLicences(ZipFile zip, Path folder) throws IOException {
        for (ZipEntry entry : Collections.list(zip.entries())) {
            if (LICENCE.matcher(entry.getName()).matches()) {
                try (InputStream in = zip.getInputStream(entry)) {
                    Files.copy(
                            in,
                            Files.createDirectories(folder)
                                    .resolve(entry.getName().replace('/', '-')));
                }
            }
        }
    }
}
