package org.apipilot.resource;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Schema;
import org.apipilot.common.Words;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Nouns;

/** The schema of the record that an operation answers with, out of its envelope and its list. */
final class RecordSchemas {
    private static final int MAX_WRAPPING = 3;

    private RecordSchemas() {}

    static Optional<Schema> answer(Operation operation) {
        return body(operation)
                .map(schema -> unwrapped(schema, 0))
                .map(schema -> schema.type() == Schema.Type.ARRAY ? schema.items() : schema);
    }

    static boolean answersWithList(Operation operation) {
        return body(operation)
                .filter(schema -> unwrapped(schema, 0).type() == Schema.Type.ARRAY)
                .isPresent();
    }

    /** The name of the answer's schema, or else of the body's; empty if both are inline. */
    static String name(Operation operation) {
        return answer(operation)
                .map(Schema::name)
                .filter(name -> !name.isEmpty())
                .or(() -> operation.body().map(media -> media.schema().name()))
                .orElse("");
    }

    private static Optional<Schema> body(Operation operation) {
        return operation.responses().stream()
                .filter(response -> response.success() && !response.status().equals("202"))
                .flatMap(response -> response.content().stream())
                .map(Media::schema)
                .findFirst();
    }

    private static Schema unwrapped(Schema schema, int depth) {
        Map<String, Schema> members = schema.properties();
        if (depth == MAX_WRAPPING
                || members.keySet().stream()
                        .map(Meaning::of)
                        .anyMatch(meaning -> meaning.kind().isEmpty()
                                && (meaning.isId() || meaning.attribute().equals("name")))) {
            return schema;
        }
        List<Map.Entry<String, Schema>> containers = members.entrySet().stream()
                .filter(member -> !member.getValue().scalar())
                .toList();
        return containers.stream()
                .filter(member -> (Nouns.envelope(member.getKey())
                                && !Words.key(member.getKey()).equals("metadata"))
                        || (containers.size() == 1 && members.size() <= 3))
                .findFirst()
                .map(member -> unwrapped(member.getValue(), depth + 1))
                .orElse(schema);
    }
}
