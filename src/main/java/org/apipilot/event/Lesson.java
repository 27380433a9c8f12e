package org.apipilot.event;

import java.util.List;
import org.apipilot.api.Input;
import org.jspecify.annotations.Nullable;

/**
 * Something learnt from a failure and borne out by a later request.
 *
 * @param evidence exchange ids
 */
public record Lesson(
        String operation, @Nullable Input input, Cause cause, String change, List<Long> evidence, boolean fromModel) {
    /** Why a request failed. */
    public enum Cause {
        SCHEMA_VIOLATION,
        INVALID_RESOURCE_VALUE,
        FAULTY_MAPPING,
        MISSING_CONTEXT,
        DOCUMENT_DISAGREES
    }
}
