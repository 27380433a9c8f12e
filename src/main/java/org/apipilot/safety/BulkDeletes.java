package org.apipilot.safety;

import java.util.Comparator;
import org.apipilot.api.Field;
import org.apipilot.api.Route;
import org.apipilot.common.Pointers;
import org.apipilot.pool.Pool;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;

/** Tells whether a delete that names no resource could hit anything but the session's own. */
public final class BulkDeletes {
    private final Catalog catalog;
    private final Pool pool;

    public BulkDeletes(Catalog catalog, Pool pool) {
        this.catalog = catalog;
        this.pool = pool;
    }

    /** True if the collection has been listed, and has shown no record from before the session. */
    public boolean harmless(Endpoint deleter) {
        Route route = deleter.route();
        return catalog.at(route.shape(), "GET")
                .or(() -> catalog.at(route.parent(), "GET"))
                .filter(list -> pool.heardFrom(list.name()))
                .map(list -> pool.fields(list.name()).stream()
                        .filter(field -> field.name().contains("*"))
                        .min(Comparator.comparingInt((Field field) ->
                                        Pointers.segments(field.name()).size())
                                .thenComparing(
                                        field -> !Meaning.of(field.leaf()).isId()))
                        .stream()
                        .flatMap(field -> pool.values(list.name(), field).stream())
                        .allMatch(value ->
                                value.owner().isPresent() || value.cause().isPresent() || !value.live()))
                .orElse(false);
    }
}
