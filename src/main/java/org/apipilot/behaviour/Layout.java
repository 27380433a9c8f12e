package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Response;
import org.apipilot.api.Schema;
import org.apipilot.behaviour.rule.Leaves;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.resource.Endpoint;

/**
 * How a request's members map to an answer's, when either is wrapped in an envelope.
 *
 * @param envelope where the request holds the record
 * @param root where the answer holds it
 */
record Layout(String envelope, String root) {
    /** The layout under which most of what was sent comes back; failing that, the one that puts the key in the record. */
    static Layout of(JsonNode sent, JsonNode answer, String key) {
        Map<String, JsonNode> leaves = Leaves.of(sent);
        return objects(sent).stream()
                .flatMap(envelope -> objects(answer).stream().map(root -> new Layout(envelope, root)))
                .max(Comparator.comparingLong((Layout layout) -> leaves.keySet().stream()
                                .filter(pointer -> pointer.startsWith(layout.envelope + "/"))
                                .map(Input::body)
                                .filter(input -> Pointers.get(answer, layout.place(input))
                                                .isValueNode()
                                        && Likeness.alike(
                                                Pointers.get(sent, input.name()),
                                                Pointers.get(answer, layout.place(input))))
                                .count())
                        .thenComparing(layout -> Json.elements(Pointers.get(answer, layout.root)).stream()
                                .anyMatch(value ->
                                        !key.isEmpty() && value.asText().equals(key))))
                .orElseThrow();
    }

    private static List<String> objects(JsonNode value) {
        return Stream.concat(
                        Stream.of(""),
                        Leaves.of(value).keySet().stream()
                                .map(Pointers::parent)
                                .flatMap(parent -> Stream.of(Pointers.parent(parent), parent)))
                .distinct()
                .limit(12)
                .toList();
    }

    String place(Input input) {
        return root
                + (input.name().startsWith(envelope + "/") ? input.name().substring(envelope.length()) : input.name());
    }

    Input input(String member) {
        return Input.body(Pointers.child(envelope, member));
    }

    /** What the document says of a place in an operation's successful answer. */
    static Optional<Schema> documented(Endpoint endpoint, String place) {
        Stream<Schema> schemas = endpoint.operation().responses().stream()
                .filter(Response::success)
                .flatMap(response -> response.content().stream())
                .map(Media::schema);
        for (String segment : Pointers.segments(place)) {
            schemas = schemas.flatMap(schema -> Stream.concat(Stream.of(schema), schema.branches().stream()))
                    .flatMap(schema -> Stream.ofNullable(
                            segment.equals("*")
                                    ? schema.items()
                                    : schema.properties().get(segment)));
        }
        return schemas.findFirst();
    }
}
