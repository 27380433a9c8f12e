package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Parameter;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;

/** One request of a Postman collection: the recorded one, with variables where values flow, and the scripts that fill them. */
final class PostmanStep {
    private static final Pattern PATH_PART = Pattern.compile("\\{([^{}]+)}|[^{]+|\\{");

    private static final int TRIES = 30;

    private final Flow flow;
    private final Flow.Step step;
    private final Transfer sent;
    private final List<String> before = new ArrayList<>();
    private final Set<String> variables = new HashSet<>();
    private final Set<Input> unplaced;

    PostmanStep(Flow flow, Flow.Step step) {
        this.flow = flow;
        this.step = step;
        sent = step.recorded().transfer();
        unplaced = new HashSet<>(step.sources().keySet());
    }

    ObjectNode item() {
        if (step.operation().delivery().basePath() != null) {
            throw new Flow.Inexpressible("one of its operations has a server of its own");
        }
        makeFreshValues();
        ObjectNode request = Json.object().put("method", sent.method()).put("url", "{{baseUrl}}" + path() + query());
        request.set("header", headers());
        if (step.call().hasBody()) {
            request.putObject("body").put("mode", "raw").put("raw", body());
        }
        if (!unplaced.isEmpty()) {
            throw new Flow.Inexpressible("it passes a value to a place where no variable can stand");
        }
        ObjectNode item = Json.object().put("name", step.operation().name());
        item.putObject("protocolProfileBehavior")
                .put("followRedirects", false)
                .put("disableCookies", true)
                .put("disableBodyPruning", true);
        addScript(item, "prerequest", before);
        addScript(item, "test", after());
        return item.set("request", request);
    }

    private void makeFreshValues() {
        step.sources().forEach((input, source) -> {
            if (source.equals(new Flow.Fresh(step.number(), input))) {
                before.addAll(before.isEmpty() ? FreshNames.SCRIPT : List.of());
                JsonNode like = step.call().value(input);
                before.add("pm.variables.set(" + key(source) + ", "
                        + (like.isTextual() || like.isNumber()
                                ? "fresh(" + like + ")"
                                : "JSON.parse(" + literal(like.toString()) + ")")
                        + ");");
            }
        });
    }

    private String path() {
        return PATH_PART
                .matcher(step.template())
                .replaceAll(part -> Matcher.quoteReplacement(
                        part.group(1) == null ? constant(part.group()) : segment(Input.path(part.group(1)))));
    }

    private String segment(Input input) {
        JsonNode value = step.call().value(input);
        boolean segments = step.operation()
                .parameter(input)
                .filter(parameter -> parameter.style().equals(Parameter.SEGMENTS))
                .isPresent();
        if (value.isObject()
                || step.operation()
                        .parameter(input)
                        .filter(parameter -> !parameter.style().equals("simple") && !segments)
                        .isPresent()) {
            throw new Flow.Inexpressible("one of its path parameters has an unusual style");
        }
        return variable(input, "encodeURIComponent(%s)" + (segments ? ".replace(/%2F/g, '/')" : ""))
                .orElseGet(() -> (value.isArray() ? Json.elements(value) : List.of(value))
                        .stream()
                                .map(item -> Wire.encode(Json.text(item)).replace("%2F", segments ? "/" : "%2F"))
                                .collect(Collectors.joining(",")));
    }

    private String query() {
        String query = pairs(Wire.query(sent), "&", name -> new Input(Input.Location.QUERY, name));
        return query.isEmpty() ? "" : "?" + query;
    }

    private String pairs(List<Header> pairs, String separator, Function<String, Input> input) {
        return pairs.stream()
                .map(pair -> constant(pair.name()) + "="
                        + value(input.apply(Wire.decode(pair.name())), pair.value(), "encodeURIComponent(%s)"))
                .collect(Collectors.joining(separator));
    }

    private ArrayNode headers() {
        return JsonReport.each(
                sent.requestHeaders(),
                header -> Json.object()
                        .put("key", constant(header.name()))
                        .put(
                                "value",
                                header.name().equalsIgnoreCase("Cookie")
                                        ? pairs(
                                                Wire.cookies(sent),
                                                "; ",
                                                name -> new Input(Input.Location.COOKIE, name))
                                        : value(
                                                new Input(Input.Location.HEADER, header.name()),
                                                header.value(),
                                                "String(%s)")));
    }

    private String value(Input input, String recorded, String encoding) {
        if (step.idempotencyKey()
                .filter(key -> key.name().equalsIgnoreCase(input.name()))
                .isPresent()) {
            return "{{$guid}}";
        }
        return step.credentials().contains(input)
                ? "{{" + Flow.name(input.name()) + "}}"
                : variable(input, encoding).orElseGet(() -> constant(recorded));
    }

    private String body() {
        Call call = step.call();
        if (Wire.isForm(call.mediaType())) {
            return pairs(Wire.pairs(sent.requestBody().text(), "&"), "&", name -> Input.body(Pointers.child("", name)));
        }
        if (!Media.isJson(call.mediaType())) {
            // Names made up for such a body stay as recorded, unless a later step would be given another.
            unplaced.removeIf(input -> input.inBody() && usedOnlyHere(input));
            return constant(Wire.text(sent.requestBody())
                    .orElseThrow(() -> new Flow.Inexpressible("it uploads a binary file")));
        }
        String marker = UUID.randomUUID().toString();
        Map<String, String> placeholders = new HashMap<>();
        for (Input input : step.sources().keySet()) {
            if (input.inBody()) {
                String mark = marker + placeholders.size();
                JsonNode recorded = step.call().value(input);
                String typed = recorded.isTextual()
                        ? "String(%s)"
                        : recorded.isNumber() ? "Number(%s)" : recorded.isArray() ? "[].concat(%s)" : "%s";
                placeholders.put(
                        literal(mark),
                        variable(input, "JSON.stringify(" + typed + ").replace(/{{/g, '\\\\u007b\\\\u007b')")
                                .orElseThrow());
                call = call.with(input, TextNode.valueOf(mark));
            }
        }
        // Two braces in a row can stand only inside a JSON string, where an escape keeps them from being a variable.
        String json = Exports.pretty(call.body()).strip().replace("{{", "\\u007b\\u007b");
        for (Map.Entry<String, String> placeholder : placeholders.entrySet()) {
            json = json.replace(placeholder.getKey(), placeholder.getValue());
        }
        return json;
    }

    private boolean usedOnlyHere(Input input) {
        Flow.Source own = new Flow.Fresh(step.number(), input);
        return own.equals(step.sources().get(input))
                && flow.steps().stream()
                                .filter(other -> other.sources().containsValue(own))
                                .count()
                        == 1;
    }

    /** @param encoding JavaScript that makes the value at {@code %s} fit for its place */
    private Optional<String> variable(Input input, String encoding) {
        return Optional.ofNullable(step.sources().get(input)).map(source -> {
            String name = Flow.unused(Words.label(input.location()) + "_" + Flow.name(input.leaf()), variables);
            variables.add(name);
            unplaced.remove(input);
            before.add("pm.variables.set(" + literal(name) + ", " + encoding.replace("%s", taken(source)) + ");");
            return "{{" + name + "}}";
        });
    }

    private String taken(Flow.Source source) {
        String value = "pm.variables.get(" + key(source) + ")";
        return switch (source instanceof Flow.Answer answer ? answer.cut() : Flow.Cut.ALL) {
            case ALL -> value;
            case BEFORE_TEMPLATE -> value + ".split('{')[0]";
            case LAST_SEGMENT -> lastSegment(value);
        };
    }

    private static String lastSegment(String url) {
        return "decodeURIComponent(" + url + ".split(/[?#{]/)[0].replace(/\\/+$/, '').split('/').pop())";
    }

    private String key(Flow.Source source) {
        if (source instanceof Flow.Fresh fresh) {
            return literal(flow.stepId(fresh.step()) + ".fresh." + fresh.input());
        }
        Flow.Answer answer = (Flow.Answer) source;
        return literal(
                flow.stepId(answer.step()) + "." + flow.outputs(answer.step()).get(answer.at()));
    }

    private List<String> after() {
        List<String> lines = new ArrayList<>(List.of(
                step.status().isPresent() || step.recorded().transfer().status() / 100 == 3
                        ? "pm.test('answers %1$s', () => pm.response.to.have.status(%1$s));"
                                .formatted(step.status()
                                        .orElse(step.recorded().transfer().status()))
                        : "pm.test('answers 2xx', () => pm.response.to.be.success);"));
        flow.outputs(step.number())
                .keySet()
                .forEach(field -> lines.add("pm.collectionVariables.set("
                        + key(new Flow.Answer(step.number(), field, Flow.Cut.ALL)) + ", " + reader(field) + ");"));
        step.expected().forEach(expected -> lines.add(test(expected)));
        Flow.Expected until = step.until();
        return until == null ? lines : waiting(until, lines);
    }

    private String test(Flow.Expected expected) {
        return "pm.test(" + literal("has the expected " + expected.field()) + ", () => pm.expect(" + holds(expected)
                + ").to.be.true);";
    }

    private String holds(Flow.Expected expected) {
        String actual = reader(expected.field());
        Flow.Source source = expected.source();
        if (source != null) {
            return "String(" + actual + ") === String(" + taken(source) + ")";
        }
        return expected.value().isMissingNode()
                ? actual + " != null"
                : "require('lodash').isEqual(" + actual + ", JSON.parse("
                        + literal(expected.value().toString()) + "))";
    }

    /** Sends the request again each second until the wait is over, and only then tests its answer. */
    private List<String> waiting(Flow.Expected until, List<String> tests) {
        String tries = literal(flow.stepId(step.number()) + ".tries");
        boolean byValue = !until.value().isMissingNode();
        List<String> lines = new ArrayList<>(List.of(
                "let ready = false;",
                "try { ready = pm.response.code < 300" + (byValue ? " && " + holds(until) : "")
                        + "; } catch (notYet) {}",
                "const tries = (pm.variables.get(" + tries + ") || 0) + 1;",
                "pm.variables.set(" + tries + ", ready ? 0 : tries);",
                "if (!ready && tries < " + TRIES + ") {",
                "  pm.execution.setNextRequest(pm.info.requestId);",
                "  setTimeout(() => {}, 1000);",
                "} else {",
                "  pm.test('is ready in time', () => pm.expect(ready).to.be.true);"));
        tests.forEach(line -> lines.add("  " + line));
        lines.add("}");
        return lines;
    }

    private String reader(Field field) {
        if (field.equals(Field.LOCATION)) {
            return lastSegment("pm.response.headers.get('Location')");
        }
        if (field.part() == Field.Part.BODY && step.recorded().json().isMissingNode()) {
            return "pm.response.text().trim()";
        }
        if (field.part() == Field.Part.HEADER) {
            return "pm.response.headers.get(" + literal(field.name()) + ")";
        }
        // A list may be shorter than it was, and then its first item serves.
        String path = Pointers.segments(field.name()).stream()
                .map(PostmanStep::literal)
                .collect(Collectors.joining(", "));
        return "[" + path + "].reduce((at, key) => Array.isArray(at) ? at[key] || at[0] : at[key], pm.response.json())";
    }

    private static void addScript(ObjectNode item, String event, List<String> lines) {
        if (!lines.isEmpty()) {
            item.withArrayProperty("event")
                    .addObject()
                    .put("listen", event)
                    .putObject("script")
                    .put("type", "text/javascript")
                    .set("exec", JsonReport.each(lines, TextNode::valueOf));
        }
    }

    /** A JSON string is a JavaScript string too. */
    private static String literal(String text) {
        return TextNode.valueOf(text).toString();
    }

    private static String constant(String text) {
        if (text.contains("{{")) {
            throw new Flow.Inexpressible("one of its values would be read as a variable");
        }
        return text;
    }
}
