package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.finding.KnownFinding;
import org.apipilot.settings.Policy;
import org.apipilot.settings.Settings;
import org.apipilot.spec.Documents;

/** The file of known findings, which {@code export --format baseline} writes and {@code run --baseline} reads. */
public final class BaselineFile {
    private static final int FORMAT = 1;

    private BaselineFile() {}

    /** The settings with the entries of the baseline that they name, unless they have them already. Blocks. */
    public static Settings loadInto(Settings settings) {
        Policy policy = settings.policy();
        return policy.baseline().isEmpty() || policy.known() != null
                ? settings
                : settings.with(policy.knowing(read(Path.of(policy.baseline()))));
    }

    /** The same for a session that has its baseline already, and so does without a file that has gone. Blocks. */
    public static Settings loadInto(Settings settings, Policy earlier) {
        Policy policy = settings.policy();
        List<KnownFinding> known = earlier.known();
        boolean kept = policy.baseline().equals(earlier.baseline()) && Files.notExists(Path.of(policy.baseline()));
        return kept && known != null ? settings.with(policy.knowing(known)) : loadInto(settings);
    }

    private static List<KnownFinding> read(Path file) {
        JsonNode root = Documents.readStrictly(file);
        if (root.path("format").asInt() > FORMAT) {
            throw new UserError(file + " was written by a newer APIPilot");
        }
        if (!root.path("baseline").isArray()) {
            throw new UserError(file + " holds no baseline, as 'apipilot export --format baseline' writes it");
        }
        List<KnownFinding> entries = new ArrayList<>();
        for (JsonNode entry : root.path("baseline")) {
            String place = file + ", entry " + (entries.size() + 1);
            if (!entry.path("id").isTextual() || !entry.path("operation").isTextual()) {
                throw new UserError(place + ": it needs an id and an operation, both as text");
            }
            Check check = Stream.of(Check.values())
                    .filter(known ->
                            Words.label(known).equals(entry.path("check").asText()))
                    .findFirst()
                    .orElseThrow(() -> new UserError(place + ": there is no check '"
                            + Words.clip(entry.path("check").asText(), 60) + "'"));
            entries.add(new KnownFinding(
                    entry.path("id").asText(),
                    entry.path("cause").asText(""),
                    entry.path("operation").asText(),
                    check,
                    entry.path("status").asInt(),
                    entry.path("message").asText(""),
                    entry.path("expected").asBoolean()));
        }
        return entries;
    }

    static JsonNode of(Results results) {
        return Json.object()
                .put("format", FORMAT)
                .set("baseline", JsonReport.each(results.triage().baseline(), BaselineFile::entry));
    }

    static ObjectNode entry(KnownFinding entry) {
        return Json.object()
                .put("id", entry.id())
                .put("cause", entry.cause().isEmpty() ? null : entry.cause())
                .put("operation", entry.operation())
                .put("check", Words.label(entry.check()))
                .put("status", entry.status())
                .put("message", entry.message())
                .put("expected", entry.expected());
    }
}
