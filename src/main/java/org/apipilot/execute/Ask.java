package org.apipilot.execute;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apipilot.model.Edge;
import org.apipilot.model.Input;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Trace;
import org.apipilot.pool.Value;
import org.jspecify.annotations.Nullable;

/**
 * The terms on which a request is to be made ready.
 *
 * @param recipe null for the operation's best known one
 * @param pins resources that the request must stay under, by kind
 * @param through the one edge to use for an input
 * @param given for an input, the values to choose from in place of the pool's
 * @param avoid values that have been tried
 * @param favour added to a value's standing
 * @param invent whether to make up references that nothing supplies
 * @param waiting the operations that wait for this one's values
 * @param after requests already sent to bring about the state that it needs
 */
public record Ask(
        @Nullable Recipe recipe,
        Map<String, Anchor> pins,
        Map<Input, Edge> through,
        Map<Input, List<Value>> given,
        Set<String> avoid,
        ToIntFunction<Value> favour,
        boolean invent,
        List<String> waiting,
        List<Trace> after) {

    public static Ask plain() {
        return new Ask(null, Map.of(), Map.of(), Map.of(), Set.of(), value -> 0, false, List.of(), List.of());
    }

    public Ask by(Recipe next) {
        return new Ask(next, pins, through, given, avoid, favour, invent, waiting, after);
    }

    public Ask under(Map<String, Anchor> next) {
        return new Ask(recipe, next, through, given, avoid, favour, invent, waiting, after);
    }

    public Ask along(Map<Input, Edge> edges, Map<Input, List<Value>> values) {
        return new Ask(recipe, pins, edges, values, avoid, favour, invent, waiting, after);
    }

    public Ask avoiding(Set<String> next) {
        return new Ask(recipe, pins, through, given, next, favour, invent, waiting, after);
    }

    public Ask favouring(ToIntFunction<Value> next) {
        return new Ask(recipe, pins, through, given, avoid, next, invent, waiting, after);
    }

    public Ask following(List<Trace> earlier) {
        return new Ask(recipe, pins, through, given, avoid, favour, invent, waiting, earlier);
    }

    public Ask inventing() {
        return new Ask(recipe, pins, through, given, avoid, favour, true, waiting, after);
    }

    /** For a request that serves the one asked for. */
    Ask serving(String operation, Map<String, Anchor> under) {
        return new Ask(
                null,
                under,
                Map.of(),
                Map.of(),
                Set.of(),
                value -> 0,
                false,
                Stream.concat(waiting.stream(), Stream.of(operation)).toList(),
                List.of());
    }
}
