package org.apipilot.store;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.apipilot.traffic.Exchange;

/**
 * Which exchanges to list. An empty part matches all.
 *
 * @param operation an operation's exact name
 * @param statusClasses first digits of statuses; 0 stands for no response
 * @param text words that must each occur in the method, URL, operation or status, in any case
 */
public record TrafficFilter(String operation, Set<Integer> statusClasses, Set<Exchange.Purpose> purposes, String text) {
    public static final TrafficFilter ALL = new TrafficFilter("", Set.of(), Set.of(), "");

    public TrafficFilter {
        statusClasses = Set.copyOf(statusClasses);
        purposes = Set.copyOf(purposes);
    }

    Predicate<TrafficRow> predicate() {
        List<String> words = text.isBlank()
                ? List.of()
                : List.of(text.strip().toLowerCase(Locale.ROOT).split("\\s+"));
        return row -> (operation.isEmpty() || operation.equals(row.operation()))
                && (statusClasses.isEmpty() || statusClasses.contains(row.status() / 100))
                && (purposes.isEmpty() || purposes.contains(row.purpose()))
                && (words.isEmpty() || words.stream().allMatch(searchable(row)::contains));
    }

    private static String searchable(TrafficRow row) {
        return (row.operation() + " " + row.url() + " " + row.status()).toLowerCase(Locale.ROOT);
    }
}
