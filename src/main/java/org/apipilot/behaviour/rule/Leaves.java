package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import java.util.LinkedHashMap;
import java.util.Map;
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

    /** Whether two views of a record agree in the members that both have. Numbers and times may move with every read. */
    public static boolean agree(JsonNode one, JsonNode other) {
        Map<String, JsonNode> others = of(other);
        return of(one).entrySet().stream().allMatch(leaf -> {
                    JsonNode value = others.getOrDefault(leaf.getKey(), leaf.getValue());
                    return value.equals(leaf.getValue())
                            || (!Members.marksState(Pointers.leaf(leaf.getKey()))
                                    && Likeness.magnitude(value).isPresent()
                                    && Likeness.magnitude(leaf.getValue()).isPresent());
                })
                && others.keySet().stream()
                        .filter(place -> Members.marksDeletion(Pointers.leaf(place)))
                        .allMatch(place -> Likeness.alike(BooleanNode.FALSE, Pointers.get(other, place))
                                && !Likeness.date(Pointers.get(other, place)));
    }
}
