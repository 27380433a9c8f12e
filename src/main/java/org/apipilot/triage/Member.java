package org.apipilot.triage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Media;
import org.apipilot.api.Schema;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;

/**
 * A place in a body, seen from the nearest named schema around it, which is where the document would be mended.
 *
 * @param ownerKey that schema's name, or a digest of a schema that has none
 * @param owner its name for a reader; empty if it has none
 * @param path the members from there on, with {@code *} for the items of a list and the keys of a map
 */
record Member(String ownerKey, String owner, List<String> path) {
    /** @param operation stands in for a body that the document does not describe */
    static Member at(Optional<Media> body, String pointer, String operation) {
        if (body.isEmpty()) {
            return new Member(operation, "", Pointers.segments(pointer));
        }
        Schema schema = body.get().schema();
        String owner = schema.name();
        Schema owning = schema;
        List<String> path = new ArrayList<>();
        for (String segment : Pointers.segments(pointer)) {
            if (!schema.name().isEmpty() || (owner.isEmpty() && path.equals(List.of("*")))) {
                owner = schema.name();
                owning = schema;
                path.clear();
            }
            Optional<Schema> declared = declared(schema, segment);
            boolean mapped =
                    declared.isEmpty() && schema.get("additionalProperties").isObject();
            path.add(mapped ? "*" : segment);
            schema = declared.orElse(
                    mapped ? schema.definitions().schema(schema.get("additionalProperties")) : schema.items());
        }
        return new Member(owner.isEmpty() ? Words.digest(owning.toString(), 12) : owner, owner, List.copyOf(path));
    }

    private static Optional<Schema> declared(Schema schema, String member) {
        return Stream.concat(Stream.of(schema), schema.branches().stream())
                .flatMap(branch -> Stream.ofNullable(branch.properties().get(member)))
                .findFirst();
    }

    String key() {
        return ownerKey + " " + path;
    }

    /** Such as {@code Error.code} or {@code Order.lines[]}. */
    String name() {
        String name = (owner + "." + String.join(".", path)).replace(".*", "[]").replaceAll("^\\.|\\.$", "");
        return name.isEmpty() ? "The body" : name;
    }
}
