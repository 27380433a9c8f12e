package org.apipilot.ui.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Slots;
import org.apipilot.common.Words;
import org.apipilot.ui.state.Texts;
import org.jspecify.annotations.Nullable;

/**
 * One end of an edge as the document describes it.
 *
 * @param slots the operation's fields, for a source, or its inputs, for a target
 * @param used the name of the slot that the edge joins; empty if it only orders the operations
 */
record EdgeSide(String operation, String description, List<Slot> slots, String used) {
    static final EdgeSide NONE = new EdgeSide("", "", List.of(), "");

    /** A field or an input. */
    record Slot(String name, String type, String description) {}

    static EdgeSide source(Operation operation, @Nullable Field used) {
        Stream<Slot> answered = Slots.fields(operation).stream()
                .map(slot -> new Slot(slot.field().toString(), Texts.type(slot.schema()), slot.description()));
        Stream<Slot> sent = Slots.inputs(operation).stream()
                .filter(slot -> slot.schema().scalar())
                .map(slot -> new Slot(
                        Field.request(slot.input()).toString(), Texts.type(slot.schema()), slot.description()));
        return of(operation, Stream.concat(answered, sent).toList(), Objects.toString(used, ""));
    }

    static EdgeSide target(Operation operation, @Nullable Input used) {
        return of(
                operation,
                Slots.inputs(operation).stream()
                        .filter(slot -> slot.schema().scalar() || !slot.input().inBody())
                        .map(slot -> new Slot(
                                slot.input().toString(),
                                Texts.type(slot.schema()) + (slot.required() ? ", required" : ""),
                                slot.description()))
                        .toList(),
                Objects.toString(used, ""));
    }

    /** The slot in use comes first, even if the document omits it. */
    private static EdgeSide of(Operation operation, List<Slot> slots, String used) {
        List<Slot> ordered = new ArrayList<>(slots);
        ordered.sort(Comparator.comparing(slot -> !slot.name().equals(used)));
        if (!used.isEmpty() && (ordered.isEmpty() || !ordered.get(0).name().equals(used))) {
            ordered.add(0, new Slot(used, "", "Not in the document"));
        }
        String description = Stream.of(operation.summary(), operation.description())
                .filter(text -> !text.isBlank())
                .map(text -> Words.clip(text, 600))
                .distinct()
                .collect(Collectors.joining(" – "));
        return new EdgeSide(
                operation.name(),
                description.isEmpty() ? "The document does not describe it." : description,
                List.copyOf(ordered),
                used);
    }
}
