package org.apipilot.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.traffic.ExchangeLog;

/** Writes a session in each {@link Format}. */
public final class Exports {
    private Exports() {}

    /** Replaces the file only once the export is whole. Arazzo needs the OpenAPI document, so that is written beside it. */
    public static void write(Format format, Results results, Traffic traffic, Path file) {
        if (format != Format.ARAZZO) {
            WholeFile.write(file, out -> write(format, results, traffic, out));
            return;
        }
        String document = String.valueOf(file.getFileName()).replaceFirst("(\\.arazzo)?\\.(ya?ml|json)$", "")
                + ".arazzo-source.json";
        JsonNode arazzo = Arazzo.of(results, traffic, reference(document));
        WholeFile.write(file, out -> out.write(file.toString().endsWith(".json") ? pretty(arazzo) : Yaml.text(arazzo)));
        WholeFile.write(
                file.resolveSibling(document),
                out -> out.write(pretty(results.api().bundle())));
    }

    private static String reference(String pathOrUrl) {
        return pathOrUrl.contains("://")
                ? pathOrUrl
                : Stream.of(pathOrUrl.split("[/\\\\]")).map(Wire::encode).collect(Collectors.joining("/"));
    }

    public static void write(Format format, Results results, Traffic traffic, Writer out) throws IOException {
        switch (format) {
            case JSON -> out.write(pretty(JsonReport.of(results, traffic)));
            case CSV -> EdgeTable.write(results.snapshot().edges(), out);
            case DECISIONS -> out.write(pretty(Decisions.of(results).toJson()));
            case BASELINE -> out.write(pretty(BaselineFile.of(results)));
            case HTML -> out.write(HtmlReport.of(results, traffic));
            case JUNIT -> out.write(JUnitReport.of(results, traffic));
            case ARAZZO ->
                out.write(Yaml.text(
                        Arazzo.of(results, traffic, reference(results.settings().spec()))));
            case POSTMAN -> out.write(pretty(Postman.of(results, traffic)));
            case HAR -> Har.write(traffic, out);
            case GRAPHML -> out.write(GraphFiles.graphMl(results));
            case DOT -> out.write(GraphFiles.dot(results));
        }
        out.flush();
    }

    /** How many successful workflows an export lacks; none for a format that is not made of workflows. */
    public static int workflowsLeftOut(Format format, Results results, ExchangeLog log) {
        int all = results.successfulRuns().size();
        return switch (format) {
            case ARAZZO -> all - Arazzo.of(results, log, "").path("workflows").size();
            case POSTMAN -> all - Postman.of(results, log).path("item").size();
            default -> 0;
        };
    }

    /** Indented JSON with the same line ends on every system. */
    public static String pretty(JsonNode json) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("")
                .withObjectEmptySeparator("");
        try {
            return Json.MAPPER
                            .writer(new DefaultPrettyPrinter(separators)
                                    .withArrayIndenter(indenter)
                                    .withObjectIndenter(indenter))
                            .writeValueAsString(json)
                    + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
