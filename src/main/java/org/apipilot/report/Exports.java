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
import org.apipilot.common.UserError;

/** Writes a session in each {@link Format}. */
public final class Exports {
    private Exports() {}

    /**
     * Replaces the file only once the export is whole.
     *
     * @return what the user should know of the export, such as what it leaves out; mostly empty
     */
    public static String write(Format format, Results results, Traffic traffic, Path file) {
        if (format == Format.ARAZZO) {
            return writeArazzo(results, traffic, file);
        }
        if (format == Format.OPENAPI || format == Format.OVERLAY) {
            Translation.Document document = document(format, results, traffic);
            WholeFile.write(file, out -> out.write(text(document.json(), file.toString())));
            return document.note();
        }
        StringBuilder note = new StringBuilder();
        WholeFile.write(file, out -> note.append(write(format, results, traffic, out)));
        return note.toString();
    }

    /** Arazzo needs the OpenAPI document, so that is written beside it. */
    private static String writeArazzo(Results results, Traffic traffic, Path file) {
        String document = String.valueOf(file.getFileName()).replaceFirst("(\\.arazzo)?\\.(ya?ml|json)$", "")
                + ".arazzo-source.json";
        Translation.Document arazzo = Arazzo.of(results, traffic, reference(document));
        WholeFile.write(file, out -> out.write(text(arazzo.json(), file.toString())));
        WholeFile.write(
                file.resolveSibling(document),
                out -> out.write(pretty(results.api().bundle())));
        return arazzo.note();
    }

    private static Translation.Document document(Format format, Results results, Traffic traffic) {
        return format == Format.OPENAPI ? LinkedDocument.of(results, traffic) : Overlay.of(results, traffic);
    }

    /** JSON or YAML, as a file of that name would hold. */
    private static String text(JsonNode json, String fileName) {
        return fileName.endsWith(".json") ? pretty(json) : Yaml.text(json);
    }

    private static String reference(String pathOrUrl) {
        return pathOrUrl.contains("://")
                ? pathOrUrl
                : Stream.of(pathOrUrl.split("[/\\\\]")).map(Wire::encode).collect(Collectors.joining("/"));
    }

    public static String write(Format format, Results results, Traffic traffic, Writer out) throws IOException {
        String note = "";
        switch (format) {
            case JSON -> out.write(pretty(JsonReport.of(results, traffic)));
            case CSV -> EdgeTable.write(results.snapshot().edges(), out);
            case DECISIONS -> out.write(pretty(Decisions.of(results).toJson()));
            case BASELINE -> out.write(pretty(BaselineFile.of(results)));
            case HTML -> out.write(HtmlReport.of(results, traffic));
            case JUNIT -> out.write(JUnitReport.of(results, traffic));
            case ARAZZO -> {
                Translation.Document arazzo =
                        Arazzo.of(results, traffic, reference(results.settings().spec()));
                out.write(Yaml.text(arazzo.json()));
                note = arazzo.note();
            }
            case POSTMAN -> {
                Translation.Document postman = Postman.of(results, traffic);
                out.write(pretty(postman.json()));
                note = postman.note();
            }
            case REST_ASSURED -> throw new UserError("a test suite is a folder: name one with --output");
            case OPENAPI, OVERLAY -> {
                Translation.Document document = document(format, results, traffic);
                out.write(text(
                        document.json(),
                        format == Format.OPENAPI ? results.settings().spec() : format.fileName()));
                note = document.note();
            }
            case HAR -> Har.write(traffic, out);
            case GRAPHML -> out.write(GraphFiles.graphMl(results));
            case DOT -> out.write(GraphFiles.dot(results));
        }
        out.flush();
        return note;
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
