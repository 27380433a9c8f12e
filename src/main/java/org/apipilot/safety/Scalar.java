package org.apipilot.safety;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Call;
import org.apipilot.wording.Nouns;

/**
 * One number, text or flag in a request.
 *
 * @param input with array indexes in place of {@code *}
 * @param slot what the document says of that place
 */
record Scalar(Input input, InputSlot slot, JsonNode value) {
    /** Every scalar of the call but its nulls and files: the path's first, in their order. */
    static List<Scalar> of(Endpoint endpoint, Call call) {
        List<Scalar> scalars = new ArrayList<>();
        Stream.concat(
                        endpoint.route().variables().stream().map(Route.Variable::input),
                        call.parameters().keySet().stream())
                .distinct()
                .forEach(input -> collect(
                        call.value(input),
                        "",
                        "",
                        (at, pattern, value) -> scalars.add(new Scalar(input, endpoint.slot(input), value))));
        if (call.hasBody()) {
            collect(
                    call.body(),
                    "",
                    "",
                    (at, pattern, value) ->
                            scalars.add(new Scalar(Input.body(at), endpoint.slot(Input.body(pattern)), value)));
        }
        return scalars;
    }

    private interface Visitor {
        void visit(String at, String pattern, JsonNode value);
    }

    private static void collect(JsonNode node, String at, String pattern, Visitor visitor) {
        if (node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                collect(node.get(i), at + "/" + i, pattern + "/*", visitor);
            }
        } else if (node.isObject() && !node.has("$file")) {
            node.properties()
                    .forEach(member -> collect(
                            member.getValue(),
                            Pointers.child(at, member.getKey()),
                            Pointers.child(pattern, member.getKey()),
                            visitor));
        } else if (node.isValueNode() && !node.isNull()) {
            visitor.visit(at, pattern, node);
        }
    }

    String text() {
        return value.asText();
    }

    String name() {
        return slot.input().leaf();
    }

    /** Whether a draft's input, which may name a list or use {@code *}, set this very scalar. */
    boolean setBy(Input other, Call call) {
        JsonNode set = call.value(other);
        return other.equals(input)
                || (other.location() == input.location()
                        && slot.input().name().startsWith(other.name())
                        && slot.input().name().substring(other.name().length()).matches("(/\\*)?")
                        && (set.isArray() ? set.path(0) : set).equals(value));
    }

    /** Whether it is a member of the body itself, or of one item of a body that is a list. */
    boolean outermost() {
        List<String> segments =
                Pointers.segments(slot.input().inBody() ? slot.input().name() : "/" + name());
        return !segments.isEmpty()
                && segments.subList(0, segments.size() - 1).stream()
                        .allMatch(holder -> holder.equals("*") || Nouns.envelope(holder));
    }

    boolean documented() {
        Schema schema = slot.schema();
        return schema.get("example").equals(value)
                || schema.get("default").equals(value)
                || Json.elements(schema.get("examples")).contains(value);
    }
}
