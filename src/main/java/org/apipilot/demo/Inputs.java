package org.apipilot.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.common.Json;

/** The named values of a path, query or body. Each reader refuses a value that breaks its rule, with 400. */
final class Inputs {
    private static final Pattern INTEGER = Pattern.compile("-?[0-9]+");
    private static final BigInteger GREATEST = BigInteger.valueOf(Long.MAX_VALUE);

    private final JsonNode values;
    private final boolean allText;

    private Inputs(JsonNode values, boolean allText) {
        this.values = values;
        this.allText = allText;
    }

    /** Values from a URL, where numbers and booleans are spelt as text. */
    static Inputs ofText(ObjectNode values) {
        return new Inputs(values, true);
    }

    static Inputs ofJson(String name, JsonNode values) {
        require(values.isObject(), name, "must be a JSON object");
        return new Inputs(values, false);
    }

    Optional<String> text(String name) {
        return given(name).map(value -> {
            require(value.isTextual(), name, "must be a string");
            return value.asText();
        });
    }

    Optional<String> text(String name, int minLength, int maxLength) {
        return text(name).map(text -> {
            int length = text.codePointCount(0, text.length());
            require(length >= minLength, name, "must have at least " + minLength + " characters");
            require(length <= maxLength, name, "must have at most " + maxLength + " characters");
            return text;
        });
    }

    String requiredText(String name, int minLength, int maxLength) {
        return required(name, text(name, minLength, maxLength));
    }

    Optional<String> choice(String name, String... allowed) {
        return text(name).map(text -> {
            require(List.of(allowed).contains(text), name, "must be one of: " + String.join(", ", allowed));
            return text;
        });
    }

    /** An integer; one too great for a long counts as the greatest long, which names no record. */
    Optional<Long> integer(String name, long minimum, long maximum) {
        return given(name).map(value -> {
            require(
                    allText ? INTEGER.matcher(value.asText()).matches() : value.isIntegralNumber(),
                    name,
                    "must be an integer");
            BigInteger number = new BigInteger(value.asText()).min(GREATEST);
            require(number.compareTo(BigInteger.valueOf(minimum)) >= 0, name, "must be at least " + minimum);
            require(number.longValue() <= maximum, name, "must be at most " + maximum);
            return number.longValue();
        });
    }

    Optional<Long> id(String name) {
        return integer(name, 1, Long.MAX_VALUE);
    }

    long requiredId(String name) {
        return required(name, id(name));
    }

    boolean flag(String name) {
        return choice(name, "true", "false").map(Boolean::parseBoolean).orElse(false);
    }

    Inputs requiredObject(String name) {
        return ofJson(name, required(name, given(name)));
    }

    /** The page of the records that {@code page} and {@code per_page} ask for. */
    <T> ArrayNode page(Stream<T> records, Function<T, JsonNode> view) {
        long page = Math.min(id("page").orElse(1L), Integer.MAX_VALUE);
        long size = integer("per_page", 1, 50).orElse(10L);
        ArrayNode items = Json.array();
        records.skip((page - 1) * size).limit(size).map(view).forEach(items::add);
        return items;
    }

    static <T> T required(String name, Optional<T> value) {
        return value.orElseThrow(() -> new Refusal(400, name + " is required"));
    }

    static void require(boolean holds, String name, String rule) {
        if (!holds) {
            throw new Refusal(400, name + " " + rule);
        }
    }

    private Optional<JsonNode> given(String name) {
        return Optional.ofNullable(values.get(name));
    }
}
