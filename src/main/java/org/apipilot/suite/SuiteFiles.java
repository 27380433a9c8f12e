package org.apipilot.suite;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Bytes;
import org.apipilot.common.Words;

/** Lays tests out as a Maven project, with the helpers that they call. */
record SuiteFiles(Project project, SharedSteps shared) {
    private static final String SOURCES = "src/test/java/apitests/";
    static final String FAULTS = "KnownFaultsTest";

    /** By what stands in the code, the import that it needs. */
    private static final List<Map.Entry<String, String>> IMPORTS = List.of(
            Map.entry(
                    "(?<![\\w.])(anything|endsWith|equalTo|lessThan|not|notNullValue|oneOf)\\(",
                    "static org.hamcrest.Matchers.%s"),
            Map.entry("(?<![\\w.])(assertThat)\\(", "static org.hamcrest.MatcherAssert.%s"),
            Map.entry("(?<![\\w.])(assert(?!That)[A-Z]\\w+)\\(", "static org.junit.jupiter.api.Assertions.%s"),
            Map.entry("\\b(Response) ", "io.restassured.response.%s"),
            Map.entry("@(DisplayName|Tag|Test)\\b", "org.junit.jupiter.api.%s"));

    /**
     * @param classes by class, the source of each test by its name
     * @param leftOut lines for the README
     */
    Map<String, Bytes> of(Map<String, Map<String, String>> classes, List<String> leftOut) {
        Map<String, String> texts = new TreeMap<>();
        classes.forEach((type, tests) -> texts.put(
                SOURCES + type + ".java",
                source(
                        type.equals(FAULTS)
                                ? "/** Each test fails until its fault is mended. Run them with {@code -Pfindings}. */\n"
                                : "",
                        "class " + type,
                        String.join("\n\n", tests.values()))));
        texts.put(
                SOURCES + "Steps.java",
                source("/** The requests that set the scene for tests. */\n", "final class Steps", shared.source()));
        for (String support : List.of("Api", "Answers", "CleanUp", "Values")) {
            texts.put(
                    SOURCES + support + ".java",
                    template(support + ".java")
                            .replace("@CREDENTIALS@", credentials(false))
                            .replace("@OTHER_CREDENTIALS@", credentials(true)));
        }
        String artifact = String.join(
                        "-", Words.of(Java.type(project.naming().catalog().api().title()))) + "-tests";
        texts.put("pom.xml", template("pom.xml").replace("@ARTIFACT@", artifact));
        texts.put(".gitignore", "target/\n");
        texts.put(
                "README.md",
                template("README.md")
                                .replace("@ARTIFACT@", artifact)
                                .replace(
                                        "@EXPORTS@",
                                        project.credentials(false).stream()
                                                .map(input -> "export APIPILOT_"
                                                        + input.name()
                                                                .toUpperCase(Locale.ROOT)
                                                                .replaceAll("[^A-Z0-9]", "_")
                                                        + "='...'\n")
                                                .collect(Collectors.joining()))
                        + (leftOut.isEmpty() ? "" : "\n## Left out\n\n" + String.join("\n", leftOut) + "\n"));
        Map<String, Bytes> files = new TreeMap<>();
        texts.forEach((name, text) -> files.put(name, Bytes.of(text)));
        String code = String.join("", texts.values());
        project.resources().forEach((name, content) -> {
            if (code.contains(name)) {
                files.put("src/test/resources/" + name, content);
            }
        });
        return files;
    }

    private String credentials(boolean otherUser) {
        return project.credentials(otherUser).stream()
                .map(input -> Java.call("new Credential", "Place." + input.location(), Java.literal(input.name())))
                .collect(Collectors.joining(", "));
    }

    private static String source(String comment, String declaration, String members) {
        boolean steps = declaration.endsWith(" Steps");
        Set<String> imports = new TreeSet<>(Comparator.comparing((String name) -> !name.startsWith("static "))
                .thenComparing(name -> name));
        Stream.of("Answers", "Api", "CleanUp", "Steps", "Values")
                .filter(type -> !(steps && type.equals("Steps")))
                .forEach(type -> imports.add("static apitests." + type + ".*"));
        IMPORTS.forEach(need -> Pattern.compile(need.getKey())
                .matcher(members)
                .results()
                .map(use -> need.getValue().replace("%s", use.group(1)))
                // A server's text in a literal may look like a call.
                .filter(name ->
                        !name.contains("Assertions.") || name.matches(".*\\.assert(Equals|NotEquals|True|False)"))
                .forEach(imports::add));
        if (!steps) {
            imports.add("org.junit.jupiter.api.extension.ExtendWith");
        }
        String header = imports.stream()
                .map(name -> "import " + name + ";\n")
                .collect(Collectors.joining())
                .replaceFirst("\n(?=import (?!static))", "\n\n");
        return "package apitests;\n\n" + header + "\n" + comment + (steps ? "" : "@ExtendWith(CleanUp.class)\n")
                + declaration + " {\n"
                + Java.indent((steps ? "private Steps() {}\n\n" : "") + members, 1)
                        .stripTrailing() + "\n}\n";
    }

    private static String template(String name) {
        try (InputStream in = Objects.requireNonNull(SuiteFiles.class.getResourceAsStream(name + ".txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
