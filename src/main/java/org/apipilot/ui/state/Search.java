package org.apipilot.ui.state;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/** Words that must each occur somewhere in a row, in any case. */
public record Search(List<String> words) {
    public static Search of(String text) {
        return new Search(
                text.isBlank()
                        ? List.of()
                        : List.of(text.strip().toLowerCase(Locale.ROOT).split("\\s+")));
    }

    public boolean finds(Supplier<String> row) {
        return words.isEmpty() || words.stream().allMatch(row.get().toLowerCase(Locale.ROOT)::contains);
    }

    /** Whether a filter lets a value through. A filter with nothing ticked lets all through. */
    public static <T> boolean allows(Set<T> ticked, T value) {
        return ticked.isEmpty() || ticked.contains(value);
    }
}
