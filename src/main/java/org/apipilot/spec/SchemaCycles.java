package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apipilot.api.Definitions;
import org.apipilot.common.Json;

/** Cuts circles of references that never step into a member or an item: no validator could finish one. */
final class SchemaCycles {
    private static final List<String> CHOICES = List.of("oneOf", "anyOf");
    private static final int MAX_CHAIN = 200;

    private final ObjectNode definitions;
    private final Consumer<String> warnings;
    private final Set<String> open = new HashSet<>();
    private final Set<String> done = new HashSet<>();
    private final Map<String, String> bases = new HashMap<>();

    SchemaCycles(ObjectNode definitions, Consumer<String> warnings) {
        this.definitions = definitions;
        this.warnings = warnings;
    }

    void cut() {
        List<String> names =
                definitions.properties().stream().map(Map.Entry::getKey).toList();
        names.forEach(this::detachFromParents);
        names.forEach(this::visit);
    }

    /** A parent lists its subtypes and each extends the parent: let them extend it without the list. */
    private void detachFromParents(String child) {
        for (JsonNode part : definitions.path(child).path("allOf")) {
            String parent = target(part);
            boolean listed = CHOICES.stream()
                    .flatMap(keyword -> Json.elements(definitions.path(parent).path(keyword)).stream())
                    .anyMatch(branch -> target(branch).equals(child));
            if (listed) {
                ((ObjectNode) part).put("$ref", Definitions.PREFIX + bases.computeIfAbsent(parent, this::defineBase));
            }
        }
    }

    private String defineBase(String parent) {
        String name = References.unusedName(parent + "Base", definitions::has);
        ObjectNode base = definitions.path(parent).deepCopy();
        definitions.set(name, base.remove(CHOICES));
        return name;
    }

    private void visit(String name) {
        if (done.add(name)) {
            open.add(name);
            walk(definitions.path(name));
            open.remove(name);
        }
    }

    private void walk(JsonNode schema) {
        if (schema instanceof ObjectNode object && schema.has("$ref")) {
            String target = target(schema);
            if (open.contains(target) || open.size() > MAX_CHAIN) {
                object.remove("$ref");
                warnings.accept("the schema " + target
                        + " is defined by itself or through too long a chain; that reference is ignored");
            } else {
                visit(target);
            }
        }
        for (Map.Entry<String, JsonNode> keyword : schema.properties()) {
            switch (keyword.getKey()) {
                case "allOf", "oneOf", "anyOf", "dependentSchemas" ->
                    keyword.getValue().forEach(this::walk);
                case "not", "if", "then", "else" -> walk(keyword.getValue());
                default -> {}
            }
        }
    }

    private static String target(JsonNode schema) {
        return schema.has("$ref") ? schema.path("$ref").asText().substring(Definitions.PREFIX.length()) : "";
    }
}
