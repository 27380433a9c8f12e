package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apipilot.api.Definitions;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.UserError;

/** Gives every schema of a document one spelling, JSON Schema 2020-12, against one set of named definitions. */
final class Schemas {
    private record Named(String name, JsonNode raw) {}

    private final References references;
    private final Consumer<String> warnings;
    private final SchemaKeywords keywords;
    private final String componentsAt;
    private final JsonNode components;
    private final ObjectNode byName = Json.object();
    private final Definitions definitions = new Definitions(byName);
    private final IdentityHashMap<JsonNode, Named> named = new IdentityHashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Deque<Named> pending = new ArrayDeque<>();

    Schemas(References references, Version version, Consumer<String> warnings) {
        this.references = references;
        this.warnings = warnings;
        this.keywords = new SchemaKeywords(this, version, warnings);
        this.componentsAt = version == Version.SWAGGER_2 ? "#/definitions" : "#/components/schemas";
        this.components = references.followOrWarn(references.find(componentsAt), warnings);
        components.properties().forEach(component -> reserve(component.getKey(), component.getValue()));
    }

    /** A component that only points at a file lends that file its name. */
    private void reserve(String name, JsonNode raw) {
        String reference = raw.path("$ref").asText();
        JsonNode file = raw.size() == 1 && reference.startsWith("#/" + Bundler.FILES)
                ? references.find(reference)
                : Json.missing();
        named.put(raw, name(name, file.isObject() && !named.containsKey(file) ? file : raw));
    }

    private Named name(String wanted, JsonNode raw) {
        Named entry = new Named(References.unusedName(wanted, taken::contains), raw);
        taken.add(entry.name());
        named.put(raw, entry);
        return entry;
    }

    /** A view of the schema. What it refers to can be read after {@link #complete}. */
    Schema view(JsonNode normalised) {
        return definitions.schema(normalised);
    }

    ObjectNode normalise(JsonNode raw) {
        return keywords.normalise(raw);
    }

    /** The schema as written, behind any references; a missing node if they lead nowhere. */
    JsonNode peek(JsonNode raw) {
        return references.followOrWarn(raw, reportedWhenNormalised -> {});
    }

    /** Normalises whatever has been referred to. A queue, since chains of references can be very long. */
    void complete() {
        while (!pending.isEmpty()) {
            Named next = pending.remove();
            byName.set(next.name(), normalise(next.raw()));
        }
        new SchemaCycles(byName, warnings).cut();
    }

    /** The {@code #/$defs/NAME} for an object with a {@code $ref}; empty, with a warning, if it leads nowhere. */
    Optional<String> reference(JsonNode referrer) {
        try {
            JsonNode target = references.target(referrer);
            Named entry = named.get(target);
            if (entry == null) {
                entry = name(inventedName(referrer.path("$ref").asText()), target);
            }
            if (!byName.has(entry.name())) {
                byName.putObject(entry.name());
                pending.add(entry);
            }
            return Optional.of(Definitions.PREFIX + entry.name());
        } catch (UserError e) {
            warnings.accept(e.getMessage() + " (any value stands in for that schema)");
            return Optional.empty();
        }
    }

    private static String inventedName(String reference) {
        List<String> segments = Pointers.segments(reference.substring(1));
        for (int i = segments.size() - 1; i >= 0; i--) {
            if (!segments.get(i).matches("schema|items|content|allOf|oneOf|anyOf|responses|requestBody|\\d+|.*/.*")) {
                return References.decode(segments.get(i));
            }
        }
        return "";
    }

    /** The discriminator of a schema, with the mapping that the document leaves implicit written out. */
    ObjectNode discriminator(JsonNode raw) {
        JsonNode declared = raw.path("discriminator");
        ObjectNode mapping = Json.object();
        Set<String> mapped = new HashSet<>();
        BiConsumer<String, String> map =
                (value, target) -> reference(Json.object().put("$ref", target)).ifPresent(reference -> {
                    if (!mapping.has(value)
                            && (mapped.add(reference)
                                    || declared.path("mapping").has(value))) {
                        mapping.put(value, reference);
                    }
                });
        for (Map.Entry<String, JsonNode> entry : declared.path("mapping").properties()) {
            String target = entry.getValue().asText();
            map.accept(entry.getKey(), References.isBareName(target) ? Pointers.child(componentsAt, target) : target);
        }
        JsonNode branches = raw.path(raw.has("oneOf") ? "oneOf" : "anyOf");
        for (JsonNode branch : branches) {
            String target = branch.path("$ref").asText();
            if (target.startsWith("#/")) {
                map.accept(
                        ownValue(peek(branch), propertyName(declared)).orElseGet(() -> inventedName(target)), target);
            }
        }
        if (branches.isEmpty()) {
            for (Map.Entry<String, JsonNode> component : components.properties()) {
                if (extend(component.getValue(), raw)) {
                    map.accept(
                            component.getValue().path("x-discriminator-value").asText(component.getKey()),
                            Pointers.child(componentsAt, component.getKey()));
                }
            }
        }
        ObjectNode discriminator = Json.object().put("propertyName", propertyName(declared));
        return mapping.isEmpty() ? discriminator : discriminator.set("mapping", mapping);
    }

    private static String propertyName(JsonNode discriminator) {
        return discriminator.isTextual()
                ? discriminator.asText()
                : discriminator.path("propertyName").asText();
    }

    /** The value to which a branch fixes the discriminating property itself. */
    private Optional<String> ownValue(JsonNode branch, String property) {
        JsonNode schema = peek(branch.path("properties").path(property));
        JsonNode value = schema.path("enum").size() == 1 ? schema.path("enum").path(0) : schema.path("const");
        return value.isValueNode() ? Optional.of(value.asText()) : Optional.empty();
    }

    private boolean extend(JsonNode child, JsonNode parent) {
        Named base = named.get(parent);
        for (JsonNode part : peek(child).path("allOf")) {
            Named target = named.get(references.find(part.path("$ref").asText()));
            if (base != null && target != null && target.name().equals(base.name())) {
                return true;
            }
        }
        return false;
    }
}
