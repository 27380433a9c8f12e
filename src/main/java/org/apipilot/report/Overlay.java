package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Map;
import java.util.stream.IntStream;
import org.apipilot.common.Json;
import org.apipilot.spec.EditableDocument;

/** The corrections that execution showed, as an OpenAPI Overlay 1.0. */
final class Overlay {
    private final ArrayNode actions = Json.array();

    private Overlay() {}

    static Translation.Document of(Results results, Traffic traffic) {
        EditableDocument document = new EditableDocument(results.api().bundle());
        JsonNode before = document.tree();
        ResponseCorrections responses = new ResponseCorrections(results.api(), document);
        RequestCorrections requests = new RequestCorrections(results, document);
        traffic.forEach(exchange -> {
            responses.see(exchange);
            requests.see(exchange);
        });
        responses.apply(requests::require);
        requests.apply();
        Overlay overlay = new Overlay();
        overlay.compare("$", before, document.tree());
        if (overlay.actions.isEmpty()) {
            // An overlay must have an action.
            overlay.actions
                    .addObject()
                    .put("target", "$")
                    .put("description", "The run showed nothing to correct.")
                    .putObject("update");
        }
        ObjectNode root = Json.object().put("overlay", "1.0.0");
        root.putObject("info")
                .put("title", "Corrections to " + results.api().title())
                .put("version", "1");
        root.set("actions", overlay.actions);
        return new Translation.Document(
                root,
                document.bundled()
                        ? "The document has several files: apply the overlay to the export in the format openapi, which holds them all."
                        : "");
    }

    /** Adds the actions that turn one node into the other. Tools differ on how an update merges lists, so none is merged. */
    private void compare(String path, JsonNode before, JsonNode after) {
        ObjectNode update = Json.object();
        for (Map.Entry<String, JsonNode> member : before.properties()) {
            if (!after.has(member.getKey())) {
                remove(child(path, member.getKey()));
            }
        }
        for (Map.Entry<String, JsonNode> member : after.properties()) {
            String place = child(path, member.getKey());
            JsonNode was = before.path(member.getKey());
            JsonNode is = member.getValue();
            if (was.equals(is)) {
                continue;
            }
            if (was.isObject() && is.isObject()) {
                compare(place, was, is);
            } else if (objects(was) && objects(is) && was.size() == is.size()) {
                IntStream.range(0, is.size()).forEach(i -> compare(place + "[" + i + "]", was.get(i), is.get(i)));
            } else {
                if (!was.isMissingNode() && (was.isContainerNode() || is.isContainerNode())) {
                    remove(place);
                }
                update.set(member.getKey(), is);
            }
        }
        if (!update.isEmpty()) {
            actions.addObject().put("target", path).set("update", update);
        }
    }

    private void remove(String path) {
        actions.addObject().put("target", path).put("remove", true);
    }

    private static boolean objects(JsonNode list) {
        return list.isArray() && Json.elements(list).stream().allMatch(JsonNode::isObject);
    }

    /** RFC 9535. */
    private static String child(String path, String name) {
        if (name.matches("[A-Za-z_]\\w*")) {
            return path + "." + name;
        }
        String quoted = TextNode.valueOf(name).toString();
        return path + "['"
                + quoted.substring(1, quoted.length() - 1).replace("\\\"", "\"").replace("'", "\\'") + "']";
    }
}
