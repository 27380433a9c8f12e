package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.common.Json;

/** Exact numbers, and values that a document spells in another type than it declares. */
final class Scalars {
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,400}(\\.\\d{1,400})?([eE][-+]?\\d{1,3})?");

    private Scalars() {}

    /** The number that the text spells, never through a double; else the text. */
    static JsonNode number(String text) {
        Matcher number = NUMBER.matcher(text);
        if (!number.matches()) {
            return TextNode.valueOf(text);
        }
        if (number.group(1) != null || number.group(2) != null) {
            return DecimalNode.valueOf(new BigDecimal(text));
        }
        BigInteger whole = new BigInteger(text);
        if (whole.bitLength() < Integer.SIZE) {
            return IntNode.valueOf(whole.intValue());
        }
        return whole.bitLength() < Long.SIZE ? LongNode.valueOf(whole.longValue()) : BigIntegerNode.valueOf(whole);
    }

    /** The value as the JSON type, where it plainly spells one ({@code "5"} for an integer); else unchanged. */
    static JsonNode as(String type, JsonNode value) {
        if (type.equals("string")) {
            return value.isNumber() || value.isBoolean() ? TextNode.valueOf(value.asText()) : value;
        }
        if (!value.isTextual()) {
            return value;
        }
        String text = value.asText();
        return switch (type) {
            case "integer", "number" -> number(text);
            case "boolean" ->
                text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
                        ? BooleanNode.valueOf(Boolean.parseBoolean(text))
                        : value;
            case "object", "array" -> {
                JsonNode parsed = text.stripLeading().startsWith(type.equals("object") ? "{" : "[")
                        ? Json.parse(text)
                        : Json.missing();
                yield parsed.isMissingNode() ? value : parsed;
            }
            default -> value;
        };
    }
}
