package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apipilot.common.Json;
import org.apipilot.traffic.Upload;

/** Writes a value in an OpenAPI parameter style. The value's own shape decides, so an invalid one is sent as it is. */
final class Styles {
    private static final int MAX_PLAIN_SCALE = 400;

    private Styles() {}

    /** A value as one piece of text. */
    static String text(JsonNode value) {
        if (value.isNull()) {
            return "";
        }
        if (value.isBigDecimal() && Math.abs(value.decimalValue().scale()) <= MAX_PLAIN_SCALE) {
            return value.decimalValue().toPlainString();
        }
        return value.isObject()
                ? Upload.from(value).map(file -> file.content().text()).orElseGet(value::toString)
                : Json.text(value);
    }

    /** The value of a path variable or a header: simple, label or matrix. */
    static String single(String name, JsonNode value, String style, boolean explode, UnaryOperator<String> escape) {
        return switch (style) {
            case "label" -> "." + String.join(explode ? "." : ",", pieces(value, explode, escape));
            case "matrix" -> ";" + String.join(";", pairs(name, value, "form", explode, escape));
            default -> String.join(delimiter(style, escape), pieces(value, explode, escape));
        };
    }

    /** The {@code name=value} pairs of a query, a cookie or a form. */
    static List<String> pairs(
            String name, JsonNode value, String style, boolean explode, UnaryOperator<String> escape) {
        if (style.equals("deepObject")) {
            List<String> pairs = new ArrayList<>();
            deep(name, value, escape, pairs);
            return pairs;
        }
        String key = escape.apply(name) + "=";
        List<String> pieces = pieces(value, explode, escape);
        if (!explode) {
            return List.of(key + String.join(delimiter(style, escape), pieces));
        }
        return hasMembers(value)
                ? pieces
                : pieces.stream().map(piece -> key + piece).toList();
    }

    private static void deep(String name, JsonNode value, UnaryOperator<String> escape, List<String> pairs) {
        if (hasMembers(value)) {
            value.properties()
                    .forEach(member -> deep(name + "[" + member.getKey() + "]", member.getValue(), escape, pairs));
        } else if (value.isArray()) {
            for (int i = 0; i < value.size(); i++) {
                deep(name + "[" + i + "]", value.path(i), escape, pairs);
            }
        } else {
            pairs.add(escape.apply(name) + "=" + escape.apply(text(value)));
        }
    }

    private static List<String> pieces(JsonNode value, boolean explode, UnaryOperator<String> escape) {
        List<String> pieces = new ArrayList<>();
        if (hasMembers(value)) {
            for (Map.Entry<String, JsonNode> member : value.properties()) {
                String key = escape.apply(member.getKey()) + (explode ? "=" : ",");
                JsonNode inner = member.getValue();
                for (JsonNode item : explode && inner.isArray() ? inner : List.of(inner)) {
                    pieces.add(key + escape.apply(text(item)));
                }
            }
        } else {
            for (JsonNode item : value.isArray() ? value : List.of(value)) {
                pieces.add(escape.apply(text(item)));
            }
        }
        return pieces;
    }

    static boolean hasMembers(JsonNode value) {
        return value.isObject() && Upload.from(value).isEmpty();
    }

    private static String delimiter(String style, UnaryOperator<String> escape) {
        return switch (style) {
            case "spaceDelimited" -> escape.apply(" ");
            case "pipeDelimited" -> escape.apply("|");
            case "tabDelimited" -> escape.apply("\t");
            default -> ",";
        };
    }
}
