package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;

/** Maps a bundled document onto the model. A flaw in one operation costs that operation and a warning. */
final class ApiReader {
    private static final Set<String> METHODS =
            Set.of("GET", "PUT", "POST", "DELETE", "OPTIONS", "HEAD", "PATCH", "TRACE");
    private static final Pattern STATUS = Pattern.compile("[1-5](\\d\\d|XX)|DEFAULT");
    private static final Pattern QUERY_TEMPLATE = Pattern.compile("\\{[?&][^{}]*}");
    private static final Pattern DECORATED_VARIABLE =
            Pattern.compile("\\{[*+]?([\\w.-]+)(?:[*+]|\\s*:(?:[^{}]|\\{[^{}]*})*+)?}");

    /** An operation, and its responses as written, by status. */
    private record Draft(Operation operation, Map<String, JsonNode> responses) {}

    private final JsonNode root;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Draft> drafts = new LinkedHashMap<>();
    private final References references;
    private final Schemas schemas;
    private final Parameters parameters;
    private final Bodies bodies;

    ApiReader(JsonNode root) {
        this.root = root;
        Version version = Version.of(root);
        root.path(Bundler.WARNINGS).forEach(warning -> warnings.add(warning.asText()));
        if (version == Version.LATER) {
            warnings.add("the document is OpenAPI " + Version.declared(root) + " and is read as far as 3.1 reaches");
        }
        references = new References(root);
        schemas = new Schemas(references, version, warnings::add);
        parameters = new Parameters(references, schemas, warnings::add);
        bodies = new Bodies(root, references, schemas, parameters, warnings::add);
    }

    Api read(String name) {
        for (Map.Entry<String, JsonNode> path :
                references.follow(root.path("paths")).properties()) {
            if (!path.getKey().startsWith("x-")) {
                skippingFlaws(
                        path.getKey(), () -> readPath(template(path.getKey()), references.follow(path.getValue())));
            }
        }
        if (drafts.isEmpty()) {
            throw new UserError(name + " has no operations"
                    + warnings.stream()
                            .reduce((first, last) -> last)
                            .map(last -> ": " + last)
                            .orElse(" under 'paths'"));
        }
        schemas.complete();
        Links links = new Links(
                references, drafts.values().stream().map(Draft::operation).toList(), warnings::add);
        List<Operation> operations =
                drafts.values().stream().map(draft -> linked(draft, links)).toList();
        JsonNode info = references.followOrWarn(root.path("info"), warnings::add);
        return new Api(
                info.path("title").asText("Untitled API"),
                info.path("version").asText(""),
                Servers.of(root),
                operations,
                List.copyOf(warnings),
                root);
    }

    private void skippingFlaws(String what, Runnable reading) {
        try {
            reading.run();
        } catch (UserError e) {
            warnings.add(what + " is skipped: " + e.getMessage());
        }
    }

    /** The path with plain variables: frameworks leak {@code {id:[0-9]+}}, {@code {*rest}} and {@code {?page}}. */
    private static String template(String written) {
        String path = DECORATED_VARIABLE
                .matcher(QUERY_TEMPLATE.matcher(written.strip()).replaceAll(""))
                .replaceAll("{$1}");
        return path.startsWith("/") ? path : "/" + path;
    }

    private void readPath(String path, JsonNode item) {
        for (Map.Entry<String, JsonNode> entry : item.properties()) {
            String method = entry.getKey().toUpperCase(Locale.ROOT);
            String name = method + " " + path;
            if (METHODS.contains(method)) {
                skippingFlaws(name, () -> {
                    if (drafts.putIfAbsent(name, draft(method, path, item, references.follow(entry.getValue())))
                            != null) {
                        warnings.add(name + " is described twice; the first counts");
                    }
                });
            } else if (method.equals("QUERY") || method.equals("ADDITIONALOPERATIONS")) {
                warnings.add(path + ": '" + entry.getKey() + "' is skipped: OpenAPI 3.1 has no such operations");
            }
        }
    }

    private Draft draft(String method, String path, JsonNode item, JsonNode raw) {
        if (!raw.isObject()) {
            throw new UserError("it is not described by an object");
        }
        String name = method + " " + path;
        List<JsonNode> declared = parameters.declared(item, raw);
        boolean bodiless = method.equals("GET") || method.equals("HEAD");
        if (bodiless
                && (!raw.path("requestBody").isEmpty()
                        || declared.stream()
                                .anyMatch(one -> Parameters.place(one).equals("body")))) {
            warnings.add(name + ": its request body is ignored, since a " + method + " is sent without one");
        }
        Bodies.Request body = bodiless ? Bodies.Request.NONE : bodies.request(raw, declared);
        Map<String, JsonNode> responses = responses(raw);
        Operation operation = new Operation(
                method,
                path,
                raw.path("operationId").asText(""),
                raw.path("summary").asText(item.path("summary").asText("")),
                raw.path("description").asText(item.path("description").asText("")),
                Json.elements(raw.path("tags")).stream().map(JsonNode::asText).toList(),
                parameters.read(name, path, declared, bodiless),
                body.media(),
                body.required(),
                responses.entrySet().stream()
                        .map(entry -> bodies.response(entry.getKey(), entry.getValue(), raw))
                        .toList(),
                secured(raw.has("security") ? raw.path("security") : root.path("security")));
        return new Draft(operation, responses);
    }

    private Map<String, JsonNode> responses(JsonNode operation) {
        Map<String, JsonNode> responses = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry :
                references.follow(operation.path("responses")).properties()) {
            String status = entry.getKey().strip().toUpperCase(Locale.ROOT);
            if (STATUS.matcher(status).matches()) {
                responses.put(
                        status.equals("DEFAULT") ? "default" : status,
                        references.followOrWarn(entry.getValue(), warnings::add));
            }
        }
        return responses;
    }

    /** An empty requirement among the alternatives makes credentials optional. */
    private static boolean secured(JsonNode alternatives) {
        return !alternatives.isEmpty() && Json.elements(alternatives).stream().noneMatch(JsonNode::isEmpty);
    }

    private static Operation linked(Draft draft, Links links) {
        Operation plain = draft.operation();
        List<Response> responses = plain.responses().stream()
                .map(one -> new Response(
                        one.status(),
                        one.description(),
                        one.content(),
                        one.headers(),
                        links.of(plain, draft.responses().getOrDefault(one.status(), Json.missing()))))
                .toList();
        return new Operation(
                plain.method(),
                plain.path(),
                plain.id(),
                plain.summary(),
                plain.description(),
                plain.tags(),
                plain.parameters(),
                plain.bodies(),
                plain.bodyRequired(),
                responses,
                plain.secured());
    }
}
