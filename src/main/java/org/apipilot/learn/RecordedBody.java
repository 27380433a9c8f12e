package org.apipilot.learn;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.api.Media;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Upload;

/**
 * A request's body as values, the way a {@link Call} holds it.
 *
 * @param mediaType without parameters; empty if there is no body or the tool did not say
 * @param value missing if there is no body
 * @param lack what the recording lacks to repeat it, such as a file's content; else empty
 */
record RecordedBody(String mediaType, JsonNode value, String lack) {
    static final String FORM = "application/x-www-form-urlencoded";
    static final String MULTIPART = "multipart/form-data";
    static final RecordedBody NONE = new RecordedBody("", Json.missing(), "");

    private static final Pattern BOUNDARY = Pattern.compile("(?i)boundary=\"?([^\";]+)");
    private static final Pattern PART_NAME = Pattern.compile("(?i)[;\\s]name=(?:\"([^\"]*)\"|([^;\\s]+))");
    private static final Pattern PART_FILE = Pattern.compile("(?i)[;\\s]filename=(?:\"([^\"]*)\"|([^;\\s]+))");
    private static final Pattern PART_TYPE = Pattern.compile("(?im)^content-type:\\s*([^\\r\\n]+)");
    private static final ObjectReader TYPED_JSON = Json.MAPPER
            .reader()
            .with(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .with(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .with(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS);

    static RecordedBody lacking(String what) {
        return new RecordedBody("", Json.missing(), what);
    }

    /** A body as it went over the wire. */
    static RecordedBody of(String contentType, String text, Attachments files) {
        String type = bare(contentType);
        if (text.isEmpty()) {
            return NONE;
        }
        if (type.startsWith("multipart/")) {
            return multipart(contentType, text, files);
        }
        // curl calls every body a form unless it is told otherwise.
        boolean typeSaysLittle = type.isEmpty() || type.equals(FORM);
        JsonNode json = typeSaysLittle || Media.isJson(type) ? json(text) : Json.missing();
        if (Media.isJson(type)) {
            return json.isMissingNode() ? lacking("its body is not valid JSON") : new RecordedBody(type, json, "");
        }
        if (json.isContainerNode()) {
            return new RecordedBody("application/json", json, "");
        }
        return type.equals(FORM) ? form(RecordedUrl.pairs(text)) : new RecordedBody(type, TextNode.valueOf(text), "");
    }

    static RecordedBody form(List<Header> pairs) {
        RecordedBody body = empty(FORM);
        for (Header pair : pairs) {
            body = body.with(pair.name(), TextNode.valueOf(pair.value()));
        }
        return body;
    }

    static RecordedBody empty(String type) {
        return new RecordedBody(type, Json.object(), "");
    }

    /** A body that is one file. */
    static RecordedBody file(String contentType, String path, Attachments files) {
        String type = bare(contentType);
        return files.find(path, type)
                .map(file -> Media.isJson(type) || type.equals(FORM)
                        ? of(type, file.content().text(), files)
                        : new RecordedBody(type, file.toJson(), ""))
                .orElseGet(() -> lacking(files.whyMissing(path)));
    }

    /** With one more field. A repeated name makes a list. */
    RecordedBody with(String name, JsonNode field) {
        ObjectNode fields = Json.object();
        value.properties().forEach(member -> fields.set(member.getKey(), member.getValue()));
        JsonNode earlier = fields.path(name);
        fields.set(
                name,
                earlier.isMissingNode()
                        ? field
                        : Json.array()
                                .addAll(earlier.isArray() ? Json.elements(earlier) : List.of(earlier))
                                .add(field));
        return new RecordedBody(mediaType, fields, lack);
    }

    /** With a file that the recording only names. */
    RecordedBody withFile(String name, String path, String type, Attachments files) {
        return files.find(path, type)
                .map(file -> with(name, file.toJson()))
                .orElseGet(() -> new RecordedBody(mediaType, value, files.whyMissing(path)));
    }

    /** With a file as a browser recorded it. Chrome leaves the content out, and bytes that are not text may be mangled. */
    RecordedBody withFile(String name, String fileName, String type, String content, Attachments files) {
        if (content.isEmpty() || content.equals("(binary)") || content.indexOf('\uFFFD') >= 0) {
            return withFile(name, fileName, type, files);
        }
        boolean octets = content.chars().allMatch(c -> c <= 0xFF)
                && content.chars().anyMatch(c -> c < '\t' || (c >= 0x80 && c < 0xA0));
        Bytes bytes = Bytes.of(content.getBytes(octets ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8));
        return with(name, new Upload(fileName, type, bytes).toJson());
    }

    private static RecordedBody multipart(String contentType, String text, Attachments files) {
        String boundary = group(BOUNDARY, contentType)
                .or(() -> text.lines()
                        .findFirst()
                        .filter(line -> line.startsWith("--"))
                        .map(line -> line.substring(2)))
                .orElse("");
        RecordedBody body = empty(MULTIPART);
        for (String part : text.split("(?:\\A|\\r?\\n)--" + Pattern.quote(boundary))) {
            String[] halves = part.split("\\r?\\n\\r?\\n", 2);
            String name = group(PART_NAME, halves[0]).orElse(null);
            String content = halves.length == 2 ? halves[1] : "";
            String type = group(PART_TYPE, halves[0]).orElse("");
            Optional<String> fileName = group(PART_FILE, halves[0]);
            if (name == null || fileName.equals(Optional.of(""))) {
                continue;
            }
            JsonNode json = Media.isJson(type) ? json(content) : Json.missing();
            // A browser gives a JSON part the file name "blob".
            if (json.isContainerNode() && fileName.orElse("blob").equals("blob")) {
                body = body.with(name, json);
            } else {
                body = fileName.isPresent()
                        ? body.withFile(name, fileName.get(), type, content, files)
                        : body.with(name, TextNode.valueOf(content));
            }
        }
        return body.value.isEmpty() && body.lack.isEmpty() ? lacking("its multipart body has no parts") : body;
    }

    private static Optional<String> group(Pattern pattern, String text) {
        Matcher found = pattern.matcher(text);
        return found.find() ? Optional.of(found.group(1) != null ? found.group(1) : found.group(2)) : Optional.empty();
    }

    private static JsonNode json(String text) {
        try {
            return TYPED_JSON.readTree(Placeholders.quoted(text));
        } catch (JsonProcessingException | NumberFormatException e) {
            return Json.missing();
        }
    }

    static String bare(String contentType) {
        return contentType.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    }
}
