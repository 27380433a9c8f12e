package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.graph.Workflow;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Upload;

/** The successful workflows as an Arazzo 1.0.1 description. */
final class Arazzo {
    private static final String SOURCE = "api";

    private final Flow flow;
    private final Set<String> usableIds;
    private final ObjectNode inputs = Json.object();

    private Arazzo(Flow flow, Set<String> usableIds) {
        this.flow = flow;
        this.usableIds = usableIds;
    }

    /** @param document where readers find the OpenAPI document */
    static JsonNode of(Results results, ExchangeLog log, String document) {
        List<String> ids =
                results.api().operations().stream().map(Operation::id).toList();
        Set<String> usableIds = ids.stream()
                .filter(id -> id.matches("[\\w-]+") && Collections.frequency(ids, id) == 1)
                .collect(Collectors.toSet());
        Flow.Translation translation = Flow.translate(results, log, flow -> new Arazzo(flow, usableIds).workflow());
        ObjectNode root = Json.object().put("arazzo", "1.0.1");
        root.putObject("info")
                .put("title", "Workflows of " + results.api().title())
                .put("summary", "Workflows along edges that execution proved.")
                .put(
                        "description",
                        translation.description(
                                "Exported by " + Version.PRODUCT + ". Credentials are inputs of each workflow."))
                .put("version", "1.0.0");
        root.putArray("sourceDescriptions")
                .addObject()
                .put("name", SOURCE)
                .put("url", document)
                .put("type", "openapi");
        return root.set("workflows", translation.workflows());
    }

    private JsonNode workflow() {
        ArrayNode steps = JsonReport.each(flow.steps(), this::step);
        Workflow planned = flow.workflow();
        ObjectNode workflow = Json.object()
                .put(
                        "workflowId",
                        Flow.name(planned.target()).toLowerCase(Locale.ROOT).replaceAll("_$", "") + "-" + planned.id())
                .put("summary", "Reaches " + planned.target());
        if (!inputs.isEmpty()) {
            workflow.putObject("inputs").put("type", "object").set("properties", inputs);
        }
        return workflow.set("steps", steps);
    }

    private ObjectNode step(Flow.Step step) {
        Operation operation = step.operation();
        ObjectNode json = Json.object().put("stepId", flow.stepId(step.number()));
        if (usableIds.contains(operation.id())) {
            json.put("operationId", operation.id());
        } else {
            json.put(
                    "operationPath",
                    "{$sourceDescriptions." + SOURCE + ".url}#" + Pointers.child("/paths", operation.path()) + "/"
                            + operation.method().toLowerCase(Locale.ROOT));
        }
        Call call = withExpressions(step);
        call.parameters().forEach((input, value) -> addParameter(json, input, value));
        for (Input secret : Wire.credentials(step.recorded().transfer())) {
            String name = Flow.name(secret.name());
            inputs.putObject(name).put("type", "string").put("format", "password");
            addParameter(json, secret, TextNode.valueOf("$inputs." + name));
        }
        if (call.hasBody()) {
            json.putObject("requestBody").put("contentType", call.mediaType()).set("payload", payload(step, call));
        }
        json.putArray("successCriteria")
                .addObject()
                .put("condition", "$statusCode == " + step.recorded().status());
        flow.outputs(step.number())
                .forEach((field, name) -> json.withObjectProperty("outputs").put(name, output(field, step.recorded())));
        return json;
    }

    private static void addParameter(ObjectNode step, Input input, JsonNode value) {
        step.withArrayProperty("parameters")
                .addObject()
                .put("name", input.name())
                .put("in", Words.label(input.location()))
                .set("value", value);
    }

    private Call withExpressions(Flow.Step step) {
        Call call = step.call();
        call.parameters().values().forEach(Arazzo::requireConstant);
        requireConstant(call.body());
        for (Map.Entry<Input, Flow.Source> source : step.sources().entrySet()) {
            if (source.getValue() instanceof Flow.Answer answer) {
                if (answer.cut() != Flow.Cut.ALL) {
                    throw new Flow.Inexpressible("it needs a part of a link, which no expression can take");
                }
                JsonNode expression = TextNode.valueOf("$steps." + flow.stepId(answer.step()) + ".outputs."
                        + flow.outputs(answer.step()).get(answer.at()));
                call = call.with(
                        source.getKey(),
                        call.value(source.getKey()).isArray() ? Json.array().add(expression) : expression);
            } else if (source.getValue() instanceof Flow.Fresh fresh) {
                Call maker = flow.steps().get(fresh.step() - 1).call();
                call = structured(maker, fresh.input())
                        ? call.with(source.getKey(), unlikeOthers(maker.value(fresh.input())))
                        : call;
            }
        }
        return call;
    }

    /** Whether the input is written from its value, rather than being part of a recorded text. */
    private static boolean structured(Call call, Input input) {
        String type = call.mediaType();
        return !input.inBody()
                || Media.isJson(type)
                || Wire.isForm(type)
                || type.startsWith("multipart/")
                || call.body().isTextual();
    }

    /** Arazzo cannot make values up as it runs, so each workflow gets a name of its own, shaped like the recorded one. */
    private JsonNode unlikeOthers(JsonNode recorded) {
        return recorded.isTextual()
                ? TextNode.valueOf(FreshNames.like(
                        recorded.asText(), new Random((flow.workflow().id() + recorded).hashCode())))
                : recorded;
    }

    private static JsonNode payload(Flow.Step step, Call call) {
        if (structured(call, Input.body(""))) {
            return call.body();
        }
        if (!call.body().equals(step.call().body())) {
            throw new Flow.Inexpressible("it passes a value into a body that is neither JSON nor a form");
        }
        JsonNode text =
                TextNode.valueOf(step.recorded().transfer().requestBody().text());
        requireConstant(text);
        return text;
    }

    private static void requireConstant(JsonNode value) {
        if (Upload.from(value).isPresent()) {
            throw new Flow.Inexpressible("it uploads a file");
        }
        if (value.isTextual()
                && (value.asText().startsWith("$") || value.asText().contains("{$"))) {
            throw new Flow.Inexpressible("one of its values would be read as an expression, and Arazzo has no escape");
        }
        value.forEach(Arazzo::requireConstant);
    }

    private static String output(Field field, Exchange exchange) {
        if (field.equals(Field.LOCATION)) {
            String segment = exchange.value(field).asText();
            return exchange.json().properties().stream()
                    .filter(member -> member.getValue().isValueNode()
                            && member.getValue().asText().equals(segment))
                    .min(Comparator.comparing(member -> !member.getKey().equals("id")))
                    .map(member -> output(Field.body(Pointers.child("", member.getKey())), exchange))
                    .orElseThrow(() -> new Flow.Inexpressible(
                            "it needs the last segment of a Location header, which no expression can take"));
        }
        if (!field.name().matches("[\\w/~*.@-]*")) {
            throw new Flow.Inexpressible("it needs a field whose name cannot stand in an expression");
        }
        if (field.part() == Field.Part.HEADER) {
            return "$response.header." + field.name();
        }
        return field.name().isEmpty()
                ? "$response.body"
                : "$response.body#" + field.name().replace("/*", "/0");
    }
}
