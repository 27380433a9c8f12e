package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;

/** A copy of a document as its author wrote it, with the files that it refers to inside, to be changed in place. */
public final class EditableDocument {
    private static final int MAX_HOPS = 64;

    private final ObjectNode root;
    private final References references;
    private final Version version;

    /** The references that loading has respelt, by the object that holds them. */
    private final IdentityHashMap<JsonNode, String> asWritten = new IdentityHashMap<>();

    public EditableDocument(JsonNode bundle) {
        root = bundle.deepCopy();
        references = new References(root);
        version = Version.of(root);
        root.path(Bundler.RESPELT)
                .properties()
                .forEach(entry ->
                        asWritten.put(root.at(entry.getKey()), entry.getValue().asText()));
        root.remove(List.of(Bundler.WARNINGS, Bundler.URL, Bundler.RESPELT, ApiReader.SPELT_OUT));
    }

    /** The document as it now stands. */
    public JsonNode tree() {
        return written(root);
    }

    private JsonNode written(JsonNode node) {
        if (node.isArray()) {
            return Json.array()
                    .addAll(Json.elements(node).stream().map(this::written).toList());
        }
        if (!node.isObject()) {
            return node;
        }
        ObjectNode copy = Json.object();
        node.properties().forEach(member -> copy.set(member.getKey(), written(member.getValue())));
        copy.remove(Bundler.PROBLEM);
        return asWritten.containsKey(node) && node.has("$ref") ? copy.put("$ref", asWritten.get(node)) : copy;
    }

    public boolean swagger2() {
        return version == Version.SWAGGER_2;
    }

    /** Whether its schemas are JSON Schema 2020-12. */
    public boolean modernSchemas() {
        return version.hasModernSchemas();
    }

    /** Whether it was made of several files. */
    public boolean bundled() {
        return root.has(Bundler.FILES);
    }

    /** The node itself or, for a reference, the one at its end; a missing node if there is none. */
    public JsonNode resolve(JsonNode node) {
        JsonNode current = node;
        for (int hops = 0; current.path("$ref").isTextual(); hops++) {
            current = hops == MAX_HOPS
                    ? Json.missing()
                    : references.find(current.path("$ref").asText());
        }
        return current;
    }

    public ObjectNode operation(Operation operation) {
        return resolve(references.find("#" + operation.pointer())) instanceof ObjectNode found ? found : Json.object();
    }

    /** The parameters as written, the operation's own first and then its path's. */
    public List<JsonNode> parameters(Operation operation) {
        JsonNode item = resolve(references.find("#" + Pointers.parent(operation.pointer())));
        return Stream.of(operation(operation), item)
                .flatMap(owner -> Json.elements(resolve(owner.path("parameters"))).stream())
                .toList();
    }

    /** An object that may be changed for its holder alone: one that others refer to as well is copied in. */
    public Optional<ObjectNode> own(ObjectNode holder, String key) {
        JsonNode member = holder.path(key);
        if (!(resolve(member) instanceof ObjectNode target)) {
            return Optional.empty();
        }
        if (!member.has("$ref") || Collections.frequency(root.findValues("$ref"), member.path("$ref")) == 1) {
            return Optional.of(target);
        }
        ObjectNode copy = target.deepCopy();
        holder.set(key, copy);
        return Optional.of(copy);
    }

    /** The operation's own object for a documented response. */
    public Optional<ObjectNode> response(Operation operation, Response response) {
        return own(operation(operation), "responses")
                .flatMap(responses -> responses.properties().stream()
                        .map(Map.Entry::getKey)
                        .filter(status -> status.strip().equalsIgnoreCase(response.status()))
                        .findFirst()
                        .flatMap(status -> own(responses, status)));
    }
}
