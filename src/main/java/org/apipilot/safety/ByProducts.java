package org.apipilot.safety;

import com.fasterxml.jackson.databind.JsonNode;
import org.apipilot.api.Field;
import org.apipilot.common.Pointers;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Role;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** Tells the records that the server has made out of the session's, such as the pages of an upload. */
record ByProducts(Catalog catalog, Ownership ownership, Census census) {
    /** @param wanted the kind that the input names */
    boolean names(Value value, @Nullable Kind wanted) {
        Endpoint source = catalog.get(value.source());
        return value.cause().filter(own -> !own.gone()).isPresent()
                && Meaning.of(value.field().leaf()).isId()
                && catalog.kinds()
                        .namedBy(source, value.field(), "")
                        .filter(kind -> kind.equals(wanted) || Meaning.distinctive(value.text()))
                        // Another client may create a record that refers to one of ours.
                        .filter(kind -> !kind.has(Role.CREATE))
                        .filter(kind -> census.complete(kind)
                                && !census.kindsWith(value.text()).contains(kind))
                        .isPresent()
                && value.record().properties().stream()
                        .noneMatch(member -> refersToAnothers(source, member.getKey(), member.getValue()));
    }

    private boolean refersToAnothers(Endpoint source, String member, JsonNode value) {
        return (value.isNumber() || !value.asText("").isEmpty())
                && !Meaning.of(member).kind().isEmpty()
                && Meaning.of(member).isId()
                && catalog.kinds()
                        .namedBy(source, Field.body(Pointers.child("", member)), "")
                        .filter(kind -> kind.has(Role.CREATE)
                                || census.kindsWith(value.asText()).contains(kind))
                        .filter(kind -> ownership.bearing(value.asText()).stream()
                                .noneMatch(own -> own.kind().equals(kind) || Ownership.particular(own, value.asText())))
                        .isPresent();
    }
}
