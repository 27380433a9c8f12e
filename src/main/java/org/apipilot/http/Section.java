package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.apipilot.traffic.Header;

/** One part of an auth file. Its errors name the key at fault and never quote a value. */
record Section(String path, JsonNode node) {
    Section at(String key) {
        return new Section(path.isEmpty() ? key : path + "." + key, node.path(key));
    }

    boolean has(String key) {
        return node.hasNonNull(key);
    }

    /** This section, if it has no keys but these: a misspelt one would otherwise be dropped unnoticed. */
    Section only(String... keys) {
        if (!node.isObject()) {
            throw error("must hold the keys " + String.join(", ", keys));
        }
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            if (!List.of(keys).contains(member.getKey())) {
                throw at(member.getKey()).error("is not known; the keys here are " + String.join(", ", keys));
            }
        }
        return this;
    }

    String text(String key) {
        if (!has(key)) {
            throw at(key).error("is missing");
        }
        return text(key, "");
    }

    /** The same for a value that cannot be empty, as it is when the variable that should hold it is. */
    String filled(String key) {
        if (text(key).isBlank()) {
            throw at(key).error("is empty");
        }
        return text(key);
    }

    String text(String key, String otherwise) {
        if (node.path(key).isContainerNode()) {
            throw at(key).error("must be text; put it in quotes");
        }
        return node.path(key).asText(otherwise);
    }

    /** One of the choices, in any case; the first if the key is absent. */
    String choice(String key, String... choices) {
        String written = text(key, choices[0]);
        return Arrays.stream(choices)
                .filter(written::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> at(key).error("must be one of " + String.join(", ", choices)));
    }

    Input.Location location(String key) {
        return Input.Location.valueOf(choice(key, "header", "query", "cookie").toUpperCase(Locale.ROOT));
    }

    /** The items of a list, or this section alone, or nothing if it is absent. */
    List<Section> items() {
        if (node.isArray()) {
            return IntStream.range(0, node.size())
                    .mapToObj(i -> new Section(path + "[" + i + "]", node.path(i)))
                    .toList();
        }
        return node.isMissingNode() || node.isNull() ? List.of() : List.of(this);
    }

    /** Names and values, written as a mapping or as a list of {@code name} and {@code value}. */
    List<Header> pairs() {
        if (node.isObject()) {
            return node.properties().stream()
                    .map(member ->
                            new Header(member.getKey(), text(member.getKey()).strip()))
                    .toList();
        }
        return items().stream()
                .map(item -> new Header(item.text("name"), item.text("value").strip()))
                .toList();
    }

    UserError error(String problem) {
        return new UserError((path.isEmpty() ? "the file" : path) + " " + problem);
    }

    @Override
    public String toString() {
        return path;
    }
}
