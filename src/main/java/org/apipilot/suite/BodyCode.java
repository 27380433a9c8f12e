package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.report.Exports;
import org.apipilot.report.Flow;
import org.apipilot.report.Flow.Step;
import org.apipilot.report.Wire;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Upload;
import org.apipilot.wording.Meaning;

/** The REST Assured calls that give a request its body. */
final class BodyCode {
    /** A longer body would bury the test, and goes into a file. */
    private static final int MAX_INLINE = 1_500;

    private static final int MAX_LINE = 72;

    /** A body with this many values from the same places of one answer is that answer, sent back. */
    private static final int COPIED = 3;

    private final Step step;
    private final MethodBody method;
    private final Project project;

    /** Stands before the number of a value, in a text that is yet to become a template. */
    private final String marker = UUID.randomUUID().toString();

    private final List<Flow.Source> marked = new ArrayList<>();

    BodyCode(Step step, MethodBody method, Project project) {
        this.step = step;
        this.method = method;
        this.project = project;
    }

    List<String> calls() {
        String type = step.call().mediaType();
        if (type.startsWith("multipart/")
                && step.call().body().isObject()
                && Upload.from(step.call().body()).isEmpty()) {
            return parts();
        }
        Transfer sent = step.recorded().transfer();
        String contentType = Java.call(
                "contentType",
                Java.literal(Header.first(sent.requestHeaders(), "Content-Type").orElse(type)));
        if (Wire.isForm(type) && step.call().body().isObject()) {
            return Stream.concat(
                            Stream.of(contentType),
                            Wire.pairs(sent.requestBody().text(), "&").stream().map(this::field))
                    .toList();
        }
        boolean json = Media.isJson(type) && Upload.from(step.call().body()).isEmpty();
        String body = json
                ? asRead().orElseGet(() -> json(step.call().body(), ""))
                : Wire.text(sent.requestBody()).map(this::plain).orElseGet(() -> file("bin", sent.requestBody()));
        return List.of(contentType, Java.call("body", body));
    }

    /** An update that sends back the record that it read names only what it changes. */
    private Optional<String> asRead() {
        JsonNode body = step.call().body();
        Map<Flow.Answer, Long> copied = step.sources().entrySet().stream()
                .flatMap(entry -> entry.getKey().inBody()
                                && entry.getValue() instanceof Flow.Answer answer
                                && answer.at().name().endsWith(entry.getKey().name())
                        ? Stream.of(new Flow.Answer(
                                answer.step(),
                                Field.body(answer.at()
                                        .name()
                                        .substring(
                                                0,
                                                answer.at().name().length()
                                                        - entry.getKey().name().length())),
                                Flow.Cut.ALL))
                        : Stream.empty())
                .collect(Collectors.groupingBy(record -> record, LinkedHashMap::new, Collectors.counting()));
        return copied.entrySet().stream()
                .filter(record -> record.getValue() >= COPIED
                        && body.isObject()
                        && !ListPicks.inList(record.getKey().at()))
                .map(Map.Entry::getKey)
                .filter(record -> method.hasAnswer(record))
                .findFirst()
                .map(record -> {
                    JsonNode read = method.recorded(record);
                    ObjectNode changes = Json.object();
                    body.properties().stream()
                            .filter(member -> !member.getValue().equals(read.get(member.getKey())))
                            .forEach(member -> changes.set(member.getKey(), member.getValue()));
                    return Java.call(
                            "asRead",
                            Stream.concat(
                                            Stream.of(
                                                    method.answer(record.step()),
                                                    Java.literal(record.at().name()),
                                                    json(changes, "")),
                                            read.properties().stream()
                                                    .map(Map.Entry::getKey)
                                                    .filter(name -> !body.has(name))
                                                    .map(Java::literal))
                                    .toList());
                });
    }

    private String field(Header pair) {
        String name = Wire.decode(pair.name());
        return Java.call(
                "formParam",
                Java.literal(name),
                method.sent(step, Input.body(Pointers.child("", name)), Wire.decode(pair.value())));
    }

    private List<String> parts() {
        List<String> calls = new ArrayList<>();
        for (Map.Entry<String, JsonNode> member : step.call().body().properties()) {
            String name = Java.literal(member.getKey());
            String pointer = Pointers.child("", member.getKey());
            for (JsonNode value : member.getValue().isArray() ? member.getValue() : List.of(member.getValue())) {
                Optional<Upload> upload = Upload.from(value);
                if (upload.isPresent()) {
                    Upload file = upload.get();
                    calls.add(Java.call(
                            "multiPart",
                            name,
                            Java.literal(file.fileName()),
                            file("bin", file.content()),
                            Java.literal(file.mediaType().isEmpty() ? "application/octet-stream" : file.mediaType())));
                } else if (value.isContainerNode()) {
                    calls.add(Java.call("multiPart", name, "null", json(value, pointer), "\"application/json\""));
                } else {
                    calls.add(Java.call("multiPart", name, method.sent(step, Input.body(pointer), value.asText())));
                }
            }
        }
        return calls.isEmpty()
                ? List.of("contentType(\"multipart/form-data; boundary=empty\")", "body(bytes(\"--empty--\\r\\n\"))")
                : calls;
    }

    /** @param root where the value lies in the body */
    private String json(JsonNode value, String root) {
        Map<String, Flow.Source> sources = new HashMap<>();
        step.sources().forEach((input, source) -> {
            if (input.inBody()) {
                sources.put(
                        input.name().replace("/*", "/0")
                                + (step.call().value(input).isArray() ? "/0" : ""),
                        source);
            }
        });
        JsonNode template = marked(value, root, sources);
        String line = template.toString();
        String text = line.length() - marked.size() * marker.length() <= MAX_LINE
                ? Exports.pretty(template).replaceAll(",\n *", ", ").replaceAll("\n *", "")
                : Exports.pretty(template).strip();
        return filled("json", text.replaceAll("\"(" + marker + "\\d+;)" + marker + "\"", "$1"), "json");
    }

    private JsonNode marked(JsonNode value, String pointer, Map<String, Flow.Source> sources) {
        Flow.Source source = sources.get(pointer);
        if (source != null && value.isValueNode()) {
            // A second marker asks for the quotes to be taken off.
            return TextNode.valueOf(mark(source) + (value.isTextual() ? "" : marker));
        }
        if (value.isArray()) {
            ArrayNode items = Json.array();
            value.forEach(item -> items.add(marked(item, pointer + "/" + items.size(), sources)));
            return items;
        }
        if (Upload.from(value).isPresent()) {
            return value.path("base64");
        }
        if (value.isObject()) {
            ObjectNode members = Json.object();
            value.properties()
                    .forEach(member -> members.set(
                            member.getKey(),
                            marked(member.getValue(), Pointers.child(pointer, member.getKey()), sources)));
            return members;
        }
        return value.isTextual() ? TextNode.valueOf(withMadeUpNames(value.asText())) : value;
    }

    /** XML and other text is sent as recorded, but for the values that can be found in it. */
    private String plain(String recorded) {
        String text = recorded;
        for (Map.Entry<Input, Flow.Source> entry : step.sources().entrySet()) {
            String value = Json.text(step.call().value(entry.getKey()));
            if (!entry.getKey().inBody()) {
                continue;
            }
            String around = Meaning.distinctive(value) || text.equals(value)
                    ? ""
                    : "(?<=\\b" + Pattern.quote(entry.getKey().leaf()) + "(>|=\"|\":|: ))";
            Matcher place =
                    Pattern.compile(around + Pattern.quote(value) + "(?!\\w)").matcher(text);
            if (place.find()) {
                text = place.replaceAll(mark(entry.getValue()));
            } else if (entry.getValue() instanceof Flow.Answer) {
                throw new Flow.Inexpressible("it passes a value into a body that is neither JSON nor a form");
            }
        }
        return filled(step.call().mediaType().contains("xml") ? "xml" : "bytes", withMadeUpNames(text), "txt");
    }

    private String withMadeUpNames(String text) {
        StringBuilder out = new StringBuilder();
        method.split(step, text, out::append, source -> out.append(mark(source)));
        return out.toString();
    }

    private String mark(Flow.Source source) {
        marked.add(source);
        return marker + (marked.size() - 1) + ";";
    }

    /** A call of a function that takes a template with {@code %s} for each value. */
    private String filled(String function, String text, String extension) {
        List<String> arguments = new ArrayList<>();
        String template = Pattern.compile(marker + "(\\d+);")
                .matcher(text.replace("%", "%%"))
                .replaceAll(mark -> {
                    arguments.add(method.value(marked.get(Integer.parseInt(mark.group(1)))));
                    return "%s";
                });
        arguments.add(
                0,
                template.length() > MAX_INLINE
                        ? Java.call(
                                "resource",
                                Java.literal(
                                        project.resource("bodies", step.operation(), extension, Bytes.of(template))))
                        : function.equals("json") && template.contains("\"")
                                ? Java.block(template)
                                : Java.literal(template));
        return Java.call(function, arguments);
    }

    private String file(String extension, Bytes content) {
        return Java.call("file", Java.literal(project.resource("uploads", step.operation(), extension, content)));
    }
}
