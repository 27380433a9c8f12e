package org.apipilot.llm;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.api.Schema;
import org.apipilot.api.Slots;
import org.apipilot.common.Pointers;

/** Finds what a model's words name in the document. A slip in notation is forgiven; an invented name is not. */
final class DocumentNames {
    private static final int MAX_NESTING = 4;

    private DocumentNames() {}

    static Optional<Operation> operation(Api api, String name) {
        String[] parts = name.split(" ", 2);
        return api.find(parts.length == 2 ? parts[0].toUpperCase(Locale.ROOT) + " " + parts[1] : name)
                .or(() -> api.operations().stream()
                        .filter(operation -> !name.isEmpty() && operation.id().equals(name))
                        .findFirst());
    }

    /** @param offered fields that are known to exist though the document may omit them */
    static Optional<Field> field(Operation operation, String name, List<Field> offered) {
        List<Field> known = Stream.concat(
                        offered.stream(), Slots.fields(operation).stream().map(FieldSlot::field))
                .toList();
        if (name.startsWith("request:")) {
            return input(operation, name.substring("request:".length())).map(Field::request);
        }
        return among(known, name)
                .or(() -> Optional.of(name)
                        .filter(text -> text.startsWith("body:/"))
                        .map(Field::parse)
                        .filter(field -> operation.responses().stream()
                                .filter(Response::success)
                                .flatMap(response -> response.content().stream())
                                .anyMatch(media -> has(media.schema(), Pointers.segments(field.name()), MAX_NESTING))));
    }

    static Optional<Input> input(Operation operation, String name) {
        return among(Slots.inputs(operation).stream().map(InputSlot::input).toList(), name);
    }

    /** The one that is spelt so, else the first that is if location and array indexes are left aside. */
    static <T> Optional<T> among(List<T> known, String name) {
        return known.stream()
                .filter(candidate -> candidate.toString().equals(name))
                .findFirst()
                .or(() -> known.stream()
                        .filter(candidate -> members(candidate.toString()).equals(members(name)))
                        .findFirst());
    }

    private static List<String> members(String name) {
        return Stream.of(name.replaceFirst("^(request:)?(body|path|query|header|cookie):", "")
                        .split("[/.\\[\\]{}$*]"))
                .filter(member -> !member.matches("\\d*"))
                .toList();
    }

    /** {@link Slots} stops at a bound, and a member past it is no invention. */
    private static boolean has(Schema schema, List<String> path, int nesting) {
        if (path.isEmpty()) {
            return true;
        }
        Schema next = path.get(0).equals("*") && schema.type() == Schema.Type.ARRAY
                ? schema.items()
                : schema.properties().get(path.get(0));
        return next != null
                ? has(next, path.subList(1, path.size()), MAX_NESTING)
                : nesting > 0 && schema.branches().stream().anyMatch(branch -> has(branch, path, nesting - 1));
    }
}
