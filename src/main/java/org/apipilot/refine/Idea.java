package org.apipilot.refine;

import java.util.List;
import java.util.stream.Stream;
import org.apipilot.execute.Recipe;
import org.apipilot.model.Lesson;

/**
 * A request worth trying.
 *
 * @param changes how it differs from the first try, as lessons that still lack their proof
 * @param rotate whether to take other pooled values than last time
 */
public record Idea(Recipe recipe, List<Lesson> changes, boolean rotate) {
    public static Idea first(Recipe recipe) {
        return new Idea(recipe, List.of(), false);
    }

    public Idea then(Recipe next, Lesson change) {
        Stream<Lesson> standing = changes.stream()
                .filter(earlier -> earlier.input() == null
                        ? !earlier.change().equals(change.change())
                        : !earlier.input().equals(change.input()));
        return new Idea(next, Stream.concat(standing, Stream.of(change)).toList(), false);
    }

    public Idea rotating(Lesson change) {
        return new Idea(recipe, then(recipe, change).changes, true);
    }
}
