package org.apipilot.wording;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.common.Words;

/** Query parameters that look for a text in a list's records. */
public final class Searches {
    private static final List<String> NAMES = List.of("search", "query", "q", "keyword", "term", "filter");

    private Searches() {}

    /**
     * The parameter most likely to narrow a list to the records whose member has a given value.
     *
     * @param parameters the names of those that take free text
     */
    public static Optional<String> by(String member, List<String> parameters) {
        return Stream.concat(Stream.of(Words.key(member)), NAMES.stream())
                .flatMap(name -> parameters.stream()
                        .filter(parameter -> Words.key(parameter).equals(name)))
                .findFirst();
    }
}
