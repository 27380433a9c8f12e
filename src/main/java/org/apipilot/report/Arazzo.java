package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.graph.Workflow;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Upload;

/** The successful workflows as an Arazzo 1.0.1 description. */
final class Arazzo {
    private static final String SOURCE = "api";
    private static final int RETRIES = 30;

    private final Flow flow;
    private final Set<String> usableIds;
    private final Lookups lookups;
    private final ObjectNode inputs = Json.object();

    /** By the number of the create that each follows. */
    private final Map<Integer, Lookups.Lookup> lookedUp = new HashMap<>();

    /** By step, the expression of each output that is used. */
    private final Map<Integer, ObjectNode> outputs = new HashMap<>();

    private Arazzo(Flow flow, Set<String> usableIds, Lookups lookups) {
        this.flow = flow;
        this.usableIds = usableIds;
        this.lookups = lookups;
    }

    /** @param document where readers find the OpenAPI document */
    static Translation.Document of(Results results, ExchangeLog log, String document) {
        List<String> ids =
                results.api().operations().stream().map(Operation::id).toList();
        Set<String> usableIds = ids.stream()
                .filter(id -> id.matches("[\\w-]+") && Collections.frequency(ids, id) == 1)
                .collect(Collectors.toSet());
        Lookups lookups = new Lookups(results.api(), results.snapshot());
        Translation translation = Translation.of(
                results, log, (workflow, flow) -> new Arazzo(flow, usableIds, lookups).workflow(workflow));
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
        return translation.in(root.set("workflows", translation.workflows()));
    }

    private JsonNode workflow(Workflow planned) {
        // Later steps decide which outputs and look-ups the earlier ones need.
        List<ObjectNode> requests = flow.steps().stream().map(this::step).toList();
        Map<Integer, ObjectNode> reads = new HashMap<>();
        for (int number = requests.size(); number > 0; number--) {
            Lookups.Lookup lookup = lookedUp.get(number);
            if (lookup != null) {
                reads.put(number, lookUp(flow.step(number), lookup));
            }
        }
        ArrayNode steps = Json.array();
        for (int number = 1; number <= requests.size(); number++) {
            ObjectNode request = requests.get(number - 1);
            steps.add(outputs.containsKey(number) ? request.set("outputs", outputs.get(number)) : request);
            Optional.ofNullable(reads.get(number)).ifPresent(steps::add);
        }
        ObjectNode workflow = Json.object()
                .put(
                        "workflowId",
                        Flow.name(planned.target()).toLowerCase(Locale.ROOT).replaceAll("_$", "") + "-" + planned.id())
                .put("summary", planned.name().isEmpty() ? "Reaches " + planned.target() : planned.name());
        if (!inputs.isEmpty()) {
            workflow.putObject("inputs").put("type", "object").set("properties", inputs);
        }
        return workflow.set("steps", steps);
    }

    private ObjectNode step(Flow.Step step) {
        Call call = withExpressions(step);
        ObjectNode json = request(flow.stepId(step.number()), step.operation(), call.parameters(), step);
        step.idempotencyKey()
                .ifPresent(key -> addParameter(
                        json,
                        new Input(Input.Location.HEADER, key.name()),
                        TextNode.valueOf(FreshNames.like(
                                key.value(),
                                new Random(flow.stepId(step.number()).hashCode())))));
        if (call.hasBody()) {
            json.putObject("requestBody").put("contentType", call.mediaType()).set("payload", payload(step, call));
        }
        addCriterion(
                json,
                "$statusCode == "
                        + step.status().orElse(step.recorded().transfer().status()));
        step.expected().forEach(expected -> addCriterion(json, condition(step, expected)));
        Flow.Expected until = step.until();
        if (until != null) {
            if (!until.value().isMissingNode()) {
                addCriterion(json, condition(step, until));
            }
            json.putArray("onFailure")
                    .addObject()
                    .put("name", "wait")
                    .put("type", "retry")
                    .put("retryAfter", 1)
                    .put("retryLimit", RETRIES);
        }
        return json;
    }

    private ObjectNode lookUp(Flow.Step create, Lookups.Lookup lookup) {
        Call created = withExpressions(create);
        Map<Input, JsonNode> parameters = new LinkedHashMap<>();
        lookup.parameters().forEach((input, from) -> parameters.put(input, created.value(from)));
        ObjectNode json = request(lookUpId(create.number()), lookup.operation(), parameters, create);
        addCriterion(json, "$statusCode == 200");
        addCriterion(json, response(lookup.name()) + " == " + literal(created.value(lookup.named())));
        json.putObject("outputs").put("id", response(lookup.id()));
        return json;
    }

    private String lookUpId(int create) {
        return flow.stepId(create) + "_found";
    }

    /** @param like the step whose credentials it takes */
    private ObjectNode request(String id, Operation operation, Map<Input, JsonNode> parameters, Flow.Step like) {
        ObjectNode json = Json.object().put("stepId", id);
        if (usableIds.contains(operation.id())) {
            json.put("operationId", operation.id());
        } else {
            json.put("operationPath", "{$sourceDescriptions." + SOURCE + ".url}#" + operation.pointer());
        }
        parameters.forEach((input, value) -> addParameter(json, input, value));
        for (Input secret : like.credentials()) {
            if (!parameters.containsKey(secret)) {
                String name = Flow.name(secret.name());
                inputs.putObject(name).put("type", "string").put("format", "password");
                addParameter(json, secret, TextNode.valueOf("$inputs." + name));
            }
        }
        return json;
    }

    private static void addParameter(ObjectNode step, Input input, JsonNode value) {
        step.withArrayProperty("parameters")
                .addObject()
                .put("name", input.name())
                .put("in", Words.label(input.location()))
                .set("value", value);
    }

    private static void addCriterion(ObjectNode step, String condition) {
        step.withArrayProperty("successCriteria").addObject().put("condition", condition);
    }

    private String condition(Flow.Step step, Flow.Expected expected) {
        String actual = response(expected.field());
        if (expected.source() instanceof Flow.Answer answer) {
            JsonNode value = passed(answer, step.operation(), Input.body(""));
            return actual + " == " + (value.asText().startsWith("$steps.") ? value.asText() : literal(value));
        }
        if (expected.source() instanceof Flow.Fresh fresh) {
            return actual + " == " + literal(madeUp(fresh));
        }
        return expected.value().isMissingNode() ? actual + " != null" : actual + " == " + literal(expected.value());
    }

    /** Runners differ in how they read quotes and operators within a condition's text, so only plain texts are written. */
    private static String literal(JsonNode value) {
        if (value.isContainerNode() || !value.asText().matches("[\\p{L}\\p{N} _@.:/+-]*")) {
            throw new Flow.Inexpressible("it expects a value that cannot stand in a condition");
        }
        return value.isTextual() ? "'" + value.asText() + "'" : value.toString();
    }

    private Call withExpressions(Flow.Step step) {
        Call call = step.call();
        call.parameters().values().forEach(Arazzo::requireConstant);
        requireConstant(call.body());
        for (Map.Entry<Input, Flow.Source> source : step.sources().entrySet()) {
            Input input = source.getKey();
            JsonNode value = source.getValue() instanceof Flow.Answer answer
                    ? passed(answer, step.operation(), input)
                    : madeUp((Flow.Fresh) source.getValue());
            boolean listed = call.value(input).isArray() && !value.isArray();
            call = call.with(input, listed ? Json.array().add(value) : value);
        }
        return call;
    }

    /** An expression for a value from an earlier answer, or the value itself if the client chose it. */
    private JsonNode passed(Flow.Answer answer, Operation target, Input input) {
        Flow.Step giver = flow.step(answer.step());
        if (answer.cut() == Flow.Cut.ALL && !answer.at().equals(Field.LOCATION)) {
            return output(giver, answer.at(), answer.at());
        }
        if (answer.cut() == Flow.Cut.BEFORE_TEMPLATE) {
            throw new Flow.Inexpressible("it needs a part of a link, which no expression can take");
        }
        String given = giver.recorded().value(answer.at()).asText();
        String segment = answer.cut() == Flow.Cut.ALL ? given : Hyperlinks.lastSegment(given);
        String holder = Pointers.parent(answer.at().asMember().name());
        return Pointers.get(giver.recorded().json(), holder).properties().stream()
                .filter(member -> member.getValue().isValueNode()
                        && member.getValue().asText().equals(segment))
                .min(Comparator.comparing(member -> !member.getKey().equals("id")))
                .map(member -> output(giver, answer.at(), Field.body(Pointers.child(holder, member.getKey()))))
                .or(() -> giver.sources().entrySet().stream()
                        .filter(sent ->
                                giver.call().value(sent.getKey()).asText().equals(segment))
                        .flatMap(sent ->
                                sent.getValue() instanceof Flow.Fresh fresh ? Stream.of(madeUp(fresh)) : Stream.empty())
                        .findFirst())
                .or(() -> holder.isEmpty() ? found(giver, target, input) : Optional.empty())
                .orElseThrow(
                        () -> new Flow.Inexpressible(
                                "it needs the last segment of a Location header or a link, which no expression can take, and no read finds the record by its name"));
    }

    private Optional<JsonNode> found(Flow.Step create, Operation target, Input input) {
        return Optional.ofNullable(lookedUp.get(create.number()))
                .or(() -> lookups.find(create, target, input))
                .map(lookup -> {
                    lookedUp.put(create.number(), lookup);
                    return TextNode.valueOf("$steps." + lookUpId(create.number()) + ".outputs.id");
                });
    }

    private JsonNode output(Flow.Step giver, Field wanted, Field read) {
        String name = Objects.requireNonNull(flow.outputs(giver.number()).get(wanted));
        if (!wanted.equals(read) && wanted.hyperlink()) {
            // The whole link may be passed on too.
            name += "_id";
        }
        outputs.computeIfAbsent(giver.number(), number -> Json.object()).put(name, response(read));
        return TextNode.valueOf("$steps." + flow.stepId(giver.number()) + ".outputs." + name);
    }

    /** Arazzo cannot make values up as it runs, so each workflow gets a name of its own, shaped like the recorded one. */
    private JsonNode madeUp(Flow.Fresh fresh) {
        Call maker = flow.step(fresh.step()).call();
        JsonNode recorded = maker.value(fresh.input());
        return recorded.isTextual() && structured(maker, fresh.input())
                ? TextNode.valueOf(FreshNames.like(recorded.asText(), new Random((flow.id() + recorded).hashCode())))
                : recorded;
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

    private static String response(Field field) {
        if (!field.name().matches("[\\w/~*.@-]*") || field.equals(Field.LOCATION)) {
            throw new Flow.Inexpressible("it needs a field that cannot stand in an expression");
        }
        if (field.part() == Field.Part.HEADER) {
            return "$response.header." + field.name();
        }
        return field.name().isEmpty()
                ? "$response.body"
                : "$response.body#" + field.name().replace("/*", "/0");
    }
}
