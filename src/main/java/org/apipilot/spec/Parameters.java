package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.api.Input;
import org.apipilot.api.Parameter;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.wording.SecretNames;
import org.jspecify.annotations.Nullable;

/** Reads an operation's parameters, in the spelling of any version. */
final class Parameters {
    /** The client sets these itself. */
    private static final Set<String> RESERVED_HEADERS = Set.of(
            "accept",
            "content-type",
            "authorization",
            "content-length",
            "host",
            "transfer-encoding",
            "connection",
            "accept-encoding");

    private static final Set<String> STYLES = Set.of(
            "simple",
            "label",
            "matrix",
            "form",
            "spaceDelimited",
            "pipeDelimited",
            "tabDelimited",
            "deepObject",
            Parameter.SEGMENTS);
    private static final Pattern VARIABLE = Pattern.compile("\\{([^{}]+)}");

    private static final String SAMPLE_KEY = "3f2b8c1e-7a4d-4e9b-a1c5-d06f2e8b9a47";

    private final References references;
    private final Schemas schemas;
    private final Consumer<String> warnings;

    Parameters(References references, Schemas schemas, Consumer<String> warnings) {
        this.references = references;
        this.schemas = schemas;
        this.warnings = warnings;
    }

    /** The path's and the operation's own parameters as written, the latter overriding. */
    List<JsonNode> declared(JsonNode pathItem, JsonNode operation) {
        Map<String, JsonNode> byKey = new LinkedHashMap<>();
        for (JsonNode owner : List.of(pathItem, operation)) {
            for (JsonNode entry : references.follow(owner.path("parameters"))) {
                JsonNode parameter = references.follow(entry);
                String name = parameter.path("name").asText("");
                String place = place(parameter);
                if (place.isEmpty() || (name.isEmpty() && !place.equals("body"))) {
                    throw new UserError("a parameter lacks its 'name' or 'in'");
                }
                byKey.put(place + ":" + (place.equals("header") ? name.toLowerCase(Locale.ROOT) : name), parameter);
            }
        }
        return List.copyOf(byKey.values());
    }

    static String place(JsonNode parameter) {
        return parameter.path("in").asText("").strip().toLowerCase(Locale.ROOT);
    }

    /** The pattern of a parameter's values; empty if it has none. */
    String pattern(JsonNode parameter) {
        return schemas.peek(parameter.has("schema") ? parameter.path("schema") : parameter)
                .path("pattern")
                .asText("");
    }

    /** Whether it is a header that the client can give a new key on each request. */
    static boolean idempotencyKey(Parameter parameter) {
        String name = parameter.input().name();
        // Not Schema.get: definitions cannot be read until all of them are known.
        JsonNode schema = parameter.schema().source();
        return parameter.input().location() == Input.Location.HEADER
                && (SecretNames.idempotency(name)
                        || (parameter.required() && SecretNames.once(name))
                        || (SecretNames.idempotency(parameter.description()) && name.matches("(?i).*(id|key|token)")))
                && SchemaTypes.single(schema).matches("string|")
                && !schema.has("enum")
                && Pattern.compile(schema.path("pattern").asText(""))
                        .matcher(SAMPLE_KEY.substring(
                                0,
                                Math.min(
                                        SAMPLE_KEY.length(),
                                        schema.path("maxLength").asInt(Integer.MAX_VALUE))))
                        .find();
    }

    static boolean csrfToken(Parameter parameter) {
        return parameter.input().location() == Input.Location.HEADER
                && (SecretNames.csrf(parameter.input().name())
                        || (SecretNames.csrf(parameter.description())
                                && SecretNames.proof(parameter.input().name())));
    }

    /** @param bodiless whether the method takes no body, so that form fields travel in the query, as a browser's do */
    List<Parameter> read(String operation, String path, List<JsonNode> declared, boolean bodiless) {
        Set<String> variables = VARIABLE.matcher(path)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Map<Input, Parameter> parameters = new LinkedHashMap<>();
        for (JsonNode raw : declared) {
            String name = raw.path("name").asText();
            Input.Location location = switch (place(raw)) {
                case "path" ->
                    variables.contains(name) || (bodiless && name.equals(Parameter.REST))
                            ? Input.Location.PATH
                            : name.equals(Parameter.REST)
                                    ? null
                                    : ignored(operation, name, "the path has no such variable");
                case "query" -> Input.Location.QUERY;
                case "header" ->
                    RESERVED_HEADERS.contains(name.toLowerCase(Locale.ROOT)) ? null : Input.Location.HEADER;
                case "cookie" -> Input.Location.COOKIE;
                case "formdata" -> bodiless ? Input.Location.QUERY : null;
                case "body" -> null;
                default -> ignored(operation, name, "'in: " + place(raw) + "' is not supported");
            };
            if (location != null) {
                if (raw.path("allowReserved").asBoolean()) {
                    warnings.accept("allowReserved is not honoured for the parameter " + name
                            + ": its reserved characters are percent-encoded");
                }
                Input input = new Input(location, name);
                parameters.putIfAbsent(input, parameter(input, raw));
            }
        }
        for (String variable : variables) {
            parameters.computeIfAbsent(
                    Input.path(variable),
                    input -> parameter(input, Json.object().put("type", "string")));
        }
        return List.copyOf(parameters.values());
    }

    private Input.@Nullable Location ignored(String operation, String name, String reason) {
        warnings.accept(operation + ": the parameter " + name + " is ignored: " + reason);
        return null;
    }

    private Parameter parameter(Input input, JsonNode raw) {
        String mediaType = raw.path("content").properties().stream()
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
        String plain = input.inPath() || input.location() == Input.Location.HEADER ? "simple" : "form";
        String style = STYLES.contains(raw.path("style").asText())
                ? raw.path("style").asText()
                : delimited(raw).orElse(plain);
        boolean inline = raw.has("type") && !raw.has("schema");
        boolean explodes = !inline || !raw.has("items") || repeats(raw);
        boolean explode =
                raw.path("explode").asBoolean(explodes && (style.equals("form") || style.equals("deepObject")));
        ObjectNode schema = schema(raw);
        if (input.inPath()
                && mediaType.isEmpty()
                && schema.size() == 1
                && SchemaTypes.single(schema).equals("object")) {
            // Generators write this for a class that they cannot describe; in a path it is parsed from text.
            schema.put("type", "string");
        }
        return new Parameter(
                input,
                input.inPath() || raw.path("required").asBoolean(),
                raw.path("description").asText(""),
                schemas.view(schema),
                style,
                explode,
                mediaType);
    }

    /** The style for a Swagger 2 {@code collectionFormat} that is neither commas nor repetition. */
    static Optional<String> delimited(JsonNode raw) {
        return Optional.ofNullable(
                switch (raw.path("collectionFormat").asText()) {
                    case "ssv" -> "spaceDelimited";
                    case "tsv" -> "tabDelimited";
                    case "pipes" -> "pipeDelimited";
                    default -> null;
                });
    }

    static boolean repeats(JsonNode raw) {
        return raw.path("collectionFormat").asText().equals("multi");
    }

    /** The schema of a parameter, form field or response header, with its examples. Swagger 2 writes it inline. */
    ObjectNode schema(JsonNode raw) {
        JsonNode holder = raw.path("content").isEmpty()
                ? raw
                : raw.path("content").elements().next();
        JsonNode written = holder.has("schema") ? holder.path("schema") : holder;
        ObjectNode schema = schemas.normalise(written);
        SchemaKeywords.addExamples(schema, examples(holder), SchemaTypes.single(schemas.peek(written)));
        return schema;
    }

    /** The example values of a parameter or media type object. */
    List<JsonNode> examples(JsonNode holder) {
        List<JsonNode> examples = new ArrayList<>(List.of(holder.path("example"), holder.path("x-example")));
        for (JsonNode group : List.of(holder.path("examples"), holder.path("x-examples"))) {
            for (JsonNode entry : group) {
                JsonNode example = references.followOrWarn(entry, warnings);
                boolean wrapped = example.has("value")
                        || example.has("externalValue")
                        || (group.isObject() && example.has("summary") && example.size() <= 2);
                examples.add(
                        example.has("dataValue")
                                ? example.path("dataValue")
                                : wrapped ? example.path("value") : example);
            }
        }
        return examples.stream()
                .map(example -> example.size() == 1 ? references.followOrWarn(example, warnings) : example)
                .filter(example -> !example.isMissingNode() && !example.isNull())
                .toList();
    }
}
