package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;

/** A value as a server reads it from a URL, a header, a form or XML, where everything is text. */
final class WireView {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,400}(\\.\\d{1,400})?([eE][+-]?\\d{1,3})?");

    private WireView() {}

    /** A missing node if nothing of the value reaches the wire. */
    static JsonNode of(Schema schema, JsonNode value) {
        if (value.isMissingNode() || value.isNull() || (value.isArray() && value.isEmpty())) {
            return Json.missing();
        }
        for (JsonNode allowed : schema.allowed()) {
            if (Json.text(allowed).equals(Json.text(value))) {
                return allowed;
            }
        }
        return switch (schema.type()) {
            case STRING -> TextNode.valueOf(Json.text(value));
            case INTEGER, NUMBER, BOOLEAN -> typed(value);
            case ARRAY -> array(schema.items(), value);
            case OBJECT -> value.isObject() ? object(schema, value) : value;
            case ANY -> ofBranches(schema.branches(), value);
        };
    }

    private static JsonNode ofBranches(List<Schema> branches, JsonNode value) {
        List<Schema> typed = branches.stream()
                .filter(branch -> branch.type() != Schema.Type.ANY)
                .toList();
        boolean fitsAsItIs = typed.stream().anyMatch(branch -> switch (branch.type()) {
            case STRING -> value.isTextual();
            case INTEGER, NUMBER -> value.isNumber();
            case BOOLEAN -> value.isBoolean();
            case ARRAY -> value.isArray();
            case OBJECT, ANY -> value.isObject();
        });
        return fitsAsItIs || typed.isEmpty() ? value : of(typed.get(0), value);
    }

    private static JsonNode typed(JsonNode value) {
        String text = value.asText();
        if (value.isTextual() && NUMBER.matcher(text).matches()) {
            BigDecimal number = new BigDecimal(text);
            return number.scale() == 0 ? BigIntegerNode.valueOf(number.toBigInteger()) : DecimalNode.valueOf(number);
        }
        return text.equals("true") || text.equals("false") ? BooleanNode.valueOf(text.equals("true")) : value;
    }

    private static JsonNode array(Schema items, JsonNode value) {
        ArrayNode seen = Json.array();
        for (JsonNode item : value.isArray() ? value : List.of(value)) {
            JsonNode read = of(items, item);
            if (!read.isMissingNode()) {
                seen.add(read);
            }
        }
        return seen;
    }

    private static JsonNode object(Schema schema, JsonNode value) {
        ObjectNode seen = Json.object();
        for (Map.Entry<String, JsonNode> member : value.properties()) {
            Schema declared = schema.properties().get(member.getKey());
            JsonNode read = declared == null ? member.getValue() : of(declared, member.getValue());
            if (!read.isMissingNode()) {
                seen.set(member.getKey(), read);
            }
        }
        return seen;
    }
}
