package org.apipilot.pool;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apipilot.api.Field;
import org.apipilot.resource.Catalog;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** Finds the session's own records in an answer: which values are their keys, and which records mention them. */
final class Mentions {
    private final Catalog catalog;
    private final Function<String, List<OwnRecord>> bearing;

    Mentions(Catalog catalog, Function<String, List<OwnRecord>> bearing) {
        this.catalog = catalog;
        this.bearing = bearing;
    }

    void relate(List<Value> values) {
        JsonNode record = null;
        OwnRecord mentioned = null;
        for (Value value : values) {
            if (!value.record().equals(record)) {
                record = value.record();
                mentioned = mentionedBy(record);
            }
            OwnRecord named = namedBy(value);
            boolean bearsName =
                    named == null && Meaning.of(value.field().leaf()).kind().isEmpty();
            value.relate(named, bearsName && value.trace().created().isEmpty() ? mentioned : null);
        }
    }

    private @Nullable OwnRecord mentionedBy(JsonNode record) {
        OwnRecord newest = null;
        for (JsonNode member : record) {
            List<OwnRecord> named = member.isTextual() ? bearing.apply(member.asText()) : List.of();
            if (!named.isEmpty()
                    && unmistakable(named.get(0), member.asText())
                    && (newest == null
                            || named.get(0).trace().id() > newest.trace().id())) {
                newest = named.get(0);
            }
        }
        return newest;
    }

    private @Nullable OwnRecord namedBy(Value value) {
        for (OwnRecord own : bearing.apply(value.text())) {
            if (unmistakable(own, value.text())
                    || own.names().contains(value)
                    || (own.trace().id() != value.trace().id() && shownAgain(value, own))) {
                return own;
            }
        }
        return null;
    }

    private static boolean unmistakable(OwnRecord own, String text) {
        return Meaning.distinctive(text) || own.markers().matches(text);
    }

    /** Whether a number or a short name is the same key of the same kind, under the same parents. */
    private boolean shownAgain(Value value, OwnRecord own) {
        Field member = value.field().asMember();
        Meaning meaning = Meaning.of(member.leaf());
        boolean sameKey = own.names().stream()
                .anyMatch(name -> name.text().equals(value.text())
                        && (name.field().equals(Field.LOCATION)
                                ? meaning.identifies(own.kind().name())
                                : Meaning.of(name.field().asMember().leaf())
                                        .attribute()
                                        .equals(meaning.attribute())));
        if (!sameKey
                || !own.liesUnder(value.trace().contextTexts())
                || !catalog.kinds()
                        .namedBy(catalog.get(value.source()), value.field(), "")
                        .equals(Optional.of(own.kind()))) {
            return false;
        }
        // A list across all parents may hold the same local number more than once.
        boolean acrossParents = !value.trace()
                .context()
                .keySet()
                .containsAll(own.trace().context().keySet());
        return !acrossParents || own.markers().isEmpty() || own.markers().in(value.record());
    }
}
