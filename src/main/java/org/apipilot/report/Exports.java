package org.apipilot.report;

import java.io.Writer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.apipilot.model.Json;

/** Writes a session in each {@link Format}. */
public final class Exports {
    private Exports() {}

    /** Replaces the file only once the export is whole. */
    public static void write(Format format, Results results, Traffic traffic, Path file) {
        WholeFile.write(file, out -> write(format, results, traffic, out));
    }

    public static void write(Format format, Results results, Traffic traffic, Writer out) throws IOException {
        switch (format) {
            case JSON -> out.write(pretty(JsonReport.of(results, traffic)));
            case CSV -> EdgeTable.write(results.snapshot().edges(), out);
            case DECISIONS -> out.write(pretty(Decisions.of(results).toJson()));
            default -> out.write("");
        }
        out.flush();
    }

    /** Indented JSON with the same line ends on every system. */
    public static String pretty(JsonNode json) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER).withArrayEmptySeparator("").withObjectEmptySeparator("");
        try {
            return Json.MAPPER.writer(new DefaultPrettyPrinter(separators).withArrayIndenter(indenter).withObjectIndenter(indenter)).writeValueAsString(json) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
