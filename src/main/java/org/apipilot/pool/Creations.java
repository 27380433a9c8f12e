package org.apipilot.pool;

import java.util.List;
import java.util.Set;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;

/** Reads a successful write for whether it made a resource, and for the names that it gave it. */
final class Creations {
    static final Set<String> ENVELOPES = Set.of("", "data", "result", "item", "metadata");

    private final Catalog catalog;
    private final Pool pool;

    Creations(Catalog catalog, Pool pool) {
        this.catalog = catalog;
        this.pool = pool;
    }

    static boolean creates(Endpoint endpoint, Exchange exchange, Draft draft) {
        Route route = endpoint.route();
        boolean chosenName = route.endsInVariable()
                && draft.unique().contains(route.deepest().orElseThrow().input());
        return switch (endpoint.effect()) {
            // A list in answer to anything but a list is what a search gives.
            case CREATE ->
                exchange.status() == 201
                        || !exchange.json().isArray()
                        || draft.call().body().isArray();
            case UPDATE, ACTION ->
                chosenName
                        ? exchange.purpose() != Exchange.Purpose.CONTROL
                                || exchange.status() == 201
                                || endpoint.operation().method().equals("PUT")
                        : exchange.status() == 201 && !route.endsInVariable();
            case READ, QUERY, DELETE -> false;
        };
    }

    boolean names(Route route, Trace trace, Value value) {
        Field field = value.field();
        boolean addresses = trace.status() == 201
                && catalog.at(route.shape() + "/{}").stream()
                        .anyMatch(item -> Words.key(item.route()
                                        .deepest()
                                        .orElseThrow()
                                        .input()
                                        .name())
                                .equals(Words.key(field.leaf())));
        if (field.part() == Field.Part.REQUEST) {
            Input input = Input.parse(field.name());
            // A made-up parent may come to hold other records too.
            return (trace.draft().unique().contains(input) && (!input.inPath() || route.endsInVariable()))
                    || (addresses && input.inBody() && !Meaning.of(field.leaf()).isId());
        }
        if (route.endsInVariable()) {
            return false;
        }
        // An answer that only repeats a parent or a reference names nothing new.
        boolean echo = trace.draft().links().stream()
                .anyMatch(link -> link.value().text().equals(value.text()) && Meaning.distinctive(value.text()));
        if (field.part() == Field.Part.HEADER) {
            return field.equals(Field.LOCATION) && !echo;
        }
        if (field.hyperlink()) {
            return !echo
                    && List.of("/id", "/data/id").contains(field.asMember().name())
                    && Hyperlinks.collection(value.whole()).equals(route.resource());
        }
        String holder = Words.key(Pointers.leaf(Pointers.parent(field.name())));
        Meaning meaning = Meaning.of(field.leaf());
        boolean copied = !meaning.isId()
                && !addresses
                && trace.draft().unique().stream()
                        .noneMatch(input -> trace.draft().call().value(input).equals(value.json()))
                && trace.draft().call().body().path(field.leaf()).equals(value.json());
        return !echo
                && !copied
                && (ENVELOPES.contains(holder) || holder.equals(route.resource()))
                && Pointers.segments(field.name()).size() <= 2
                && meaning.identifies(route.resource());
    }

    /** A POST that answers 200 may have found a record instead of making one. */
    boolean existedBefore(Route route, Value name) {
        String leaf = name.field().asMember().leaf();
        if (name.field().part() == Field.Part.HEADER || !leaf.equalsIgnoreCase("id")) {
            return false;
        }
        return catalog.at(route.shape(), "GET").stream()
                .flatMap(list -> pool.fields(list.name()).stream()
                        .filter(field -> field.asMember().leaf().equals(leaf)
                                && Pointers.parent(field.asMember().name()).endsWith("*"))
                        .flatMap(field -> pool.values(list.name(), field).stream()))
                .anyMatch(seen -> seen.live()
                        && seen.text().equals(name.text())
                        && seen.trace().contextTexts().equals(name.trace().contextTexts()));
    }
}
