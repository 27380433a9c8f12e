package org.apipilot.safety;

import org.apipilot.api.Input;
import org.apipilot.common.Pointers;
import org.apipilot.pool.Addressing;
import org.apipilot.pool.OwnRecord;
import org.apipilot.resource.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A value in a write that could name a record, and where it came from.
 *
 * @param input with array indexes in place of {@code *}
 * @param kind what it would name; null if nothing tells
 * @param subject whether it is a key of the record being written, and so no reference to another
 * @param own the session's record that it names
 */
public record Use(
        Input input,
        String text,
        Provenance provenance,
        @Nullable Kind kind,
        boolean subject,
        @Nullable OwnRecord own) {
    /** Where a value came from. */
    public enum Provenance {
        /** A key of a record that the session created. */
        OWN,
        /** Made up, from so many possibilities that no record has it. */
        IMPROBABLE,
        /** A new name for the record being written, which no record is known to have. */
        UNUSED,
        /** It means something only within a record of the session's. */
        CONTAINED,
        /** The id of a record that the server has made out of one of the session's. */
        BY_PRODUCT,
        /** Made up, or taken from the document, in a form that an existing record may well have. */
        PROBABLE,
        /** Read from a record that the session did not create. */
        FOREIGN
    }

    public boolean safe() {
        return provenance != Provenance.PROBABLE && provenance != Provenance.FOREIGN;
    }

    boolean inList() {
        return input.inBody() && Pointers.segments(input.name()).stream().anyMatch(Addressing::isNumber);
    }
}
