package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.apipilot.common.Pointers;
import org.apipilot.wording.Members;

/** A record's members with those of the objects inside it. An array counts as one value. */
public final class Leaves {
    private static final int MAX_DEPTH = 3;

    private Leaves() {}

    /** By pointer, in the record's order. */
    public static Map<String, JsonNode> of(JsonNode record) {
        Map<String, JsonNode> leaves = new LinkedHashMap<>();
        add(record, "", 1, leaves);
        return leaves;
    }

    private static void add(JsonNode node, String pointer, int depth, Map<String, JsonNode> leaves) {
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            String place = Pointers.child(pointer, member.getKey());
            if (member.getValue().isObject() && depth < MAX_DEPTH) {
                add(member.getValue(), place, depth + 1, leaves);
            } else {
                leaves.put(place, member.getValue());
            }
        }
    }

    /** Whether two views of a record agree in the members that both have, and the second has gained no mark of deletion. */
    static boolean agree(JsonNode one, JsonNode other) {
        Map<String, JsonNode> ones = of(one);
        return of(other).entrySet().stream().allMatch(leaf -> {
            String name = Pointers.leaf(leaf.getKey());
            JsonNode now = leaf.getValue();
            JsonNode before = ones.get(leaf.getKey());
            if (before == null) {
                return !Members.marksDeletion(name)
                        || Likeness.absent(now)
                        || Set.of("false", "0").contains(now.asText());
            }
            // A count or a time of reading may move with every read.
            return now.equals(before)
                    || (!Members.marksState(name)
                            && ((now.isNumber() && before.isNumber()) || Members.timeOfReading(name)));
        });
    }
}
