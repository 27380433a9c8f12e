package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.path.PathType;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apipilot.api.Definitions;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.traffic.Alias;
import org.apipilot.traffic.Transfer;

/** One document's schemas in one direction, each compiled when first used. */
final class CompiledSchemas {
    private static final int MAX_CACHED = 20_000;
    private static final int MAX_MISMATCHES = 200;

    private final DirectedSchemas directed;
    private final SchemaRegistry registry;
    private final Map<JsonNode, Optional<com.networknt.schema.Schema>> compiled = new ConcurrentHashMap<>();

    private final Consumer<String> warnings;

    CompiledSchemas(Definitions definitions, Direction direction, Consumer<String> warnings) {
        this.warnings = warnings;
        directed = new DirectedSchemas(definitions, direction);
        SchemaRegistryConfig config = SchemaRegistryConfig.builder()
                .formatAssertionsEnabled(true)
                .losslessNarrowing(true)
                .preloadSchema(false)
                .pathType(PathType.JSON_POINTER)
                .locale(Locale.ENGLISH)
                .regularExpressionFactory(regex -> new DocumentPattern(regex)::admits)
                .build();
        registry = SchemaRegistry.withDialect(
                AssertedFormats.dialect(),
                builder -> builder.schemaRegistryConfig(config)
                        .nodeReader(reader -> reader.jsonMapper(Json.MAPPER))
                        .schemas(directed::definition));
    }

    List<Mismatch> validate(JsonNode schema, JsonNode value) {
        if (compiled.size() > MAX_CACHED) {
            compiled.clear();
        }
        try {
            return compiled.computeIfAbsent(schema, source -> Optional.of(registry.getSchema(directed.rewrite(source))))
                    .map(validator -> mismatches(validator.validate(value)))
                    .orElse(List.of());
        } catch (RuntimeException | StackOverflowError e) {
            // A malformed schema, or one that includes itself without end, asserts nothing.
            compiled.put(schema, Optional.empty());
            String name = Pointers.leaf(schema.path("$ref").asText());
            warnings.accept("the schema " + (name.isEmpty() ? Words.clip(schema.toString(), 80) : name)
                    + " cannot be compiled, so no value is checked against it: "
                    + (e instanceof StackOverflowError
                            ? "it includes itself without end"
                            : Words.clip(String.valueOf(e.getMessage()), 160)));
            return List.of();
        }
    }

    private static List<Mismatch> mismatches(List<Error> errors) {
        if (errors.isEmpty()) {
            return List.of();
        }
        List<Mismatch> all = errors.stream()
                .filter(error -> !aboutMaskedText(error))
                .limit(MAX_MISMATCHES)
                .map(CompiledSchemas::mismatch)
                .toList();
        Set<String> mistyped = all.stream()
                .map(Mismatch::problem)
                .filter(problem -> problem.keyword().equals("type"))
                .map(Problem::pointer)
                .collect(Collectors.toSet());
        Set<Problem> seen = new HashSet<>();
        return all.stream()
                .filter(found -> found.problem().keyword().equals("type")
                        || !mistyped.contains(found.problem().pointer()))
                .filter(found -> seen.add(found.problem()))
                .toList();
    }

    /** What stands for a secret need not look like the text that was on the wire. */
    private static boolean aboutMaskedText(Error error) {
        JsonNode value = error.getInstanceNode();
        return value != null
                && value.isTextual()
                && !error.getKeyword().equals("type")
                && (Alias.in(value.asText()) || value.asText().equals(Transfer.MASK));
    }

    private static Mismatch mismatch(Error error) {
        String keyword = error.getKeyword();
        String pointer = error.getInstanceLocation().toString();
        String location = error.getSchemaLocation().toString();
        String message = error.getMessage();
        JsonNode rule = Objects.requireNonNullElse(error.getSchemaNode(), Json.missing());
        if (keyword.equals("not") && rule.has("title")) {
            keyword = rule.path("title").asText();
            message = keyword.equals("oneOf") ? "must fit one of the alternatives" : "fits none of the alternatives";
        } else if (keyword.equals("required")) {
            pointer = Pointers.child(pointer, error.getProperty());
            location = Pointers.child(location, error.getProperty());
            message = "is required but missing";
        } else if (keyword.equals("additionalProperties") && error.getProperty() != null) {
            pointer = Pointers.child(pointer, error.getProperty());
            message = "is not a documented member";
        } else if (keyword.equals("format")) {
            message = "is not a valid " + rule.asText();
        }
        boolean isNull =
                error.getInstanceNode() != null && error.getInstanceNode().isNull();
        return new Mismatch(new Problem(pointer, keyword, Words.clip(message, 200)), location, isNull);
    }
}
