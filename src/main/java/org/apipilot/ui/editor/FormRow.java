package org.apipilot.ui.editor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Schema;
import org.apipilot.api.Slots;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Upload;
import org.apipilot.ui.state.Texts;

/** One line of the form: an input, what the document says of it, and its value. */
record FormRow(InputSlot slot, JsonNode value) {
    private static final int MAX_ROWS = 80;

    /** More optional inputs than this would bury the others, and are added one by one. */
    private static final int MAX_OPTIONAL = 24;

    /** The inputs that are required, have a value or were asked for, and then the optional ones. An empty one is not sent. */
    static List<FormRow> of(Operation operation, Call call, Set<Input> added) {
        Map<Input, InputSlot> documented = documented(operation, call);
        Set<Input> inputs = new LinkedHashSet<>();
        documented.values().stream()
                .filter(slot -> slot.required() && !slot.input().inBody())
                .forEach(slot -> inputs.add(slot.input()));
        inputs.addAll(call.parameters().keySet());
        if (call.hasBody()) {
            leaves(call.body(), "", inputs);
            documented.values().stream()
                    .filter(slot -> slot.required()
                            && slot.input().inBody()
                            && slot.schema().scalar()
                            && call.body().isContainerNode()
                            && !slot.input().name().isEmpty()
                            && !slot.input().name().endsWith("*"))
                    .forEach(slot -> inputs.add(slot.input()));
        }
        inputs.addAll(added);
        List<Input> optional = documented.values().stream()
                .filter(slot -> slot.schema().scalar()
                        && (!slot.input().inBody()
                                || (RequestBuilder.topLevel(slot.input())
                                        && (!call.hasBody() || call.body().isContainerNode())
                                        && Upload.from(call.body()).isEmpty())
                                || (!call.hasBody() && slot.schema().binary())))
                .map(InputSlot::input)
                .toList();
        if (optional.size() <= MAX_OPTIONAL) {
            inputs.addAll(optional);
        }
        List<Input> order = List.copyOf(documented.keySet());
        return inputs.stream()
                .sorted(Comparator.comparing(Input::location)
                        .thenComparingInt(input -> order.contains(input) ? order.indexOf(input) : order.size()))
                .limit(MAX_ROWS)
                .map(input -> {
                    InputSlot like = documented.get(
                            input.inBody() ? Input.body(input.name().replaceAll("/\\d+(?=/|$)", "/*")) : input);
                    return new FormRow(
                            like == null
                                    ? new InputSlot(operation.name(), input, Schema.any(), false, "", "")
                                    : new InputSlot(
                                            operation.name(),
                                            input,
                                            like.schema(),
                                            like.required(),
                                            like.description(),
                                            like.owner()),
                            call.value(input));
                })
                .toList();
    }

    /** The operation's inputs, for the media type that the call uses. */
    static Map<Input, InputSlot> documented(Operation operation, Call call) {
        List<Media> chosen = operation.bodies().stream()
                .filter(media -> media.type().equals(call.mediaType()))
                .toList();
        Map<Input, InputSlot> slots = new LinkedHashMap<>();
        Slots.inputs(chosen.isEmpty() ? operation : operation.withBodies(chosen))
                .forEach(slot -> slots.put(slot.input(), slot));
        return slots;
    }

    private static void leaves(JsonNode node, String pointer, Set<Input> inputs) {
        if (node.isObject() && Upload.from(node).isEmpty() && (!node.isEmpty() || pointer.isEmpty())) {
            node.properties()
                    .forEach(member -> leaves(member.getValue(), Pointers.child(pointer, member.getKey()), inputs));
        } else if (node.isArray() && node.path(0).isContainerNode()) {
            for (int i = 0; i < node.size(); i++) {
                leaves(node.get(i), pointer + "/" + (i == 0 ? "*" : i), inputs);
            }
        } else {
            inputs.add(Input.body(pointer));
        }
    }

    Input input() {
        return slot.input();
    }

    /** Such as {@code items[0].price}. */
    static String name(Input input) {
        if (!input.inBody() || input.name().isEmpty()) {
            return input.inBody() ? "the whole body" : input.name();
        }
        return String.join(".", Pointers.segments(input.name()))
                .replaceAll("(^|\\.)\\*(?=\\.|$)", "[0]")
                .replaceAll("(?:^|\\.)(\\d+)(?=\\.|$)", "[$1]");
    }

    static String name(Field field) {
        return switch (field.part()) {
            case BODY -> name(Input.body(field.name()));
            case HEADER -> field.name() + " header";
            case REQUEST -> name(Input.parse(field.name())) + " as sent";
        };
    }

    boolean file() {
        return Upload.from(value).isPresent()
                || (value.isMissingNode() && slot.schema().binary());
    }

    String text() {
        return file() && !value.isMissingNode() ? Texts.value(value) : Json.text(value);
    }

    /** Where the document gives no type, the value keeps the one that it had. */
    JsonNode typed(String text) {
        if (text.isEmpty()) {
            return Json.missing();
        }
        return slot.schema().type() == Schema.Type.ANY && value.isTextual()
                ? TextNode.valueOf(text)
                : Texts.typed(text, slot.schema());
    }
}
