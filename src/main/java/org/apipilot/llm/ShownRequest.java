package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.check.Messages;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Upload;
import org.apipilot.wording.SensitiveNames;

/** A failed request as a prompt may show it: no secrets, and nothing that would differ in a rerun with the same seed. */
final class ShownRequest {
    private static final int MAX_VALUES = 30;
    private static final Pattern TIME = Pattern.compile(
            "\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d[\\d:.]*+(Z|[+-]\\d\\d:?\\d\\d)?|\\b1\\d{9}(\\d{3})?\\b");
    private static final Pattern SERVER = Pattern.compile("(?<=://)(localhost|127\\.0\\.0\\.1):\\d+");
    private static final Pattern HEX_ID = Pattern.compile("\\b(?=[a-f]*\\d)(?=\\d*[a-f])[a-f\\d]{8,}+\\b(?!-)");

    private final Exchange exchange;
    private final Map<Input, Schema> schemas = new HashMap<>();
    private final ObjectNode values = Json.object();
    private final Map<String, String> withheld =
            new TreeMap<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    ShownRequest(Exchange exchange, List<InputSlot> slots) {
        this.exchange = exchange;
        slots.forEach(slot -> schemas.put(slot.input(), slot.schema()));
        Map<Input, JsonNode> sent = new LinkedHashMap<>(exchange.call().parameters());
        if (exchange.call().hasBody()) {
            flatten("", exchange.call().body(), sent);
        }
        sent.forEach((input, value) -> {
            JsonNode shown = shown(input, value);
            if (values.size() < MAX_VALUES) {
                values.set(input.toString(), shown);
            }
        });
    }

    /** The values sent, by input. */
    ObjectNode values() {
        return values;
    }

    /** What the server said, without the withheld values that it may echo. */
    String answer() {
        String text = Messages.of(exchange);
        for (Map.Entry<String, String> entry : withheld.entrySet()) {
            String echo = Pattern.quote(entry.getKey());
            text = text.replaceAll(
                    entry.getKey().length() < 6 ? "(?<!\\w)" + echo + "(?!\\w)" : echo, entry.getValue());
        }
        text = HEX_ID.matcher(
                        TIME.matcher(SERVER.matcher(text).replaceAll("server")).replaceAll("(time)"))
                .replaceAll(Secrets.HIDDEN);
        return Secrets.clean(text, 600);
    }

    private static void flatten(String pointer, JsonNode value, Map<Input, JsonNode> sent) {
        if (Upload.from(value).isPresent()) {
            sent.put(
                    Input.body(pointer),
                    TextNode.valueOf("file " + value.path("$file").asText()));
        } else if (value.isEmpty()) {
            sent.put(Input.body(pointer), value);
        } else if (value.isArray()) {
            for (int i = 0; i < value.size(); i++) {
                flatten(pointer + "/" + (i == 0 ? "*" : Integer.toString(i)), value.get(i), sent);
            }
        } else {
            value.properties()
                    .forEach(member -> flatten(Pointers.child(pointer, member.getKey()), member.getValue(), sent));
        }
    }

    private JsonNode shown(Input input, JsonNode value) {
        Input slot = new Input(input.location(), input.name().replaceAll("/\\d+(?=/|$)", "/*"));
        boolean secret = input.location() == Input.Location.HEADER
                || Secrets.held(input, schemas.getOrDefault(slot, Schema.any()))
                || value.properties().stream().anyMatch(member -> SensitiveNames.includes(member.getKey()));
        if (secret
                || exchange.bindings().stream()
                        .anyMatch(binding -> binding.input().equals(input))) {
            String placeholder = secret ? Secrets.HIDDEN : Secrets.FROM_RESPONSE;
            withhold(value, placeholder);
            return TextNode.valueOf(placeholder);
        }
        return value.isNumber() || value.isBoolean() || value.isNull()
                ? value
                : TextNode.valueOf(Secrets.clean(Json.text(value), 80));
    }

    private void withhold(JsonNode value, String placeholder) {
        if (value.isValueNode() && !value.asText().isBlank()) {
            withheld.put(Words.clip(value.asText(), 1000), placeholder);
        }
        value.forEach(member -> withhold(member, placeholder));
    }
}
