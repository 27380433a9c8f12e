package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Slots;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.spec.Documents;

/** A tester's review, apart from its session, so that one review serves many runs. */
public record Decisions(List<Entry> entries) {
    /** The tester's last word on a claim or on one edge. */
    public sealed interface Entry {
        Decision decision();

        String note();

        /** What was decided, for a reader. */
        String subject();
    }

    /**
     * @param source as reports spell it, and the target likewise
     * @param undocumented whether the document did not list the claim's field even then
     */
    public record OnClaim(String source, String target, Decision decision, String note, boolean undocumented)
            implements Entry {
        @Override
        public String subject() {
            return source + " → " + target;
        }
    }

    /**
     * @param added whether the tester added the edge by hand
     * @param undocumented whether the document did not list the edge's field even then
     */
    public record OnEdge(
            EdgeKey edge, Edge.Type type, Decision decision, String note, boolean added, boolean undocumented)
            implements Entry {
        @Override
        public String subject() {
            return edge.toString();
        }
    }

    private static final int FORMAT = 1;

    /** The tester's own decisions and edges; starting decisions are left out. */
    public static Decisions of(Results results) {
        List<Entry> entries = new ArrayList<>();
        for (Claim claim : results.snapshot().claims()) {
            if (claim.reviewed()) {
                entries.add(new OnClaim(
                        claim.key().source(),
                        claim.key().target(),
                        claim.decision(),
                        claim.note(),
                        claim.edges().stream().allMatch(edge -> undocumented(edge, results.api()))));
            }
        }
        for (Edge edge : results.snapshot().edges()) {
            boolean added = edge.origins().contains(Origin.TESTER);
            if (added || edge.reviewed()) {
                entries.add(new OnEdge(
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
        List<JsonNode> lists = Stream.of("claims", "decisions")
                .filter(root::has)
                .map(root::path)
                .toList();
        if (lists.isEmpty() || !lists.stream().allMatch(JsonNode::isArray)) {
            throw new UserError(
                    file + " holds no list of decisions, as 'apipilot export --format decisions' writes it");
        }
        List<Entry> entries = new ArrayList<>();
        read(file, root.path("claims"), "claim", Decisions::onClaim, entries);
        read(file, root.path("decisions"), "decision", Decisions::onEdge, entries);
        return new Decisions(entries);
    }

    private static void read(
            Path file, JsonNode list, String noun, Function<JsonNode, Entry> reader, List<Entry> entries) {
        for (int i = 0; i < list.size(); i++) {
            JsonNode entry = list.path(i);
            try {
                if (!entry.path("source").isTextual() || !entry.path("target").isTextual()) {
                    throw new UserError("it needs a source and a target");
                }
                entries.add(reader.apply(entry));
            } catch (UserError e) {
                throw new UserError(file + ", " + noun + " " + (i + 1) + ": " + e.getMessage(), e);
            }
        }
    }

    private static Entry onClaim(JsonNode entry) {
        return new OnClaim(
                entry.path("source").asText(),
                entry.path("target").asText(),
                constant(entry, "decision", Decision.values()),
                entry.path("note").asText(""),
                entry.path("undocumented").asBoolean());
    }

    private static Entry onEdge(JsonNode entry) {
        EdgeKey edge = new EdgeKey(
                entry.path("source").asText(),
                entry.hasNonNull("field") ? Field.parse(entry.path("field").asText()) : null,
                entry.path("target").asText(),
                entry.hasNonNull("input") ? Input.parse(entry.path("input").asText()) : null);
        Edge.Type usual = edge.ordersOnly() ? Edge.Type.LIFECYCLE : Edge.Type.IDENTIFIER;
        return new OnEdge(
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
        ArrayNode claims = root.putArray("claims");
        ArrayNode edges = root.putArray("decisions");
        for (Entry entry : entries) {
            if (entry instanceof OnClaim claim) {
                claims.addObject()
                        .put("source", claim.source())
                        .put("target", claim.target())
                        .put("decision", Words.label(claim.decision()))
                        .put("note", claim.note())
                        .put("undocumented", claim.undocumented());
            } else if (entry instanceof OnEdge edge) {
                edges.add(ClaimsJson.edgeKey(edge.edge())
                        .put("type", Words.label(edge.type()))
                        .put("decision", Words.label(edge.decision()))
                        .put("note", edge.note())
                        .put("added", edge.added())
                        .put("undocumented", edge.undocumented()));
            }
        }
        return root;
    }
}
