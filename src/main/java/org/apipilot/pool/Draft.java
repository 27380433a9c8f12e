package org.apipilot.pool;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.traffic.Call;

/**
 * A call with the origin of its values.
 *
 * @param unique inputs whose values were made up to be unlike any other
 * @param after requests that brought about the state that it needs
 */
public record Draft(Call call, List<Link> links, List<Input> unique, List<Trace> after) {
    public static Draft of(Call call) {
        return new Draft(call, List.of(), List.of(), List.of());
    }

    public Optional<Value> linked(Input input) {
        return links.stream()
                .filter(link -> link.input().equals(input))
                .map(Link::value)
                .findFirst();
    }

    /** With another call. Inputs whose value differs are no longer linked or unique. */
    public Draft with(Call changed) {
        Predicate<Input> same = input -> changed.value(input).equals(call.value(input));
        return new Draft(
                changed,
                links.stream().filter(link -> same.test(link.input())).toList(),
                unique.stream().filter(same).toList(),
                after);
    }

    /** With a value that names nothing that exists. */
    public Draft withUnique(Input input, JsonNode value) {
        Draft changed = with(call.with(input, value));
        return new Draft(
                changed.call,
                changed.links,
                Stream.concat(changed.unique.stream(), Stream.of(input))
                        .distinct()
                        .toList(),
                after);
    }

    public Draft with(Link link, JsonNode value) {
        Draft changed = with(call.with(link.input(), value));
        List<Link> all = Stream.concat(
                        changed.links.stream().filter(other -> !other.input().equals(link.input())), Stream.of(link))
                .toList();
        return new Draft(
                changed.call,
                all,
                changed.unique.stream()
                        .filter(input -> !input.equals(link.input()))
                        .toList(),
                after);
    }

    public Draft following(List<Trace> earlier) {
        return new Draft(
                call,
                links,
                unique,
                Stream.concat(after.stream(), earlier.stream()).toList());
    }
}
