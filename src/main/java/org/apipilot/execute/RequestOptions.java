package org.apipilot.execute;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.graph.Edge;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Trace;
import org.apipilot.pool.Value;
import org.jspecify.annotations.Nullable;

/**
 * The terms on which a request is to be made ready.
 *
 * @param template null for the operation's best known one
 * @param pins resources that the request must stay under, by kind
 * @param through the one edge to use for an input
 * @param given for an input, the values to choose from in place of the pool's
 * @param avoid values that have been tried
 * @param favour added to a value's standing
 * @param invent whether to make up references that nothing supplies
 * @param waiting the operations that wait for this one's values
 * @param after requests already sent to bring about the state that it needs
 */
public record RequestOptions(
        @Nullable Template template,
        Map<String, Anchor> pins,
        Map<Input, Edge> through,
        Map<Input, List<Value>> given,
        Set<String> avoid,
        ToIntFunction<Value> favour,
        boolean invent,
        List<String> waiting,
        List<Trace> after) {

    public static RequestOptions plain() {
        return new RequestOptions(
                null, Map.of(), Map.of(), Map.of(), Set.of(), value -> 0, false, List.of(), List.of());
    }

    public RequestOptions by(Template next) {
        return new RequestOptions(next, pins, through, given, avoid, favour, invent, waiting, after);
    }

    public RequestOptions under(Map<String, Anchor> next) {
        return new RequestOptions(template, next, through, given, avoid, favour, invent, waiting, after);
    }

    public RequestOptions along(Map<Input, Edge> edges, Map<Input, List<Value>> values) {
        return new RequestOptions(template, pins, edges, values, avoid, favour, invent, waiting, after);
    }

    public RequestOptions avoiding(Set<String> next) {
        return new RequestOptions(template, pins, through, given, next, favour, invent, waiting, after);
    }

    public RequestOptions favouring(ToIntFunction<Value> next) {
        return new RequestOptions(template, pins, through, given, avoid, next, invent, waiting, after);
    }

    public RequestOptions following(List<Trace> earlier) {
        return new RequestOptions(template, pins, through, given, avoid, favour, invent, waiting, earlier);
    }

    public RequestOptions inventing() {
        return new RequestOptions(template, pins, through, given, avoid, favour, true, waiting, after);
    }

    /** For a request that serves the one asked for. */
    RequestOptions serving(String operation, Map<String, Anchor> under) {
        return new RequestOptions(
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
