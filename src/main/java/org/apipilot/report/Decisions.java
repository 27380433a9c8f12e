package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Slots;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.spec.Documents;

/** A tester's review, apart from its session, so that one review serves many runs. */
public record Decisions(List<Entry> entries) {
    /**
     * The last decision on one edge.
     *
     * @param added whether the tester added the edge by hand
     * @param undocumented whether the document did not list the edge's field even then
     */
    public record Entry(
            EdgeKey edge, Edge.Type type, Decision decision, String note, boolean added, boolean undocumented) {}

    private static final int FORMAT = 1;

    /** The tester's own decisions and edges; starting decisions are left out. */
    public static Decisions of(Results results) {
        List<Entry> entries = new ArrayList<>();
        for (Edge edge : results.snapshot().edges()) {
            boolean added = edge.origins().contains(Origin.TESTER);
            if (added || edge.reviewed()) {
                entries.add(new Entry(
                        edge.key(),
                        edge.type(),
                        edge.decision(),
                        edge.note(),
                        added,
                        undocumented(edge.key(), results.api())));
            }
        }
        return new Decisions(entries);
    }

    private static boolean undocumented(EdgeKey edge, Api api) {
        return !edge.ordersOnly()
                && edge.requireField().part() != Field.Part.REQUEST
                && api.find(edge.source()).map(Slots::fields).orElse(List.of()).stream()
                        .noneMatch(slot -> slot.field().equals(edge.field()));
    }

    /** Reads what the {@code decisions} export wrote. */
    public static Decisions read(Path file) {
        JsonNode root = Documents.readStrictly(file);
        if (root.path("format").asInt() > FORMAT) {
            throw new UserError(file + " was written by a newer APIPilot");
        }
        if (!root.path("decisions").isArray()) {
            throw new UserError(
                    file + " holds no list of decisions, as 'apipilot export --format decisions' writes it");
        }
        List<Entry> entries = new ArrayList<>();
        for (JsonNode entry : root.path("decisions")) {
            try {
                entries.add(entry(entry));
            } catch (UserError e) {
                throw new UserError(file + ", decision " + (entries.size() + 1) + ": " + e.getMessage(), e);
            }
        }
        return new Decisions(entries);
    }

    private static Entry entry(JsonNode entry) {
        if (!entry.path("source").isTextual() || !entry.path("target").isTextual()) {
            throw new UserError("it needs a source and a target");
        }
        EdgeKey edge = new EdgeKey(
                entry.path("source").asText(),
                entry.hasNonNull("field") ? Field.parse(entry.path("field").asText()) : null,
                entry.path("target").asText(),
                entry.hasNonNull("input") ? Input.parse(entry.path("input").asText()) : null);
        Edge.Type usual = edge.ordersOnly() ? Edge.Type.LIFECYCLE : Edge.Type.IDENTIFIER;
        return new Entry(
                edge,
                entry.has("type") ? constant(entry, "type", Edge.Type.values()) : usual,
                constant(entry, "decision", Decision.values()),
                entry.path("note").asText(""),
                entry.path("added").asBoolean(),
                entry.path("undocumented").asBoolean());
    }

    private static <E extends Enum<E>> E constant(JsonNode entry, String key, E[] constants) {
        return Stream.of(constants)
                .filter(constant -> Words.label(constant).equals(entry.path(key).asText()))
                .findFirst()
                .orElseThrow(() -> new UserError(key + " must be one of "
                        + Stream.of(constants).map(Words::label).collect(Collectors.joining(", "))));
    }

    JsonNode toJson() {
        ObjectNode root = Json.object().put("format", FORMAT);
        ArrayNode list = root.putArray("decisions");
        for (Entry entry : entries) {
            list.add(JsonReport.edgeKey(entry.edge())
                    .put("type", Words.label(entry.type()))
                    .put("decision", Words.label(entry.decision()))
                    .put("note", entry.note())
                    .put("added", entry.added())
                    .put("undocumented", entry.undocumented()));
        }
        return root;
    }
}
