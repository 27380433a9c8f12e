package org.apipilot.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Json;

/** One run on a real service: as the proxy counted it, as the product reported it, and as JaCoCo saw it. */
record ServiceRun(JsonNode meter, JsonNode report, Path folder) {
    static boolean finished(Path folder) {
        return Files.exists(folder.resolve("report/report.json")) && Files.exists(folder.resolve("meter.json"));
    }

    static ServiceRun in(Path folder) throws IOException {
        return new ServiceRun(
                Json.MAPPER.readTree(folder.resolve("meter.json").toFile()),
                Json.MAPPER.readTree(folder.resolve("report/report.json").toFile()),
                folder);
    }

    double metered(String figure) {
        return meter.path(figure).asDouble();
    }

    double reported(String figure) {
        return report.path("summary").path(figure).asDouble();
    }

    double requestsToCover(int operations) {
        String[] curve = meter.path("curve").asText().split(" ");
        return metered("covered") < operations
                ? Double.POSITIVE_INFINITY
                : Double.parseDouble(curve[operations - 1].split("@")[0]);
    }

    double claims() {
        return report.path("claims").size();
    }

    double shareOfClaimsTried() {
        return Json.elements(report.path("claims")).stream()
                        .filter(claim -> !claim.path("status").asText().equals("candidate"))
                        .count()
                / claims();
    }

    /**
     * Of the covered operations, those that a successful workflow ends in.
     *
     * @param evenRecorded whether to count the requests by which an operation once succeeded, though no plan repeated them
     */
    double shareWithWorkflow(boolean evenRecorded) {
        Set<String> targets = Json.elements(report.path("workflows")).stream()
                .filter(workflow -> workflow.path("succeeded").asInt() > 0
                        && (evenRecorded || !workflow.path("recorded").asBoolean()))
                .map(workflow -> workflow.path("target").asText())
                .collect(Collectors.toSet());
        return Json.elements(report.path("operations")).stream()
                        .filter(operation -> operation.path("covered").asBoolean()
                                && targets.contains(operation.path("name").asText()))
                        .count()
                / reported("covered");
    }

    boolean measuredCode() {
        return Files.exists(folder.resolve("code.csv"));
    }

    /**
     * The sum of a column of JaCoCo's report, such as {@code LINE_COVERED}. Classes without line numbers are left out, since
     * frameworks generate those.
     *
     * @param when {@code idle} or {@code code}
     */
    double code(String when, String column) {
        try (Stream<String> lines = Files.lines(folder.resolve(when + ".csv"))) {
            List<List<String>> rows =
                    lines.map(line -> List.of(line.split(","))).toList();
            List<String> heading = rows.get(0);
            // A class's name may hold commas, so columns are counted from the right.
            ToLongBiFunction<List<String>, String> cell =
                    (row, name) -> Long.parseLong(row.get(row.size() - heading.size() + heading.indexOf(name)));
            return rows.stream()
                    .skip(1)
                    .filter(row -> cell.applyAsLong(row, "LINE_MISSED") + cell.applyAsLong(row, "LINE_COVERED") > 0)
                    .mapToLong(row -> cell.applyAsLong(row, column))
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** @param counter {@code LINE}, {@code BRANCH} or {@code METHOD} */
    double shareOfCode(String when, String counter) {
        double covered = code(when, counter + "_COVERED");
        return covered / (covered + code(when, counter + "_MISSED"));
    }
}
