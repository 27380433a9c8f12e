package org.apipilot.pool;

import java.util.List;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/**
 * A resource that something was found under.
 *
 * @param value null if the name was made up and not taken from the pool
 * @param owned set if the session created it
 */
public record Anchor(
        String text, @Nullable Value value, @Nullable OwnRecord owned) {
    /** Whether both name one resource, perhaps one by its id and the other by its name. */
    public boolean sameAs(Anchor other) {
        return text.equals(other.text) || (owned != null && owned.equals(other.owned) && Meaning.distinctive(text));
    }

    /** The values that its creation gave, if the session created it. */
    public List<Value> names() {
        return owned == null ? List.of() : owned.names();
    }
}
