package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.traffic.Exchange;

/** Where a list's answers hold their records. */
public record Items(String pointer) {
    private static final int MAX_DEPTH = 3;

    /** The answer's longest array of objects, or else its first empty one. */
    public static Optional<Items> in(JsonNode answer) {
        return arrays(answer, "", 0)
                .max(Comparator.comparing((Items items) ->
                                !Words.key(items.pointer).matches(".*\\b(link|facet|error|included)\\b.*"))
                        .thenComparingInt(
                                items -> Pointers.get(answer, items.pointer).size()));
    }

    private static Stream<Items> arrays(JsonNode node, String pointer, int depth) {
        if (node.isArray()) {
            return node.isEmpty() || node.get(0).isObject() ? Stream.of(new Items(pointer)) : Stream.empty();
        }
        return depth == MAX_DEPTH
                ? Stream.empty()
                : node.properties().stream()
                        .flatMap(member ->
                                arrays(member.getValue(), Pointers.child(pointer, member.getKey()), depth + 1));
    }

    public List<JsonNode> of(Exchange page) {
        return Json.elements(Pointers.get(page.json(), pointer));
    }

    /** One member of each record. */
    public List<JsonNode> of(Exchange page, String member) {
        return of(page).stream().map(item -> Pointers.get(item, member)).toList();
    }

    /** The scalars beside the records, such as a total or a cursor, by pointer. */
    public Map<String, JsonNode> beside(Exchange page) {
        return Leaves.of(pointer.isEmpty() ? Json.missing() : Pointers.with(page.json(), pointer, Json.missing()));
    }

    static boolean readable(Exchange page) {
        return page.succeeded() && page.json().isContainerNode();
    }
}
