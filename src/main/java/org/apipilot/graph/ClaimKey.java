package org.apipilot.graph;

import java.util.stream.Collectors;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;

/**
 * What a claim joins.
 *
 * @param kind the kind of record that gives the value
 * @param field the member within that record, such as {@code id} or {@code owner.id}; for an ordering, the operation that
 *     comes first
 */
public record ClaimKey(String kind, String field, Place place) {
    /** The id of the claim that reports spell with this source and target. */
    public static String id(String source, String target) {
        return Words.digest(source + " → " + target, 8);
    }

    public String id() {
        return id(source(), target());
    }

    public boolean ordersOnly() {
        return place.input() == null;
    }

    /** {@code project.id} */
    public String source() {
        return ordersOnly() ? field : field.isEmpty() ? kind : kind + "." + field;
    }

    /** {@code /projects/{id}} */
    public String target() {
        return place.toString();
    }

    /** The claim in plain words, with names between backticks. */
    public String words() {
        if (ordersOnly()) {
            return "`" + field + "` comes before " + place.words();
        }
        return Words.withArticle(kind) + (field.isEmpty() ? "" : "'s `" + field + "`") + " → " + place.words();
    }

    /** A pointer's members, without its array items. */
    static String dotted(String pointer) {
        return Pointers.segments(pointer).stream()
                .filter(segment -> !segment.equals("*"))
                .collect(Collectors.joining("."));
    }

    @Override
    public String toString() {
        return source() + " → " + target();
    }
}
