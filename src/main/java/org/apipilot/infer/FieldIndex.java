package org.apipilot.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.InputSlot;

/**
 * Gives each input a bounded number of fields to be compared with, so that cost grows with the document and not with
 * its square: those of the operations nearest in path, and those that share a rare word with it.
 */
final class FieldIndex {
    private static final int NEARBY = 400;
    private static final int PER_OPERATION = 80;
    private static final int PER_WORD = 50;
    private static final int SOURCES_PER_TEXT = 3;

    /** A field with its text, its operation's path and the number of members above it. */
    record Entry(FieldSlot slot, SlotText text, List<String> path, int depth) {}

    private record Source(String order, List<Entry> fields) {}

    private final List<Source> sources;
    private final List<String> orders;
    private final Map<String, List<Entry>> byWord = new HashMap<>();

    FieldIndex(List<FieldSlot> fields) {
        Map<String, List<FieldSlot>> byOperation = new LinkedHashMap<>();
        fields.forEach(field -> byOperation
                .computeIfAbsent(field.operation(), name -> new ArrayList<>())
                .add(field));
        List<Source> all = new ArrayList<>();
        byOperation.forEach((operation, own) -> {
            List<String> path = path(operation);
            List<Entry> shallowFirst = own.stream()
                    .map(field -> new Entry(
                            field,
                            SlotText.of(field),
                            path,
                            SlotText.holders(field.field().name()).size()))
                    .sorted(Comparator.comparingInt(Entry::depth))
                    .limit(PER_OPERATION)
                    .toList();
            all.add(new Source(order(operation), shallowFirst));
        });
        sources = all.stream().sorted(Comparator.comparing(Source::order)).toList();
        orders = sources.stream().map(Source::order).toList();
        indexWords();
    }

    /** The segments of an operation's path, with parameters made alike. */
    static List<String> path(String operation) {
        return Stream.of(operation.split("/"))
                .skip(1)
                .map(segment -> segment.contains("{") ? "{}" : segment)
                .toList();
    }

    List<Entry> candidates(InputSlot input, SlotText text) {
        List<Entry> found = new ArrayList<>();
        int at = Collections.binarySearch(orders, order(input.operation()));
        int after = at < 0 ? -at - 1 : at;
        for (int before = after - 1;
                found.size() < NEARBY && (before >= 0 || after < sources.size());
                before--, after++) {
            if (before >= 0) {
                found.addAll(sources.get(before).fields());
            }
            if (after < sources.size()) {
                found.addAll(sources.get(after).fields());
            }
        }
        for (String word : text.name().split(" ")) {
            found.addAll(byWord.getOrDefault(word, List.of()));
        }
        return found;
    }

    /** A common word keeps only its plainest fields: shallow ones, of operations with short paths. */
    private void indexWords() {
        Map<SlotText, Integer> listed = new HashMap<>();
        sources.stream()
                .flatMap(source -> source.fields().stream())
                .sorted(Comparator.comparingInt(Entry::depth)
                        .thenComparingInt(entry -> entry.path().size()))
                .filter(entry -> listed.merge(entry.text(), 1, Integer::sum) <= SOURCES_PER_TEXT)
                .forEachOrdered(entry -> {
                    for (String word : entry.text().name().split(" ")) {
                        List<Entry> entries = byWord.computeIfAbsent(word, key -> new ArrayList<>());
                        if (entries.size() < PER_WORD) {
                            entries.add(entry);
                        }
                    }
                });
    }

    private static String order(String operation) {
        return String.join("/", path(operation)) + " " + operation;
    }
}
