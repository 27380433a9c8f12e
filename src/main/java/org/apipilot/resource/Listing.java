package org.apipilot.resource;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Nouns;

/** Finds the records in an answer, out of their envelope. */
public final class Listing {
    private static final int MAX_WRAPPING = 3;

    private Listing() {}

    /** The items of a list, which may be bare keys; none if the answer holds no list. */
    public static List<JsonNode> items(JsonNode answer) {
        return pointer(answer)
                .map(pointer -> Json.elements(Pointers.get(answer, pointer)))
                .orElse(List.of());
    }

    /** Where the answer holds its list: the shallowest one, and of several the one in an envelope, or else the longest. */
    public static Optional<String> pointer(JsonNode answer) {
        List<String> level = List.of("");
        for (int depth = 0; depth < MAX_WRAPPING; depth++) {
            Optional<String> list = level.stream()
                    .filter(pointer -> Pointers.get(answer, pointer).isArray()
                            && !Words.key(Pointers.leaf(pointer)).equals("link"))
                    .max(Comparator.comparing((String pointer) -> Nouns.envelope(Pointers.leaf(pointer)))
                            .thenComparingInt(
                                    pointer -> Pointers.get(answer, pointer).size()));
            if (list.isPresent()) {
                return list;
            }
            level = level.stream()
                    .flatMap(pointer -> Pointers.get(answer, pointer).properties().stream()
                            .map(member -> Pointers.child(pointer, member.getKey())))
                    .toList();
        }
        return Optional.empty();
    }

    /** Where an answer holds its one record: at the root, unless that has no key and wraps an object. */
    public static String recordPointer(JsonNode answer, Kind kind) {
        boolean keyed = answer.properties().stream()
                .anyMatch(member -> member.getValue().isValueNode()
                        && !member.getKey().equals("code")
                        && Meaning.of(member.getKey()).identifies(kind.name()));
        return answer.properties().stream()
                .filter(member -> !keyed
                        && member.getValue().isObject()
                        && !member.getKey().equals("metadata")
                        && (Nouns.envelope(member.getKey())
                                || Words.key(member.getKey()).equals(kind.name())))
                .map(member -> Pointers.child("", member.getKey()))
                .findFirst()
                .orElse("");
    }

    /** Whether a record holds just what a body, or one of its items, sent. With no made-up value to go by, this is all that ties them. */
    public static boolean repeats(JsonNode item, JsonNode body) {
        if (body.isArray()) {
            return Json.elements(body).stream().anyMatch(element -> repeats(item, element));
        }
        if (item.isValueNode()) {
            return Json.elements(body).contains(item);
        }
        List<Map.Entry<String, JsonNode>> shared = body.properties().stream()
                .filter(member -> item.has(member.getKey())
                        && !Meaning.of(member.getKey()).equals(new Meaning("", "id")))
                .toList();
        return !shared.isEmpty()
                && shared.stream()
                        .allMatch(member -> Json.text(item.get(member.getKey()))
                                .strip()
                                .equalsIgnoreCase(Json.text(member.getValue()).strip()));
    }

    /** The members that may identify a record, its id first. A bare item is its own key, under the empty pointer. */
    public static Map<String, String> keys(JsonNode record, Kind kind) {
        Map<String, String> keys = new LinkedHashMap<>();
        if (record.isValueNode()) {
            keys.put("", record.asText());
        }
        for (String holder : List.of("", "/metadata", "/_links/self")) {
            Pointers.get(record, holder).properties().stream()
                    .filter(member ->
                            member.getValue().isTextual() || member.getValue().isIntegralNumber())
                    .sorted(Comparator.comparing(
                            member -> !Meaning.of(member.getKey()).isId()))
                    .forEachOrdered(member -> {
                        Field field = Field.body(Pointers.child(holder, member.getKey()));
                        if (Meaning.of(member.getKey()).identifies(kind.name())
                                || kind.keys().contains(member.getKey())) {
                            keys.put(field.name(), member.getValue().asText());
                        } else if (field.hyperlink() && !member.getKey().equals("url")) {
                            keys.put(
                                    field.name(),
                                    Hyperlinks.lastSegment(member.getValue().asText()));
                        }
                    });
        }
        keys.values().removeIf(String::isEmpty);
        return keys;
    }
}
