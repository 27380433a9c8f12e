package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apipilot.common.Pointers;
import org.jspecify.annotations.Nullable;

/**
 * A place in one file of a document.
 *
 * @param base the nearest {@code $id}, against which references are resolved; empty if there is none
 * @param parent null at the top
 */
record Scope(@Nullable Scope parent, String key, String base) {
    /** Their members have names of the author's choosing, so one called {@code example} is not an example. */
    private static final Set<String> BY_NAME = Set.of(
            "properties",
            "patternProperties",
            "dependentSchemas",
            "$defs",
            "definitions",
            "schemas",
            "responses",
            "parameters",
            "headers",
            "requestBodies",
            "links",
            "callbacks",
            "encoding",
            "pathItems",
            "webhooks",
            "securitySchemes",
            Bundler.FILES);

    private static final Set<String> DATA = Set.of("example", "x-example", "default", "const", "enum");
    private static final Set<String> EXAMPLES = Set.of("examples", "x-examples");

    /** Visits each object of the document proper. In an example, a {@code $ref} is data unless it is all there is. */
    static void walk(JsonNode tree, BiConsumer<ObjectNode, Scope> visitor) {
        new Scope(null, "", "").walk(tree, true, visitor);
    }

    private void walk(JsonNode node, boolean byName, BiConsumer<ObjectNode, Scope> visitor) {
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            child(Integer.toString(i)).walk(node.get(i), false, visitor);
        }
        if (!(node instanceof ObjectNode object)) {
            return;
        }
        String id = node.path("$id").isTextual() ? node.path("$id").asText() : "#";
        Scope here = id.startsWith("#") ? this : new Scope(parent, key, resolve(id.split("#", 2)[0]));
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            String name = member.getKey();
            JsonNode value = member.getValue();
            if (!value.isContainerNode()) {
                continue;
            }
            if (!byName && DATA.contains(name)) {
                here.child(name).data(value, visitor);
            } else if (!byName && EXAMPLES.contains(name)) {
                here.child(name).examples(value, visitor);
            } else {
                here.child(name).walk(value, (!byName || parent == null) && BY_NAME.contains(name), visitor);
            }
        }
        visitor.accept(object, here);
    }

    private void examples(JsonNode group, BiConsumer<ObjectNode, Scope> visitor) {
        data(group, visitor);
        for (int i = 0; group.isArray() && i < group.size(); i++) {
            child(Integer.toString(i)).data(group.get(i), visitor);
        }
        for (Map.Entry<String, JsonNode> entry : group.properties()) {
            if (entry.getValue() instanceof ObjectNode example) {
                child(entry.getKey()).child("value").data(example.path("value"), visitor);
                if (!example.has("value")) {
                    visitor.accept(example, child(entry.getKey()));
                }
            }
        }
    }

    private void data(JsonNode value, BiConsumer<ObjectNode, Scope> visitor) {
        if (value instanceof ObjectNode object && value.size() == 1 && value.has("$ref")) {
            visitor.accept(object, this);
        }
    }

    private Scope child(String name) {
        return new Scope(this, name, base);
    }

    String pointer() {
        return parent == null ? "" : Pointers.child(parent.pointer(), key);
    }

    /** Adds the names by which a reference can reach the node here. */
    void identify(ObjectNode node, Map<String, String> pointers) {
        if (node.path("$id").isTextual() && !node.path("$id").asText().isEmpty()) {
            pointers.putIfAbsent(node.path("$id").asText(), pointer());
            if (!node.path("$id").asText().startsWith("#")) {
                pointers.put(base, pointer());
            }
        }
        if (node.path("$anchor").isTextual()) {
            pointers.putIfAbsent("#" + node.path("$anchor").asText(), pointer());
            pointers.put(base + "#" + node.path("$anchor").asText(), pointer());
        }
    }

    String resolve(String reference) {
        try {
            return reference.isEmpty()
                    ? base
                    : base.isEmpty()
                            ? reference
                            : URI.create(base).resolve(reference).toString();
        } catch (IllegalArgumentException e) {
            return reference;
        }
    }
}
