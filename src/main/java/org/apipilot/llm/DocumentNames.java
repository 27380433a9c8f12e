package org.apipilot.llm;

import java.util.Comparator;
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

    /** The operations that the words may mean: several if they leave out the method, those that read first. */
    static List<Operation> operations(Api api, String name) {
        String[] parts = name.replaceAll("[`\"']", "").strip().split("\\s+", 2);
        String method = parts.length == 2 ? parts[0].toUpperCase(Locale.ROOT) : "";
        String path = parts[parts.length - 1];
        Optional<Operation> exact = api.find(method + " " + path);
        if (exact.isPresent() || path.isEmpty()) {
            return exact.stream().toList();
        }
        return api.operations().stream()
                .filter(operation -> operation.id().equals(name)
                        || ((method.isEmpty() || operation.method().equals(method))
                                && shape(operation.path()).equals(shape(path))))
                .sorted(Comparator.comparing((Operation operation) -> !operation.reads())
                        .thenComparing(operation -> !operation.method().equals("POST")))
                .toList();
    }

    /** A path without its outer slashes, its query and the names of its variables. */
    private static String shape(String path) {
        return path.replaceFirst("\\?.*", "")
                .replaceAll("\\{[^}]*}|(?<=/):\\w+", "{}")
                .replaceAll("^/|/$", "");
    }

    /** @param offered fields that are known to exist though the document may omit them */
    static Optional<Field> field(Operation operation, String name, List<Field> offered) {
        if (name.startsWith("request:")) {
            return input(operation, name.substring("request:".length())).map(Field::request);
        }
        List<Field> documented =
                Slots.fields(operation).stream().map(FieldSlot::field).toList();
        // Documents often leave out a create's Location, or the body of an answer.
        if (name.equalsIgnoreCase(Field.LOCATION.toString()) && !operation.reads()) {
            return Optional.of(Field.LOCATION);
        }
        return Optional.of(name)
                .filter(text -> text.startsWith("body:/"))
                .map(Field::parse)
                .filter(field -> documented.isEmpty()
                        || operation.responses().stream()
                                .filter(Response::success)
                                .flatMap(response -> response.content().stream())
                                .anyMatch(media -> has(media.schema(), Pointers.segments(field.name()), MAX_NESTING)))
                .or(() -> among(
                        Stream.concat(offered.stream(), documented.stream()).toList(), name));
    }

    static Optional<Input> input(Operation operation, String name) {
        return among(Slots.inputs(operation).stream().map(InputSlot::input).toList(), name);
    }

    /** The one that is spelt so; else the shallowest that ends so, if location and array indexes are left aside. */
    static <T> Optional<T> among(List<T> known, String name) {
        List<String> wanted = members(name);
        return known.stream()
                .filter(candidate -> candidate.toString().equals(name))
                .findFirst()
                .or(() -> known.stream()
                        .filter(candidate -> endsWith(members(candidate.toString()), wanted))
                        .min(Comparator.comparingInt(
                                candidate -> members(candidate.toString()).size())));
    }

    private static boolean endsWith(List<String> members, List<String> ending) {
        return !ending.isEmpty()
                && members.size() >= ending.size()
                && members.subList(members.size() - ending.size(), members.size())
                        .equals(ending);
    }

    private static List<String> members(String name) {
        return Stream.of(
                        name.replaceFirst("^\\$?(request[:.]|response[:.])?((body|path|query|header|cookie)[:.#])?", "")
                                .split("[/.\\[\\]{}$*`]"))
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
