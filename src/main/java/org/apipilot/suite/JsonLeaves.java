package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apipilot.common.Pointers;
import org.apipilot.traffic.Upload;
import org.apipilot.wording.Meaning;

/** The texts, numbers and booleans within a value. */
final class JsonLeaves {
    private JsonLeaves() {}

    /** By pointer, with array indexes, in the value's order. */
    static Map<String, JsonNode> of(JsonNode value) {
        Map<String, JsonNode> scalars = new LinkedHashMap<>();
        add(value, "", true, scalars);
        return scalars;
    }

    /** Those outside any array, since a server may reorder its items. */
    static Map<String, JsonNode> members(JsonNode value) {
        Map<String, JsonNode> scalars = new LinkedHashMap<>();
        add(value, "", false, scalars);
        scalars.remove("");
        return scalars;
    }

    private static void add(JsonNode value, String pointer, boolean items, Map<String, JsonNode> scalars) {
        if (value.isValueNode() && !value.isNull()) {
            scalars.put(pointer, value);
        } else if (value.isArray()) {
            for (int i = 0; items && i < value.size(); i++) {
                add(value.get(i), pointer + "/" + i, true, scalars);
            }
        } else if (Upload.from(value).isEmpty()) {
            value.properties()
                    .forEach(
                            member -> add(member.getValue(), Pointers.child(pointer, member.getKey()), items, scalars));
        }
    }

    static boolean same(JsonNode one, JsonNode other) {
        return (one.isNumber() && other.isNumber())
                ? one.decimalValue().compareTo(other.decimalValue()) == 0
                : one.isValueNode() && one.equals(other);
    }

    /** Whether a server would give another in its place each time, as with a UUID, a hash or a time. */
    static boolean generated(String text) {
        return Meaning.distinctive(text)
                && text.chars().filter(Character::isDigit).count() >= 4;
    }

    /** Whether it holds a run of letters such as the engine makes up for a unique name. */
    static boolean madeUp(String text) {
        return text.matches("(?s).*[a-z]{14}.*");
    }
}
