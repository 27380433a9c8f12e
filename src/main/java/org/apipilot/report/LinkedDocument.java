package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.swagger.v3.oas.models.links.Link;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.spec.EditableDocument;
import org.apipilot.traffic.ExchangeLog;

/** The tester's document with the proved edges as links, and nothing else changed. */
final class LinkedDocument {
    /** A runtime expression cannot cut a URL, so values that are the end of one are listed under this extension. */
    private static final String LAST_SEGMENT = "x-last-segment";

    private static final Pattern VARIABLE = Pattern.compile("\\{[*+]*([\\w.-]+)");

    /**
     * One edge as a link can say it.
     *
     * @param name the parameter's; empty for a member of the body
     */
    private record Passed(Edge edge, String name, String expression, boolean lastSegment) {
        Input input() {
            return edge.key().requireInput();
        }
    }

    private final Results results;
    private final ExchangeLog log;
    private final EditableDocument document;

    private LinkedDocument(Results results, ExchangeLog log) {
        this.results = results;
        this.log = log;
        document = new EditableDocument(results.api().bundle());
    }

    static Translation.Document of(Results results, ExchangeLog log) {
        return new LinkedDocument(results, log).write();
    }

    private Translation.Document write() {
        Map<List<String>, List<Edge>> byPair = results.snapshot().edges().stream()
                .filter(edge -> edge.status().proved()
                        && edge.decision() != Decision.REJECTED
                        && !edge.key().ordersOnly())
                .collect(Collectors.groupingBy(
                        edge -> List.of(edge.key().source(), edge.key().target()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        int proved = 0;
        int written = 0;
        for (Map.Entry<List<String>, List<Edge>> pair : byPair.entrySet()) {
            proved += pair.getValue().size();
            written += link(
                    results.api().operation(pair.getKey().get(0)),
                    results.api().operation(pair.getKey().get(1)),
                    pair.getValue());
        }
        return new Translation.Document(
                document.tree(),
                written == proved
                        ? ""
                        : "Left out " + (proved - written) + " of " + Text.count(proved, "proved edge")
                                + ": the source documents no successful response, or a link cannot name the value or the input.");
    }

    /** Returns how many of the edges the document now holds. */
    private int link(Operation source, Operation target, List<Edge> edges) {
        Response response = success(source).orElse(null);
        if (response == null) {
            return 0;
        }
        List<Edge> fresh =
                edges.stream().filter(edge -> !declared(source, edge.key())).toList();
        List<Passed> left = fresh.stream()
                .flatMap(edge -> passed(target, edge).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        int held = edges.size() - fresh.size();
        ObjectNode holder =
                left.isEmpty() ? null : document.response(source, response).orElse(null);
        if (holder == null) {
            return held;
        }
        held += left.size();
        String section = document.swagger2() ? "x-links" : "links";
        ObjectNode links = holder.path(section) instanceof ObjectNode known ? known : holder.putObject(section);
        while (!left.isEmpty()) {
            // A link gives each input one value. Another source for the same input makes another link.
            Map<Input, Passed> byInput = new LinkedHashMap<>();
            left.removeIf(passed -> byInput.putIfAbsent(passed.input(), passed) == null);
            links.set(
                    freeName(target, links),
                    io.swagger.v3.core.util.Json.mapper().valueToTree(link(target, byInput.values())));
        }
        return held;
    }

    private static boolean declared(Operation source, EdgeKey key) {
        return source.responses().stream()
                .flatMap(response -> response.links().stream())
                .anyMatch(link -> link.target().equals(key.target())
                        && link.field().equals(key.field())
                        && link.input().equals(key.input()));
    }

    /** The documented response for the status that the operation succeeded with, or else its first success. */
    private Optional<Response> success(Operation source) {
        return results.snapshot().statuses().getOrDefault(source.name(), Map.of()).entrySet().stream()
                .filter(count -> count.getKey() / 100 == 2)
                .max(Map.Entry.comparingByValue())
                .flatMap(count -> source.response(count.getKey()))
                .filter(Response::success)
                .or(() -> source.responses().stream()
                        .filter(response -> response.status().matches("[23].*"))
                        .findFirst())
                .or(() -> source.response(200));
    }

    private Optional<Passed> passed(Operation target, Edge edge) {
        Field field = edge.key().requireField();
        Input input = edge.key().requireInput();
        String expression = expression(field);
        boolean partOfUrl = field.equals(Field.LOCATION) || (field.hyperlink() && !field.linksWhole(input));
        if (expression.isEmpty()
                || (input.inBody() && (partOfUrl || target.body().isEmpty()))) {
            return Optional.empty();
        }
        if (input.inBody()) {
            return Optional.of(new Passed(edge, "", expression, false));
        }
        List<String> written = VARIABLE.matcher(target.pointer())
                .results()
                .map(variable -> variable.group(1))
                .toList();
        if (input.inPath() && !written.contains(input.name())) {
            // The document has one variable for a whole name, such as racks/a1, of which this input is a part.
            boolean whole = target.path().lastIndexOf('{') == target.path().lastIndexOf("{" + input.name() + "}")
                    && fullName(edge);
            return whole
                    ? Optional.of(new Passed(edge, written.get(written.size() - 1), expression, false))
                    : Optional.empty();
        }
        long namesakes = target.parameters().stream()
                .filter(other -> other.input().name().equals(input.name()))
                .count();
        String name = namesakes > 1 ? Words.label(input.location()) + "." + input.name() : input.name();
        return target.parameter(input)
                .map(parameter -> new Passed(edge, name, expression, partOfUrl || (input.inPath() && fullName(edge))));
    }

    /** Whether the edge's value was a full name, of which the path took the end. */
    private boolean fullName(Edge edge) {
        return edge.verdict().trials().stream()
                .limit(1)
                .flatMap(id -> log.find(id).stream())
                .anyMatch(trial -> {
                    String value = trial.call().value(edge.key().requireInput()).asText();
                    return value.contains("/") && trial.transfer().url().contains("/" + value);
                });
    }

    /** Empty for a cookie, which no runtime expression reads. */
    private static String expression(Field field) {
        return switch (field.part()) {
            case BODY -> "$response.body" + fragment(field.name());
            case HEADER -> "$response.header." + field.name();
            case REQUEST -> {
                Input sent = Input.parse(field.name());
                yield switch (sent.location()) {
                    case BODY -> "$request.body" + fragment(sent.name());
                    case COOKIE -> "";
                    case PATH, QUERY, HEADER -> "$request." + Words.label(sent.location()) + "." + sent.name();
                };
            }
        };
    }

    private static String fragment(String pointer) {
        return pointer.isEmpty() ? "" : "#" + pointer.replaceAll("/\\*(?=/|$)", "/0");
    }

    private Link link(Operation target, Collection<Passed> values) {
        Link link = new Link();
        if (!target.id().isEmpty()
                && results.api().operations().stream()
                                .filter(other -> other.id().equals(target.id()))
                                .count()
                        == 1) {
            link.operationId(target.id());
        } else {
            link.operationRef(
                    "#" + Wire.encode(target.pointer()).replace("%2F", "/").replace("%7E", "~"));
        }
        JsonNode body = Json.missing();
        Map<String, String> lastSegments = new LinkedHashMap<>();
        for (Passed passed : values) {
            if (passed.name().isEmpty()) {
                body = Pointers.with(body, passed.input().name(), TextNode.valueOf(passed.expression()));
            } else if (passed.lastSegment()) {
                lastSegments.put(passed.name(), passed.expression());
            } else {
                link.addParameter(passed.name(), passed.expression());
            }
        }
        if (!body.isMissingNode()) {
            link.requestBody(body);
        }
        List<String> sentences = new ArrayList<>();
        lastSegments.forEach((name, expression) ->
                sentences.add("`" + name + "` is the last path segment of `" + expression + "`."));
        values.stream()
                .map(Passed::edge)
                .filter(edge -> edge.status() == Status.REFINED)
                .map(edge -> Text.markup(edge.verdict().reason()))
                .distinct()
                .forEach(sentences::add);
        if (!lastSegments.isEmpty()) {
            link.addExtension(LAST_SEGMENT, lastSegments);
        }
        return sentences.isEmpty() ? link : link.description(String.join(" ", sentences));
    }

    private static String freeName(Operation target, JsonNode links) {
        String base = target.id().matches("[\\w.-]+")
                ? target.id()
                : String.join("-", Words.of(target.name())).replaceAll("[^\\w-]", "_");
        String name = base;
        for (int number = 2; links.has(name); number++) {
            name = base + "-" + number;
        }
        return name;
    }
}
