package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.spec.EditableDocument;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;

/** Corrects a document by the answers that came: statuses that it lacks, and members that were null or absent. */
final class ResponseCorrections {
    /** A gateway or the HTTP server gives these before the operation is reached. */
    private static final Set<Integer> NOT_THE_OPERATIONS = Set.of(401, 407, 408, 413, 414, 429, 431);

    private static final Map<Integer, String> PHRASES = Map.ofEntries(
            Map.entry(200, "OK"),
            Map.entry(201, "Created"),
            Map.entry(202, "Accepted"),
            Map.entry(204, "No Content"),
            Map.entry(400, "Bad Request"),
            Map.entry(403, "Forbidden"),
            Map.entry(404, "Not Found"),
            Map.entry(405, "Method Not Allowed"),
            Map.entry(409, "Conflict"),
            Map.entry(412, "Precondition Failed"),
            Map.entry(415, "Unsupported Media Type"),
            Map.entry(422, "Unprocessable Content"));
    private static final int MAX_DEPTH = 64;

    private final Api api;
    private final EditableDocument document;

    /** By operation, the undocumented statuses, and whether each had a JSON body. */
    private final Map<String, Map<Integer, Boolean>> missing = new LinkedHashMap<>();

    private final Set<JsonNode> sawNull = Collections.newSetFromMap(new IdentityHashMap<>());

    /** By schema, the required members that an answer lacked. */
    private final IdentityHashMap<JsonNode, Set<String>> absent = new IdentityHashMap<>();

    ResponseCorrections(Api api, EditableDocument document) {
        this.api = api;
        this.document = document;
    }

    void see(Exchange exchange) {
        int status = exchange.transfer().status();
        Operation operation = api.find(exchange.operation()).orElse(null);
        // A server error is a fault to mend, not to document, and a redirect may have been followed.
        if (operation == null
                || (status / 100 != 2 && status / 100 != 4)
                || NOT_THE_OPERATIONS.contains(status)
                || exchange.call().parameters().containsKey(Call.LINK)) {
            return;
        }
        Optional<Response> documented = operation.response(status);
        if (documented.isEmpty()) {
            missing.computeIfAbsent(operation.name(), name -> new TreeMap<>())
                    .merge(status, exchange.json().isContainerNode(), Boolean::logicalOr);
        }
        documented
                .or(() -> like(operation, status))
                .map(response -> written(operation, response))
                .ifPresent(response -> {
                    visit(response.path("schema"), exchange.json(), 0);
                    response.path("content").properties().stream()
                            .filter(media -> Media.isJson(media.getKey())
                                    || media.getKey().contains("*"))
                            .forEach(media -> visit(media.getValue().path("schema"), exchange.json(), 0));
                });
    }

    /** The documented success, whose body a success of another status is taken to have. */
    private static Optional<Response> like(Operation operation, int status) {
        return operation.responses().stream()
                .filter(response -> status / 100 == 2 && status != 202 && response.success())
                .findFirst();
    }

    private JsonNode written(Operation operation, Response response) {
        return document.resolve(document.resolve(document.operation(operation).path("responses"))
                .path(response.status()));
    }

    private void visit(JsonNode written, JsonNode value, int depth) {
        if (!written.isObject() || depth > MAX_DEPTH) {
            return;
        }
        if (value.isNull() && !admitsNull(written, 0)) {
            sawNull.add(written);
        }
        if (!value.isContainerNode()) {
            return;
        }
        JsonNode schema = document.resolve(written);
        schema.path("allOf").forEach(part -> visit(part, value, depth + 1));
        // Of real alternatives, it is not known which one the value was meant to be.
        List<JsonNode> branches = branches(schema).stream()
                .filter(branch -> !branch.path("type").asText().equals("null"))
                .toList();
        if (branches.size() == 1) {
            visit(branches.get(0), value, depth + 1);
        }
        for (JsonNode name : schema.path("required")) {
            boolean neverSent = document.resolve(schema.path("properties").path(name.asText()))
                    .path("writeOnly")
                    .asBoolean();
            if (value.isObject() && !value.has(name.asText()) && !neverSent) {
                absent.computeIfAbsent(schema, known -> new TreeSet<>()).add(name.asText());
            }
        }
        if (value.isArray()) {
            value.forEach(item -> visit(schema.path("items"), item, depth + 1));
        }
        for (Map.Entry<String, JsonNode> member : value.properties()) {
            JsonNode declared = schema.path("properties").path(member.getKey());
            visit(
                    declared.isMissingNode() ? schema.path("additionalProperties") : declared,
                    member.getValue(),
                    depth + 1);
        }
    }

    private static List<JsonNode> branches(JsonNode schema) {
        return Json.elements(schema.path(schema.has("oneOf") ? "oneOf" : "anyOf"));
    }

    private boolean admitsNull(JsonNode written, int depth) {
        JsonNode schema = document.resolve(written);
        if (depth > MAX_DEPTH
                || Stream.of(written, schema)
                        .anyMatch(one -> one.path("nullable").asBoolean()
                                || one.path("x-nullable").asBoolean())) {
            return true;
        }
        boolean byType = schema.has("type")
                ? schema.path("type").toString().contains("\"null\"")
                : !schema.has("enum") || Json.elements(schema.path("enum")).contains(NullNode.getInstance());
        return byType
                && Json.elements(schema.path("allOf")).stream().allMatch(part -> admitsNull(part, depth + 1))
                && (branches(schema).isEmpty()
                        || branches(schema).stream().anyMatch(branch -> admitsNull(branch, depth + 1)));
    }

    /** @param stillRequired hears of each member that stops being required in a schema which a request's body shares */
    void apply(BiConsumer<Operation, Input> stillRequired) {
        for (Operation operation : api.operations()) {
            absent.getOrDefault(document.resolve(body(operation)), Set.of())
                    .forEach(name -> stillRequired.accept(operation, Input.body(Pointers.child("", name))));
        }
        absent.forEach((schema, names) -> {
            List<JsonNode> kept = Json.elements(schema.path("required")).stream()
                    .filter(name -> !names.contains(name.asText()))
                    .toList();
            if (kept.isEmpty()) {
                ((ObjectNode) schema).remove("required");
            } else {
                ((ObjectNode) schema).putArray("required").addAll(kept);
            }
        });
        sawNull.forEach(schema -> allowNull((ObjectNode) schema));
        missing.forEach((name, statuses) -> {
            Operation operation = api.operation(name);
            document.own(document.operation(operation), "responses")
                    .ifPresent(responses -> statuses.forEach((status, hadBody) ->
                            responses.set(status.toString(), response(operation, status, hadBody))));
        });
    }

    private JsonNode body(Operation operation) {
        JsonNode content = document.resolve(document.operation(operation).path("requestBody"))
                .path("content");
        return Stream.concat(
                        Json.elements(content).stream(),
                        document.parameters(operation).stream()
                                .map(document::resolve)
                                .filter(parameter ->
                                        parameter.path("in").asText().equals("body")))
                .map(holder -> holder.path("schema"))
                .findFirst()
                .orElse(Json.missing());
    }

    private JsonNode response(Operation operation, int status, boolean hadBody) {
        ObjectNode response = io.swagger.v3.core.util.Json.mapper()
                .valueToTree(new ApiResponse().description(PHRASES.getOrDefault(status, "Status " + status)));
        JsonNode usual = like(operation, status)
                .filter(success -> hadBody)
                .map(success -> written(operation, success))
                .orElse(Json.missing());
        Stream.of("content", "schema")
                .filter(usual::has)
                .forEach(key -> response.set(key, usual.get(key).deepCopy()));
        return response;
    }

    private void allowNull(ObjectNode schema) {
        boolean composed = Stream.of("$ref", "allOf", "oneOf", "anyOf", "const").anyMatch(schema::has);
        if (schema.path("enum") instanceof ArrayNode values
                && !Json.elements(values).contains(NullNode.getInstance())) {
            values.addNull();
        }
        if (!document.modernSchemas()) {
            // Beside a reference every keyword is ignored, and nullable counts only beside a type.
            JsonNode type = document.resolve(
                            schema.has("allOf") ? schema.path("allOf").path(0) : schema)
                    .path("type");
            if (schema.has("$ref")) {
                JsonNode reference = schema.remove("$ref");
                schema.putArray("allOf").addObject().set("$ref", reference);
            }
            if (type.isTextual() && !type.asText().equals("array")) {
                schema.putIfAbsent("type", type);
            }
            schema.put(document.swagger2() ? "x-nullable" : "nullable", true);
        } else if (composed) {
            ObjectNode before = schema.deepCopy();
            before.remove(List.of("description", "title"));
            schema.retain("description", "title")
                    .putArray("anyOf")
                    .add(before)
                    .addObject()
                    .put("type", "null");
        } else if (schema.has("type")) {
            JsonNode type = schema.path("type");
            schema.putArray("type")
                    .addAll(type.isArray() ? Json.elements(type) : List.of(type))
                    .add("null");
        }
    }
}
