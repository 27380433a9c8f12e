package org.apipilot.api;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apipilot.common.Pointers;

/** Lists an operation's inputs and fields, shallow ones first, within bounds that recursive schemas need. */
public final class Slots {
    private static final int MAX_DEPTH = 6;
    private static final int MAX_MEMBERS = 250;

    private record Member(String pointer, Schema schema, boolean required, String owner, List<String> above) {}

    private Slots() {}

    /** The parameters, then the body and its members, containers included. */
    public static List<InputSlot> inputs(Operation operation) {
        String name = operation.name();
        List<InputSlot> slots = new ArrayList<>();
        for (Parameter parameter : operation.parameters()) {
            slots.add(new InputSlot(
                    name, parameter.input(), parameter.schema(), parameter.required(), parameter.description(), ""));
        }
        operation
                .body()
                .ifPresent(media -> members(media.schema(), Schema::readOnly)
                        .forEach(member -> slots.add(new InputSlot(
                                name,
                                Input.body(member.pointer()),
                                member.schema(),
                                member.required(),
                                member.schema().description(),
                                member.owner()))));
        return slots;
    }

    /** The scalar members and headers of the documented successful responses. */
    public static List<FieldSlot> fields(Operation operation) {
        String name = operation.name();
        Map<Field, FieldSlot> slots = new LinkedHashMap<>();
        boolean documentsSuccess = operation.responses().stream().anyMatch(Response::success);
        for (Response response : operation.responses()) {
            if (documentsSuccess ? !response.success() : !response.status().equals("default")) {
                continue;
            }
            response.headers().forEach((header, schema) -> {
                Field field =
                        header.equalsIgnoreCase("Location") ? Field.LOCATION : new Field(Field.Part.HEADER, header);
                slots.putIfAbsent(field, new FieldSlot(name, field, schema, schema.description(), ""));
            });
            Optional<Media> body = response.content().stream()
                    .filter(media -> Media.isJson(media.type()))
                    .findFirst()
                    .or(() -> response.content().stream().findFirst());
            for (Member member : body.map(media -> members(media.schema(), Schema::writeOnly))
                    .orElse(List.of())) {
                Field field = Field.body(member.pointer());
                if (member.schema().scalar()
                        && member.schema().branches().stream().allMatch(Schema::scalar)) {
                    slots.putIfAbsent(
                            field,
                            new FieldSlot(
                                    name,
                                    field,
                                    member.schema(),
                                    member.schema().description(),
                                    member.owner()));
                }
            }
        }
        return List.copyOf(slots.values());
    }

    private static Collection<Member> members(Schema root, Predicate<Schema> hidden) {
        Map<String, Member> found = new LinkedHashMap<>();
        Deque<Member> queue = new ArrayDeque<>(List.of(new Member("", root, true, "", List.of())));
        for (int visited = 0; !queue.isEmpty() && visited < MAX_MEMBERS; visited++) {
            Member member = queue.remove();
            Schema schema = member.schema();
            found.putIfAbsent(member.pointer(), member);
            boolean recursive = !schema.name().isEmpty() && Collections.frequency(member.above(), schema.name()) > 1;
            if (member.above().size() >= MAX_DEPTH || recursive || visited + queue.size() >= MAX_MEMBERS) {
                continue;
            }
            List<String> above = Stream.concat(member.above().stream(), Stream.of(schema.name()))
                    .toList();
            if (schema.type() == Schema.Type.ARRAY) {
                queue.add(
                        new Member(member.pointer() + "/*", schema.items(), member.required(), member.owner(), above));
            }
            schema.properties().forEach((name, child) -> {
                if (!hidden.test(child)) {
                    queue.add(new Member(
                            Pointers.child(member.pointer(), name),
                            child,
                            member.required() && schema.requires(name),
                            schema.name(),
                            above));
                }
            });
            List<Schema> branches = schema.branches();
            for (Schema branch : branches) {
                queue.add(new Member(
                        member.pointer(), branch, member.required() && branches.size() == 1, member.owner(), above));
            }
        }
        return found.values();
    }
}
