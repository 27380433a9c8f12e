package org.apipilot.llm;

import java.nio.file.Path;
import java.util.List;
import org.apipilot.event.ModelCall;
import org.jspecify.annotations.Nullable;

/**
 * Where answers can be had without asking a model.
 *
 * @param recorded the calls of this session or of an earlier one
 * @param cache the application's cache folder, shared by all sessions; null to use none
 */
public record KnownAnswers(
        List<ModelCall> recorded, @Nullable Path cache) {
    public static final KnownAnswers NONE = new KnownAnswers(List.of(), null);
}
