package org.apipilot.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.apipilot.traffic.Script;
import org.jspecify.annotations.Nullable;

/** What an edge joins. An edge that only orders two operations has no field and no input. */
public record EdgeKey(
        String source,
        @Nullable Field field,
        String target,
        @Nullable Input input) {
    public EdgeKey {
        if ((field == null) != (input == null)) {
            throw new UserError(
                    "an edge from " + source + " to " + target + " needs both a field and an input, or neither");
        }
    }

    public boolean ordersOnly() {
        return input == null;
    }

    /** Whether the value is one that the source's own request carried. */
    public boolean fromRequest() {
        return field != null && field.part() == Field.Part.REQUEST;
    }

    public Field requireField() {
        return Objects.requireNonNull(field);
    }

    public Input requireInput() {
        return Objects.requireNonNull(input);
    }

    @Override
    public String toString() {
        return ordersOnly() ? source + " → " + target : source + " " + field + " → " + target + " " + input;
    }

    /** The edges along which a script's steps pass their values. */
    public static Stream<EdgeKey> along(Script script) {
        Map<Long, String> operations = new HashMap<>();
        script.steps()
                .forEach(step -> operations.put(step.exchange(), step.call().operation()));
        return script.steps().stream()
                .flatMap(step -> step.bindings().stream()
                        .map(binding -> new EdgeKey(
                                Objects.requireNonNull(operations.get(binding.exchange())),
                                binding.field(),
                                step.call().operation(),
                                binding.input())));
    }
}
