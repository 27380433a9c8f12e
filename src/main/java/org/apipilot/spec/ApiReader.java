package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.api.Api;
import org.apipilot.api.CsrfSource;
import org.apipilot.api.Delivery;
import org.apipilot.api.Operation;
import org.apipilot.api.Parameter;
import org.apipilot.api.Response;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;

/** Maps a bundled document onto the model. A flaw in one operation costs that operation and a warning. */
final class ApiReader {
    private static final Set<String> METHODS =
            Set.of("GET", "PUT", "POST", "DELETE", "OPTIONS", "HEAD", "PATCH", "TRACE");
    private static final Pattern STATUS = Pattern.compile("[1-5](\\d\\d|XX)|DEFAULT");

    /** Marks a bundle whose full names are spelt out. A session from before that keeps the names that its operations had. */
    static final String SPELT_OUT = "x-apipilot-names";

    /** An operation, and its responses as written, by status. */
    private record Draft(Operation operation, Map<String, JsonNode> responses) {}

    private final ObjectNode root;
    private final boolean fresh;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Draft> drafts = new LinkedHashMap<>();
    private final References references;
    private final Schemas schemas;
    private final Parameters parameters;
    private final Bodies bodies;

    /** @param fresh whether the document has just been loaded, and not stored in a session */
    ApiReader(ObjectNode root, boolean fresh) {
        this.root = root;
        this.fresh = fresh;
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
        // Azure's documents list under x-ms-paths the operations that differ only by their query.
        for (String section : List.of("paths", "x-ms-paths")) {
            for (Map.Entry<String, JsonNode> path :
                    references.follow(root.path(section)).properties()) {
                if (!path.getKey().startsWith("x-")) {
                    skippingFlaws(
                            path.getKey(), () -> readPath(section, path.getKey(), references.follow(path.getValue())));
                }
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
        List<Operation> operations = CsrfSource.withTokensRecognised(
                drafts.values().stream().map(draft -> linked(draft, links)).toList());
        JsonNode info = references.followOrWarn(root.path("info"), warnings::add);
        return new Api(
                info.path("title").asText("Untitled API"),
                info.path("version").asText(""),
                Servers.of(root),
                operations,
                List.copyOf(warnings),
                root,
                new DocumentCheck(root));
    }

    private void skippingFlaws(String what, Runnable reading) {
        try {
            reading.run();
        } catch (UserError e) {
            warnings.add(what + " is skipped: " + e.getMessage());
        }
    }

    private void readPath(String section, String path, JsonNode item) {
        for (Map.Entry<String, JsonNode> entry : item.properties()) {
            String method = entry.getKey().toUpperCase(Locale.ROOT);
            if (METHODS.contains(method)) {
                String pointer = Pointers.child("/" + section, path) + "/" + entry.getKey();
                skippingFlaws(method + " " + path, () -> {
                    Draft draft = draft(method, path, pointer, item, references.follow(entry.getValue()));
                    if (drafts.putIfAbsent(draft.operation().name(), draft) != null) {
                        warnings.add(draft.operation().name() + " is described twice; the first counts");
                    }
                });
            } else if (method.equals("QUERY") || method.equals("ADDITIONALOPERATIONS")) {
                warnings.add(path + ": '" + entry.getKey() + "' is skipped: OpenAPI 3.1 has no such operations");
            }
        }
    }

    private PathTemplate template(String path, List<JsonNode> declared) {
        PathTemplate plain = PathTemplate.of(path, declared, parameters::pattern, false);
        PathTemplate spelt = PathTemplate.of(path, declared, parameters::pattern, true);
        if (fresh && !spelt.path().equals(plain.path())) {
            root.put(SPELT_OUT, true);
        }
        return root.has(SPELT_OUT) ? spelt : plain;
    }

    private Draft draft(String method, String written, String pointer, JsonNode item, JsonNode raw) {
        if (!raw.isObject()) {
            throw new UserError("it is not described by an object");
        }
        PathTemplate template = template(written, parameters.declared(item, raw));
        String path = template.path();
        String name = method + " " + path;
        List<JsonNode> declared = template.parameters();
        boolean bodiless = method.equals("GET") || method.equals("HEAD");
        if (bodiless
                && (!raw.path("requestBody").isEmpty()
                        || declared.stream()
                                .anyMatch(one -> Parameters.place(one).equals("body")))) {
            warnings.add(name + ": its request body is ignored, since " + Words.withArticle(method)
                    + " is sent without one");
        }
        Bodies.Request body = bodiless ? Bodies.Request.NONE : bodies.request(raw, declared);
        Map<String, JsonNode> responses = responses(raw);
        List<Parameter> all = parameters.read(name, path, declared, bodiless);
        Optional<Parameter> key =
                all.stream().filter(Parameters::idempotencyKey).findFirst();
        Optional<Parameter> csrf = all.stream().filter(Parameters::csrfToken).findFirst();
        Delivery delivery = new Delivery(
                Servers.ownPath(root, raw.has("servers") ? raw : item, problem -> warnings.add(name + ": " + problem))
                        .orElse(null),
                Servers.usualPath(root),
                key.orElse(null),
                csrf.map(header -> header.input().name()).orElse(""));
        Operation operation = new Operation(
                method,
                path,
                raw.path("operationId").asText(""),
                raw.path("summary").asText(item.path("summary").asText("")),
                raw.path("description").asText(item.path("description").asText("")),
                Json.elements(raw.path("tags")).stream().map(JsonNode::asText).toList(),
                all.stream()
                        .filter(one -> !Parameters.idempotencyKey(one) && !Parameters.csrfToken(one))
                        .toList(),
                body.media(),
                body.required(),
                responses.entrySet().stream()
                        .map(entry -> bodies.response(entry.getKey(), entry.getValue(), raw))
                        .toList(),
                secured(raw.has("security") ? raw.path("security") : root.path("security")),
                delivery,
                pointer);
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
        return plain.withResponses(responses);
    }
}
