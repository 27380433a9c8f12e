package org.apipilot.refine;

import java.util.List;
import java.util.stream.Stream;
import org.apipilot.event.Lesson;
import org.apipilot.execute.Template;

/**
 * A request worth trying.
 *
 * @param changes how it differs from the first try, as lessons that still lack their proof
 * @param rotate whether to take other pooled values than last time
 */
public record Candidate(Template template, List<Lesson> changes, boolean rotate) {
    public static Candidate first(Template template) {
        return new Candidate(template, List.of(), false);
    }

    public Candidate then(Template next, Lesson change) {
        Stream<Lesson> standing = changes.stream()
                .filter(earlier -> earlier.input() == null
                        ? !earlier.change().equals(change.change())
                        : !earlier.input().equals(change.input()));
        return new Candidate(next, Stream.concat(standing, Stream.of(change)).toList(), false);
    }

    public Candidate rotating(Lesson change) {
        return new Candidate(template, then(template, change).changes, true);
    }
}
