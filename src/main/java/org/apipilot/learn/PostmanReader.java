package org.apipilot.learn;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Header;
import org.apipilot.wording.SecretNames;

/** Reads a Postman collection of version 2.0 or 2.1. Its scripts are searched for the values that they pass on, and never run. */
final class PostmanReader {
    private static final int MAX_NESTED_VARIABLES = 4;

    /** As in {@code pm.environment.set("petId", pm.response.json().data.id)}. */
    private static final Pattern KEEPS_VALUE = Pattern.compile(
            "\\.set(?:\\w*Variable)?\\(\\s*[\"'`]([^\"'`]+)[\"'`]\\s*,\\s*(?:pm\\.response\\.json\\(\\)|(?!pm\\b)\\w+)((?:\\.\\w+|\\[\\d+])++)\\s*\\)");

    private static final Pattern SETS_VARIABLE = Pattern.compile("\\.set(?:\\w*Variable)?\\(\\s*[\"'`]([^\"'`]+)");

    private final Attachments files;
    private final Map<String, String> variables = new HashMap<>();
    private final List<RecordedRequest> requests = new ArrayList<>();

    private PostmanReader(Attachments files) {
        this.files = files;
    }

    static List<RecordedRequest> read(JsonNode collection, Attachments files) {
        PostmanReader reader = new PostmanReader(files);
        reader.folder(collection);
        return reader.requests;
    }

    private void folder(JsonNode folder) {
        for (JsonNode variable : enabled(folder.path("variable"))) {
            String name = variable.path("key").asText(variable.path("id").asText());
            String value = variable.path("value").asText("");
            if (!value.isEmpty()
                    && !variable.path("type").asText().equals("secret")
                    && SecretNames.of(name) == SecretNames.Secrecy.NONE) {
                variables.put(name, value);
            }
        }
        for (JsonNode item : folder.path("item")) {
            if (item.hasNonNull("request")) {
                request(item);
            } else {
                folder(item);
            }
        }
    }

    private void request(JsonNode item) {
        JsonNode request = item.path("request");
        List<Header> headers = pairs(request.path("header"));
        String scripts = item.path("event").findValues("exec").stream()
                .flatMap(lines -> lines.isArray() ? Json.elements(lines).stream() : Stream.of(lines))
                .map(JsonNode::asText)
                .collect(Collectors.joining("\n"));
        // What a script sets is stale in the file, and stays open.
        SETS_VARIABLE.matcher(scripts).results().forEach(set -> variables.remove(set.group(1)));
        requests.add(new RecordedRequest(
                request.path("method").asText("GET").toUpperCase(Locale.ROOT),
                url(request.isTextual() ? request : request.path("url")),
                headers,
                body(request.path("body"), Header.first(headers, "Content-Type").orElse("")),
                0,
                answer(scripts),
                ""));
    }

    /** An answer that holds each variable where the script reads it, so that later uses are traced like any other value. */
    private static String answer(String scripts) {
        JsonNode answer = Json.object();
        for (MatchResult kept : KEEPS_VALUE.matcher(scripts).results().toList()) {
            String pointer = kept.group(2).replaceAll("\\[\\d+]", "/*").replace('.', '/');
            answer = Pointers.with(answer, pointer, TextNode.valueOf(Placeholders.of(kept.group(1))));
        }
        return answer.toString();
    }

    private RecordedUrl url(JsonNode url) {
        String path = url.path("path").isArray()
                ? Json.elements(url.path("path")).stream()
                        .map(segment -> segment.path("value").asText(segment.asText()))
                        .collect(Collectors.joining("/"))
                : url.path("path").asText();
        RecordedUrl parsed = RecordedUrl.parse(
                filled(url.isTextual() ? url.asText() : url.path("raw").asText("/" + path)));
        List<Header> values = pairs(url.path("variable"));
        List<String> segments = parsed.segments().stream()
                .map(segment -> segment.startsWith(":")
                        ? Header.first(values, segment.substring(1))
                                .filter(value -> !value.isEmpty())
                                .orElse(Placeholders.of(segment.substring(1)))
                        : segment)
                .toList();
        List<Header> query = pairs(url.path("query")).stream()
                .map(pair -> new Header(
                        RecordedUrl.decode(pair.name()),
                        RecordedUrl.decode(pair.value().replace("+", "%2B"))))
                .toList();
        return new RecordedUrl(parsed.origin(), segments, url.has("query") ? query : parsed.query());
    }

    private RecordedBody body(JsonNode body, String type) {
        return switch (body.path("disabled").asBoolean()
                ? ""
                : body.path("mode").asText()) {
            case "raw" ->
                RecordedBody.of(
                        !type.isEmpty()
                                ? type
                                : switch (body.at("/options/raw/language").asText()) {
                                    case "json" -> "application/json";
                                    case "xml" -> "application/xml";
                                    default -> "";
                                },
                        filled(body.path("raw").asText("")),
                        files);
            case "urlencoded" -> RecordedBody.form(pairs(body.path("urlencoded")));
            case "formdata" -> parts(body.path("formdata"));
            case "file" -> RecordedBody.file(type, body.at("/file/src").asText(""), files);
            case "graphql" ->
                new RecordedBody(
                        "application/json",
                        Json.object().put("query", body.at("/graphql/query").asText()),
                        "");
            default -> RecordedBody.NONE;
        };
    }

    private RecordedBody parts(JsonNode parts) {
        RecordedBody body = RecordedBody.empty(RecordedBody.MULTIPART);
        for (JsonNode part : enabled(parts)) {
            String name = part.path("key").asText();
            JsonNode source = part.path("src");
            if (!part.path("type").asText().equals("file")) {
                body = body.with(
                        name, TextNode.valueOf(filled(part.path("value").asText(""))));
            }
            for (JsonNode path : source.isTextual() ? List.of(source) : Json.elements(source)) {
                body = body.withFile(
                        name, path.asText(), part.path("contentType").asText(""), files);
            }
        }
        return body;
    }

    private List<Header> pairs(JsonNode list) {
        return enabled(list).stream()
                .map(pair -> new Header(
                        pair.path("key").asText(""), filled(pair.path("value").asText(""))))
                .toList();
    }

    private static List<JsonNode> enabled(JsonNode list) {
        return Json.elements(list).stream()
                .filter(entry -> !entry.path("disabled").asBoolean())
                .toList();
    }

    /** Collections made from a document hold types in place of values, such as {@code <string>}. */
    private String filled(String text) {
        String filled = text.replaceAll(
                "(?<=^|\")<(string|integer|long|number|double|float|boolean|uuid|date|dateTime|email|uri)>(?=$|\")",
                "{{\\$$1}}");
        for (int round = 0; round < MAX_NESTED_VARIABLES && filled.length() < 1 << 22; round++) {
            filled = Placeholders.ONE
                    .matcher(filled)
                    .replaceAll(used -> Matcher.quoteReplacement(variables.getOrDefault(used.group(1), used.group())));
        }
        return filled;
    }
}
