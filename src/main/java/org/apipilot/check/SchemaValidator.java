package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apipilot.api.Definitions;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Parameter;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Upload;

/** Judges values against a document's schemas. Safe for several threads; never fetches anything. */
public final class SchemaValidator {
    private static final int MAX_DOCUMENTS = 64;

    private record Key(Definitions definitions, Direction direction) {}

    private final Map<Key, CompiledSchemas> documents = new ConcurrentHashMap<>();
    private final Definitions none = new Definitions(Json.object());

    private final Consumer<String> warnings;

    public SchemaValidator() {
        this(warning -> {});
    }

    /** @param warnings hears of each schema that cannot be compiled, and so asserts nothing */
    public SchemaValidator(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** How a value breaks a schema when sent: {@code readOnly} members are not demanded. */
    public List<Problem> request(Schema schema, JsonNode value) {
        return problems(mismatches(schema, value, Direction.REQUEST));
    }

    /** How a value breaks a schema when received: {@code writeOnly} members are not demanded. */
    public List<Problem> response(Schema schema, JsonNode value) {
        return problems(mismatches(schema, value, Direction.RESPONSE));
    }

    /** How a call breaks the document as the server sees it: in a URL or a form, 5 and "5" are the same. */
    public List<Problem> request(Operation operation, Call call) {
        List<Problem> problems = new ArrayList<>();
        for (Parameter parameter : operation.parameters()) {
            JsonNode value = call.value(parameter.input());
            if (!Media.isJson(parameter.mediaType())) {
                value = WireView.of(parameter.schema(), value);
            }
            if (!value.isMissingNode()) {
                request(parameter.schema(), value).forEach(found -> problems.add(at(parameter.input(), found)));
            } else if (parameter.required() && !emptyWhenAbsent(parameter)) {
                problems.add(missing(parameter.input()));
            }
        }
        problems.addAll(body(operation, call));
        return problems;
    }

    /** An object that is spread over the query has no name of its own there, so leaving it out is sending it empty. */
    private boolean emptyWhenAbsent(Parameter parameter) {
        return parameter.input().location() == Input.Location.QUERY
                && parameter.mediaType().isEmpty()
                && (parameter.explode() || parameter.style().equals("deepObject"))
                && parameter.schema().type() == Schema.Type.OBJECT
                && request(parameter.schema(), Json.object()).isEmpty();
    }

    private List<Problem> body(Operation operation, Call call) {
        Input whole = Input.body("");
        if (!call.hasBody() || operation.bodies().isEmpty()) {
            return operation.bodyRequired() && !call.hasBody() ? List.of(missing(whole)) : List.of();
        }
        Optional<Media> media = MediaTypes.match(operation.bodies(), call.mediaType());
        if (media.isEmpty()) {
            return List.of(new Problem(whole.toString(), "mediaType", "is not in a documented media type"));
        }
        if (Upload.from(call.body()).isPresent()) {
            return List.of();
        }
        Schema schema = media.get().schema();
        boolean typed = Media.isJson(call.mediaType())
                || call.mediaType().contains("*")
                || call.mediaType().contains("yaml");
        JsonNode value = typed ? call.body() : WireView.of(schema, call.body());
        return request(schema, value).stream()
                .map(found -> at(Input.body(found.pointer()), found))
                .toList();
    }

    List<Mismatch> mismatches(Schema schema, JsonNode value, Direction direction) {
        if (value.isMissingNode()
                || (schema.source().isEmpty() && !schema.source().isBoolean())) {
            return List.of();
        }
        if (documents.size() > MAX_DOCUMENTS) {
            documents.clear();
        }
        Definitions definitions = schema.definitions().json().isEmpty() ? none : schema.definitions();
        return documents
                .computeIfAbsent(
                        new Key(definitions, direction), key -> new CompiledSchemas(definitions, direction, warnings))
                .validate(schema.source(), value);
    }

    private static List<Problem> problems(List<Mismatch> mismatches) {
        return mismatches.stream().map(Mismatch::problem).toList();
    }

    private static Problem at(Input input, Problem problem) {
        return new Problem(input.toString(), problem.keyword(), problem.message());
    }

    private static Problem missing(Input input) {
        return new Problem(input.toString(), "required", "is required but missing");
    }
}
