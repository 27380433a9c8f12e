package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Schema;
import org.apipilot.api.Slots;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.event.Lesson;
import org.apipilot.spec.EditableDocument;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;

/**
 * Corrects a document by what the run learnt from refusals: inputs that are really required, ranges and allowed
 * values. A rule is kept only if a request that broke it was refused, and none that broke it succeeded.
 */
final class RequestCorrections {
    private static final List<String> LIMITS =
            List.of("minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "enum", "pattern");

    /** How the key of an operation's template begins in the session's memory. It is part of the file format. */
    private static final String TEMPLATE = "recipe:";

    /** A rule for one input, and what the traffic says of it. */
    private static final class Rule {
        final Input input;

        /** Empty for the rule that the input is required. */
        final ObjectNode keywords;

        final Schema schema;
        boolean refused;
        boolean accepted;
        boolean kept;

        Rule(Input input, ObjectNode keywords) {
            this.input = input;
            this.keywords = keywords;
            schema = Schema.of(keywords);
        }
    }

    private final Api api;
    private final EditableDocument document;
    private final SchemaValidator validator = new SchemaValidator();
    private final Map<String, List<Rule>> rules = new LinkedHashMap<>();

    /** The schemas that were added beside a reference, which take any further rule for the same place. */
    private final IdentityHashMap<JsonNode, ObjectNode> additions = new IdentityHashMap<>();

    RequestCorrections(Results results, EditableDocument document) {
        this.api = results.api();
        this.document = document;
        Set<String> seen = new HashSet<>();
        for (Lesson lesson : results.snapshot().lessons()) {
            Input input = lesson.input();
            if (input == null
                    || input.name().isEmpty()
                    || lesson.cause() != Lesson.Cause.DOCUMENT_DISAGREES
                    || !seen.add(lesson.operation() + " " + input)) {
                continue;
            }
            List<Rule> list = rules.computeIfAbsent(lesson.operation(), name -> new ArrayList<>());
            list.add(new Rule(input, Json.object()));
            JsonNode learnt = results.snapshot()
                    .memory()
                    .getOrDefault(TEMPLATE + lesson.operation(), Json.missing())
                    .path("constraints")
                    .path(input.toString());
            LIMITS.stream()
                    .filter(learnt::has)
                    .forEach(limit -> list.add(new Rule(input, Json.object().set(limit, learnt.get(limit)))));
        }
    }

    void see(Exchange exchange) {
        for (Rule rule : rules.getOrDefault(exchange.operation(), List.of())) {
            if (breaks(exchange.call(), rule)) {
                rule.accepted |= exchange.succeeded();
                rule.refused |= exchange.status() >= 400;
            } else {
                rule.kept |= exchange.succeeded();
            }
        }
    }

    private boolean breaks(Call call, Rule rule) {
        JsonNode value = call.value(rule.input);
        if (!rule.keywords.isEmpty()) {
            return !value.isNull() && !validator.request(rule.schema, value).isEmpty();
        }
        return value.isMissingNode()
                && (!rule.input.inBody()
                        || call.value(Input.body(Pointers.parent(rule.input.name())))
                                .isObject());
    }

    void apply() {
        rules.forEach((name, list) -> list.stream()
                .filter(rule -> rule.refused && rule.kept && !rule.accepted)
                .forEach(rule -> api.find(name)
                        .filter(operation -> !documented(operation, rule))
                        .ifPresent(operation -> apply(operation, rule))));
    }

    private static boolean documented(Operation operation, Rule rule) {
        return rule.keywords.isEmpty()
                && Slots.inputs(operation).stream()
                        .anyMatch(slot -> slot.input().equals(rule.input) && slot.required());
    }

    /** Makes an input required for this operation alone. */
    void require(Operation operation, Input input) {
        apply(operation, new Rule(input, Json.object()));
    }

    private void apply(Operation operation, Rule rule) {
        if (!rule.input.inBody()) {
            applyToParameter(
                    parameter(operation, Words.label(rule.input.location()), rule.input.name())
                            .orElseGet(() -> newParameter(operation, rule.input)),
                    rule);
        } else if (document.swagger2()) {
            parameter(operation, "formData", rule.input.leaf()).ifPresent(field -> applyToParameter(field, rule));
            parameter(operation, "body", "").ifPresent(body -> applyToSchema(body.withObjectProperty("schema"), rule));
        } else {
            document.own(document.operation(operation), "requestBody")
                    .ifPresent(body -> operation
                            .body()
                            .map(media -> body.path("content").has(media.type())
                                    ? body.path("content").path(media.type())
                                    : Json.elements(body.path("content")).get(0))
                            .filter(JsonNode::isObject)
                            .ifPresent(
                                    media -> applyToSchema(((ObjectNode) media).withObjectProperty("schema"), rule)));
        }
    }

    private void applyToParameter(ObjectNode parameter, Rule rule) {
        if (rule.keywords.isEmpty()) {
            parameter.put("required", true);
        } else if (!parameter.has("content")) {
            (document.swagger2() ? parameter : own(parameter.withObjectProperty("schema"))).setAll(rule.keywords);
        }
    }

    private void applyToSchema(ObjectNode root, Rule rule) {
        List<String> steps = Pointers.segments(rule.input.name());
        String last = steps.get(steps.size() - 1);
        ObjectNode schema = own(root);
        for (String step : steps.subList(0, steps.size() - 1)) {
            schema = own(below(schema, step));
        }
        ObjectNode member = below(schema, last);
        if (!rule.keywords.isEmpty()) {
            own(member).setAll(rule.keywords);
        } else if (!last.equals("*") && !Json.elements(schema.path("required")).contains(TextNode.valueOf(last))) {
            (schema.path("required") instanceof ArrayNode required ? required : schema.putArray("required")).add(last);
        }
    }

    private static ObjectNode below(ObjectNode schema, String step) {
        ObjectNode holder = step.equals("*") ? schema : schema.withObjectProperty("properties");
        String key = step.equals("*") ? "items" : step;
        return holder.path(key) instanceof ObjectNode known ? known : holder.putObject(key);
    }

    /** A rule learnt of one operation must not change a schema that others share, so it goes beside the reference. */
    private ObjectNode own(ObjectNode schema) {
        if (schema.has("$ref")) {
            JsonNode reference = schema.remove("$ref");
            ArrayNode parts = schema.withArrayProperty("allOf");
            parts.addObject().set("$ref", reference);
            additions.put(schema, parts.addObject());
        }
        return additions.getOrDefault(schema, schema);
    }

    /** The operation's own copy of a parameter. An empty name matches any. */
    private Optional<ObjectNode> parameter(Operation operation, String place, String name) {
        for (JsonNode entry : document.parameters(operation)) {
            if (document.resolve(entry) instanceof ObjectNode found
                    && found.path("in").asText().equals(place)
                    && (name.isEmpty() || found.path("name").asText().equals(name))) {
                ArrayNode list = document.operation(operation).withArrayProperty("parameters");
                int at = Json.elements(list).indexOf(entry);
                ObjectNode copy = at >= 0 && !entry.has("$ref") ? found : found.deepCopy();
                if (at >= 0) {
                    list.set(at, copy);
                } else {
                    list.add(copy);
                }
                return Optional.of(copy);
            }
        }
        return Optional.empty();
    }

    /** One that the document lacks. A path's variable cannot be added, and goes nowhere. */
    private ObjectNode newParameter(Operation operation, Input input) {
        ObjectNode parameter = Json.object().put("name", input.name()).put("in", Words.label(input.location()));
        (document.swagger2() ? parameter : parameter.putObject("schema")).put("type", "string");
        if (!input.inPath()) {
            document.operation(operation).withArrayProperty("parameters").add(parameter);
        }
        return parameter;
    }
}
