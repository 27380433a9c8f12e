package org.apipilot.learn;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apipilot.api.Media;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Header;

/** Reads a HAR's entries as a stream, since most of a browser's recording is pictures and scripts that teach nothing. */
final class HarReader {
    private static final int MAX_ANSWER_LENGTH = 1 << 20;
    private static final Pattern PAGE_PART =
            Pattern.compile("(?i)(image|font|audio|video)/.*|.*(html|javascript|ecmascript|css|woff2?|wasm)\\b.*");
    private static final Pattern PAGE_FILE =
            Pattern.compile("(?i).*\\.(m?js|css|map|html?|png|jpe?g|gif|svg|ico|webp|woff2?|ttf)");

    private record Answer(int status, String type, String body, String location) {}

    private final JsonParser parser;
    private final Attachments files;

    HarReader(JsonParser parser, Attachments files) {
        this.parser = parser;
        this.files = files;
    }

    /** The parser stands at the start of {@code log}. The requests come in the order in which they were sent. */
    List<RecordedRequest> read() throws IOException {
        List<Map.Entry<String, RecordedRequest>> started = new ArrayList<>();
        while (nextMember()) {
            if (parser.currentName().equals("entries") && parser.isExpectedStartArrayToken()) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    entry().ifPresent(started::add);
                }
            } else {
                parser.skipChildren();
            }
        }
        boolean timed = started.stream().noneMatch(entry -> entry.getKey().isEmpty());
        return started.stream()
                .sorted(Comparator.comparing(entry -> timed ? entry.getKey() : ""))
                .map(Map.Entry::getValue)
                .toList();
    }

    private Optional<Map.Entry<String, RecordedRequest>> entry() throws IOException {
        JsonNode request = Json.missing();
        Answer answer = new Answer(0, "", "", "");
        String started = "";
        boolean object = parser.isExpectedStartObjectToken();
        while (object && nextMember()) {
            switch (parser.currentName()) {
                case "request" -> request = parser.readValueAsTree();
                case "response" -> answer = answer();
                case "startedDateTime" -> started = parser.getValueAsString("");
                default -> {}
            }
            parser.skipChildren();
        }
        parser.skipChildren();
        String method = request.path("method").asText("GET").toUpperCase(Locale.ROOT);
        String url = request.path("url").asText();
        List<Header> headers = pairs(request.path("headers"));
        boolean preflight =
                Header.first(headers, "Access-Control-Request-Method").isPresent();
        boolean partOfPage = method.equals("GET")
                && (PAGE_PART.matcher(answer.type()).matches()
                        || PAGE_FILE.matcher(url.split("[?#]", 2)[0]).matches());
        if (!url.regionMatches(true, 0, "http", 0, 4) || preflight || partOfPage) {
            return Optional.empty();
        }
        return Optional.of(Map.entry(
                started,
                new RecordedRequest(
                        method,
                        RecordedUrl.parse(url),
                        headers,
                        body(request, headers),
                        answer.status(),
                        answer.body(),
                        answer.location())));
    }

    private RecordedBody body(JsonNode request, List<Header> headers) {
        JsonNode posted = request.path("postData");
        String type = Header.first(headers, "Content-Type")
                .orElse(posted.path("mimeType").asText());
        String text = posted.path("text").asText("");
        if (posted.path("encoding").asText().equals("base64")) {
            try {
                byte[] bytes = Base64.getMimeDecoder().decode(text);
                String decoded = new String(bytes, StandardCharsets.UTF_8);
                text = decoded.indexOf('\uFFFD') < 0 ? decoded : new String(bytes, StandardCharsets.ISO_8859_1);
            } catch (IllegalArgumentException e) {
                return RecordedBody.lacking("its body is not valid base64");
            }
        }
        if (!text.isEmpty()) {
            return RecordedBody.of(type, text, files);
        }
        if (posted.path("params").isEmpty()) {
            return request.path("bodySize").asLong() > 0
                    ? RecordedBody.lacking("the recording lacks its body")
                    : RecordedBody.NONE;
        }
        if (!RecordedBody.bare(type).startsWith("multipart/")) {
            return RecordedBody.form(pairs(posted.path("params")));
        }
        RecordedBody body = RecordedBody.empty(RecordedBody.MULTIPART);
        for (JsonNode part : posted.path("params")) {
            String name = part.path("name").asText();
            String value = part.path("value").asText("");
            body = part.hasNonNull("fileName") || value.equals("(binary)")
                    ? body.withFile(
                            name,
                            part.path("fileName").asText(name),
                            part.path("contentType").asText(""),
                            value,
                            files)
                    : body.with(name, TextNode.valueOf(value));
        }
        return body;
    }

    private Answer answer() throws IOException {
        int status = 0;
        String location = "";
        Answer content = new Answer(0, "", "", "");
        boolean object = parser.isExpectedStartObjectToken();
        while (object && nextMember()) {
            switch (parser.currentName()) {
                case "status" -> status = parser.getValueAsInt();
                case "headers" ->
                    location = Header.first(pairs(parser.readValueAsTree()), "Location")
                            .orElse("");
                case "content" -> content = content();
                default -> {}
            }
            parser.skipChildren();
        }
        return new Answer(status, content.type(), content.body(), location);
    }

    /** Text that is not asked for is passed over without being held in memory. */
    private Answer content() throws IOException {
        String type = "";
        String text = "";
        long size = 0;
        boolean base64 = false;
        boolean object = parser.isExpectedStartObjectToken();
        while (object && nextMember()) {
            switch (parser.currentName()) {
                case "mimeType" -> type = parser.getValueAsString("");
                case "size" -> size = parser.getValueAsLong();
                case "encoding" -> base64 = parser.getValueAsString("").equals("base64");
                case "text" ->
                    text = size <= MAX_ANSWER_LENGTH && (type.isEmpty() || Media.isJson(type))
                            ? parser.getValueAsString("")
                            : "";
                default -> {}
            }
            parser.skipChildren();
        }
        if (!Media.isJson(type) || text.length() > MAX_ANSWER_LENGTH) {
            return new Answer(0, type, "", "");
        }
        try {
            return new Answer(0, type, base64 ? Bytes.fromBase64(text).text() : text, "");
        } catch (IllegalArgumentException e) {
            return new Answer(0, type, "", "");
        }
    }

    /** Moves to the value of the object's next member. */
    private boolean nextMember() throws IOException {
        return parser.nextToken() == JsonToken.FIELD_NAME && parser.nextToken() != null;
    }

    private static List<Header> pairs(JsonNode list) {
        return Json.elements(list).stream()
                .map(pair -> new Header(
                        pair.path("name").asText(), pair.path("value").asText("")))
                .toList();
    }
}
