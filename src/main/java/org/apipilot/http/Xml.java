package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.api.Schema;

/** Writes a value as XML, following the {@code xml} keywords of its schema. */
final class Xml {
    private static final Pattern NOT_IN_NAME = Pattern.compile("[^\\p{L}\\p{N}._:-]");

    private final StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");

    private Xml() {}

    static String of(JsonNode value, Schema schema) {
        Xml xml = new Xml();
        xml.element(schema.name().isEmpty() ? "root" : schema.name(), value, schema);
        return xml.out.toString();
    }

    private void member(String name, JsonNode value, Schema schema) {
        if (value.isArray() && !schema.get("xml").path("wrapped").asBoolean()) {
            value.forEach(item -> element(name, item, schema.items()));
        } else {
            element(name, value, schema);
        }
    }

    private void element(String defaultName, JsonNode value, Schema schema) {
        String name = name(defaultName, schema);
        Set<String> declared = new HashSet<>();
        out.append('<').append(name);
        namespace(schema, declared);
        List<Runnable> children = new ArrayList<>();
        if (value.isArray()) {
            String itemName = schema.get("xml").path("name").asText(defaultName);
            value.forEach(item -> children.add(() -> element(itemName, item, schema.items())));
        } else if (Styles.hasMembers(value)) {
            for (Map.Entry<String, JsonNode> member : value.properties()) {
                Schema property = schema.properties().getOrDefault(member.getKey(), Schema.any());
                if (property.get("xml").path("attribute").asBoolean()) {
                    namespace(property, declared);
                    attribute(name(member.getKey(), property), Styles.text(member.getValue()));
                } else {
                    children.add(() -> member(member.getKey(), member.getValue(), property));
                }
            }
        } else {
            children.add(() -> escape(Styles.text(value)));
        }
        out.append('>');
        children.forEach(Runnable::run);
        out.append("</").append(name).append('>');
    }

    private void namespace(Schema schema, Set<String> declared) {
        JsonNode xml = schema.get("xml");
        String name = xml.has("prefix") ? "xmlns:" + legal(xml.path("prefix").asText()) : "xmlns";
        if (xml.has("namespace") && declared.add(name)) {
            attribute(name, xml.path("namespace").asText());
        }
    }

    private void attribute(String name, String value) {
        out.append(' ').append(name).append("=\"");
        escape(value);
        out.append('"');
    }

    private static String name(String defaultName, Schema schema) {
        JsonNode xml = schema.get("xml");
        return (xml.has("prefix") ? legal(xml.path("prefix").asText()) + ":" : "")
                + legal(xml.path("name").asText(defaultName));
    }

    private static String legal(String name) {
        String cleaned = NOT_IN_NAME.matcher(name).replaceAll("_");
        return !cleaned.isEmpty() && (Character.isLetter(cleaned.charAt(0)) || cleaned.charAt(0) == '_')
                ? cleaned
                : "_" + cleaned;
    }

    private void escape(String text) {
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\t', '\n', '\r' -> out.append("&#").append(c).append(';');
                default -> {
                    if (c < ' ') {
                        throw new Unsendable("XML cannot hold a control character");
                    }
                    out.appendCodePoint(c);
                }
            }
        });
    }
}
