package org.apipilot.common;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;

/** JSON pointers (RFC 6901) in which {@code *} stands for any array item. */
public final class Pointers {
    private Pointers() {}

    public static String child(String pointer, String member) {
        return pointer + "/" + member.replace("~", "~0").replace("/", "~1");
    }

    public static String parent(String pointer) {
        return pointer.substring(0, Math.max(0, pointer.lastIndexOf('/')));
    }

    public static List<String> segments(String pointer) {
        List<String> segments = new ArrayList<>();
        if (!pointer.isEmpty()) {
            for (String segment : pointer.substring(1).split("/", -1)) {
                segments.add(unescaped(segment));
            }
        }
        return segments;
    }

    private static String unescaped(String segment) {
        return segment.indexOf('~') < 0 ? segment : segment.replace("~1", "/").replace("~0", "~");
    }

    /** The last member name, passing over array items; empty if there is none. */
    public static String leaf(String pointer) {
        int end = pointer.length();
        while (pointer.startsWith("/*", end - 2)) {
            end -= 2;
        }
        return unescaped(pointer.substring(pointer.lastIndexOf('/', end - 1) + 1, end));
    }

    /** The value at the pointer, {@code *} being the first item; a missing node if there is none. */
    public static JsonNode get(JsonNode root, String pointer) {
        JsonNode node = root;
        for (String segment : segments(pointer)) {
            node = node.isArray() ? node.path(index(segment)) : node.path(segment);
        }
        return node;
    }

    /** A copy with the value set, or removed if it is a missing node. Absent parents are created. */
    public static JsonNode with(JsonNode root, String pointer, JsonNode value) {
        return with(root, segments(pointer), value);
    }

    private static JsonNode with(JsonNode node, List<String> path, JsonNode value) {
        if (path.isEmpty()) {
            return value;
        }
        String head = path.get(0);
        List<String> rest = path.subList(1, path.size());
        boolean item = head.equals("*") || (node.isArray() && index(head) >= 0);
        if (value.isMissingNode() && (item ? node.path(index(head)) : node.path(head)).isMissingNode()) {
            return node;
        }
        if (item) {
            ArrayNode copy = node instanceof ArrayNode array ? Json.array().addAll(array) : Json.array();
            int index = index(head);
            JsonNode changed = with(copy.path(index), rest, value);
            if (changed.isMissingNode()) {
                copy.remove(index);
            } else if (index < copy.size()) {
                copy.set(index, changed);
            } else {
                copy.add(changed);
            }
            return copy;
        }
        ObjectNode copy = Json.object();
        if (node instanceof ObjectNode object) {
            copy.setAll(object);
        }
        JsonNode changed = with(copy.path(head), rest, value);
        if (changed.isMissingNode()) {
            copy.remove(head);
        } else {
            copy.set(head, changed);
        }
        return copy;
    }

    private static int index(String segment) {
        if (segment.equals("*")) {
            return 0;
        }
        boolean digits =
                !segment.isEmpty() && segment.length() < 9 && segment.chars().allMatch(c -> c >= '0' && c <= '9');
        return digits ? Integer.parseInt(segment) : -1;
    }
}
