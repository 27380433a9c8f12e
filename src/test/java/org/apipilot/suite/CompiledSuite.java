package org.apipilot.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** An exported suite, compiled and run in this process. */
final class CompiledSuite implements AutoCloseable {
    /** @param failures the message of each test that failed, by its title */
    record Outcome(long passed, Map<String, String> failures) {}

    private final URLClassLoader loader;
    private final List<String> classes;

    CompiledSuite(Path folder) throws IOException {
        List<Path> sources;
        try (Stream<Path> files = Files.list(folder.resolve("src/test/java/apitests"))) {
            sources = files.toList();
        }
        Path out = Files.createDirectories(folder.resolve("target"));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        errors,
                        Stream.concat(
                                        Stream.of("-proc:none", "-d", out.toString()),
                                        sources.stream().map(Path::toString))
                                .toArray(String[]::new));
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        loader = new URLClassLoader(
                new URL[] {
                    out.toUri().toURL(),
                    folder.resolve("src/test/resources").toUri().toURL()
                },
                getClass().getClassLoader());
        classes = sources.stream()
                .map(source ->
                        "apitests." + String.valueOf(source.getFileName()).replace(".java", ""))
                .filter(name -> name.endsWith("Test"))
                .toList();
    }

    /** @param properties the base URL and the credentials */
    Outcome run(boolean findings, Map<String, String> properties) {
        PostDiscoveryFilter filter = findings ? TagFilter.includeTags("finding") : TagFilter.excludeTags("finding");
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        properties.forEach(System::setProperty);
        try {
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(classes.stream()
                                            .map(name -> DiscoverySelectors.selectClass(loader, name))
                                            .toList())
                                    .filters(filter, EngineFilter.includeEngines("junit-jupiter"))
                                    .build(),
                            listener);
        } finally {
            properties.keySet().forEach(System::clearProperty);
        }
        TestExecutionSummary summary = listener.getSummary();
        return new Outcome(
                summary.getTestsSucceededCount(),
                summary.getFailures().stream()
                        .collect(Collectors.toMap(
                                failure -> failure.getTestIdentifier().getDisplayName(),
                                failure -> failure.getException().toString())));
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }
}
