package org.apipilot.execute;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** Bodies in JSON Patch (RFC 6902), whose schema says nothing of the record that they must fit. */
final class JsonPatches {
    private static final int MAX_MEMBERS = 3;

    private JsonPatches() {}

    /** Some generators list the patch media type for every JSON body, so the schema has the last word. */
    static boolean isPatch(Operation operation, Media media, Schema record) {
        Map<String, Schema> step = media.schema().items().properties();
        return (step.containsKey("op") && step.containsKey("path"))
                || (operation.method().equals("PATCH")
                        && media.type().contains("json-patch")
                        && Collections.disjoint(
                                media.schema().properties().keySet(),
                                record.properties().keySet()));
    }

    /** One body for each way to change one plain member of the record, the likeliest to be accepted first. */
    static List<Media> of(Media patch, Schema record) {
        Map<String, Schema> step = patch.schema().items().properties();
        List<Map.Entry<String, Schema>> members = record.properties().entrySet().stream()
                .filter(member -> member.getValue().scalar()
                        && !member.getValue().readOnly()
                        && !member.getValue().binary()
                        && !Meaning.of(member.getKey()).isId()
                        && allows(step.get("path"), Pointers.child("", member.getKey())))
                .sorted(Comparator.comparing((Map.Entry<String, Schema> member) ->
                                member.getValue().type() != Schema.Type.STRING
                                        || !member.getValue().format().isEmpty())
                        .thenComparing(member -> !record.requires(member.getKey())))
                .limit(MAX_MEMBERS)
                .toList();
        // Replacing needs the member to be there; adding does not, but fewer servers offer it.
        return Stream.of("replace", "add")
                .filter(op -> allows(step.get("op"), op))
                .flatMap(op -> members.stream().map(member -> body(patch, op, member.getKey(), member.getValue())))
                .toList();
    }

    private static boolean allows(@Nullable Schema schema, String value) {
        return schema == null || schema.allowed().isEmpty() || schema.allowed().contains(TextNode.valueOf(value));
    }

    private static Media body(Media patch, String op, String member, Schema value) {
        ObjectNode step = Json.object().put("type", "object");
        step.putArray("required").add("op").add("path").add("value");
        ObjectNode properties = step.putObject("properties");
        properties.putObject("op").put("type", "string").put("const", op);
        properties.putObject("path").put("type", "string").put("const", Pointers.child("", member));
        properties.set("value", value.source());
        ObjectNode steps = Json.object().put("type", "array").put("minItems", 1).set("items", step);
        return new Media(patch.type(), value.definitions().schema(steps), List.of(), Json.missing());
    }
}
