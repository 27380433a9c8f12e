package org.apipilot.store;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Json;

/**
 * The JSON that the classes would write, with no name of a class: a line for each place, with its type or its constants.
 * {@code []} is an item of a list, and {@code {}} a value of a map.
 */
final class StoredShape {
    private final List<String> lines = new ArrayList<>();

    private StoredShape() {}

    static List<String> of(Map<String, Class<?>> roots) {
        StoredShape shape = new StoredShape();
        roots.forEach((name, type) -> shape.describe(name, Json.MAPPER.constructType(type)));
        return shape.lines.stream().sorted().toList();
    }

    private void describe(String place, JavaType type) {
        Class<?> raw = type.getRawClass();
        BeanDescription bean = Json.MAPPER.getSerializationConfig().introspect(type);
        JsonSubTypes subtypes = raw.getDeclaredAnnotation(JsonSubTypes.class);
        if (JsonNode.class.isAssignableFrom(raw)) {
            lines.add(place + ": json");
        } else if (type.isMapLikeType()) {
            describe(place + "{key}", type.getKeyType());
            describe(place + "{}", type.getContentType());
        } else if (type.isContainerType()) {
            describe(place + "[]", type.getContentType());
        } else if (raw.isEnum()) {
            lines.add(place + ": "
                    + Stream.of(raw.getEnumConstants())
                            .map(constant -> Json.MAPPER.valueToTree(constant).asText())
                            .sorted()
                            .collect(Collectors.joining(" | ")));
        } else if (subtypes != null) {
            Stream.of(subtypes.value())
                    .forEach(one -> describe(place + "<" + one.name() + ">", Json.MAPPER.constructType(one.value())));
        } else if (raw.isRecord() && bean.findJsonValueAccessor() == null) {
            for (BeanPropertyDefinition member : bean.findProperties()) {
                describe(place + "." + member.getName(), member.getPrimaryType());
            }
        } else {
            lines.add(place + ": " + scalar(raw, bean));
        }
    }

    private static String scalar(Class<?> type, BeanDescription bean) {
        if (type == String.class || bean.findJsonValueAccessor() != null) {
            return "text";
        }
        if (type == boolean.class || type == Boolean.class) {
            return "boolean";
        }
        if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
            return "number";
        }
        if (TemporalAccessor.class.isAssignableFrom(type) || TemporalAmount.class.isAssignableFrom(type)) {
            return TemporalAmount.class.isAssignableFrom(type) ? "duration" : "instant";
        }
        throw new AssertionError("only records, enums, collections and plain values are stored, not " + type);
    }
}
