package org.apipilot.demo;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.graph.EdgeKey;

/**
 * Which edges of a test API are true. An edge is true when its field and its input mean the same thing, so the truth
 * covers edges that nobody thought of listing.
 */
public abstract class Truth {
    /** An input that no generator can fill. */
    public record Need(String operation, Input input) {
        public static Need of(EdgeKey edge) {
            return new Need(edge.target(), edge.requireInput());
        }
    }

    private final Map<String, String> fields = new HashMap<>();
    private final Map<Need, String> inputs = new LinkedHashMap<>();
    private final Set<Need> needs = new LinkedHashSet<>();
    private final Set<Need> fresh = new HashSet<>();
    private final Map<String, String> creates = new HashMap<>();
    private final Map<String, String> deletes = new HashMap<>();
    private final Set<List<String>> orders = new HashSet<>();

    public final boolean isTrue(EdgeKey edge) {
        if (edge.ordersOnly()) {
            String created = creates.get(edge.source());
            return orders.contains(List.of(edge.source(), edge.target()))
                    || needs.stream()
                            .anyMatch(need -> need.operation().equals(edge.target())
                                    && inputs.get(need).equals(created));
        }
        String given = meaning(edge.source(), edge.requireField());
        return given != null
                && given.equals(inputs.get(Need.of(edge)))
                && !given.equals(deletes.get(edge.source()))
                && !fresh.contains(Need.of(edge));
    }

    /** The inputs, required or optional, that work only with a value from another operation. */
    public final Set<Need> needProducer() {
        return Collections.unmodifiableSet(needs);
    }

    private String meaning(String operation, Field field) {
        return field.part() == Field.Part.REQUEST
                ? inputs.get(new Need(operation, Input.parse(field.name())))
                : fields.get(operation + " " + field);
    }

    /** These operations answer with one such record, or a list of them; members map pointers to meanings. */
    final void answers(Map<String, String> members, String... operations) {
        for (String operation : operations) {
            members.forEach((pointer, meaning) -> {
                fields.put(operation + " body:" + pointer, meaning);
                fields.put(operation + " body:/*" + pointer, meaning);
            });
        }
    }

    final void locates(String meaning, String operation) {
        fields.put(operation + " " + Field.LOCATION, meaning);
    }

    /** The input must name something that exists. */
    final void needs(String meaning, String input, String... operations) {
        takes(meaning, input, operations);
        Arrays.stream(operations).forEach(operation -> needs.add(new Need(operation, Input.parse(input))));
    }

    /** The input uses such a value, but a generated one does as well. */
    final void takes(String meaning, String input, String... operations) {
        Arrays.stream(operations).forEach(operation -> inputs.put(new Need(operation, Input.parse(input)), meaning));
    }

    /** The input names a new thing, so it gives such a value and takes none. */
    final void chooses(String meaning, String input, String operation) {
        takes(meaning, input, operation);
        fresh.add(new Need(operation, Input.parse(input)));
    }

    final void lifecycle(String meaning, String create, String delete) {
        creates.put(create, meaning);
        deletes.put(delete, meaning);
    }

    final void enables(String earlier, String later) {
        orders.add(List.of(earlier, later));
    }
}
