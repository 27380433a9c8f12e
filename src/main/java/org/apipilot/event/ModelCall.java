package org.apipilot.event;

import org.jspecify.annotations.Nullable;

/**
 * One question to a language model.
 *
 * @param id a digest of the model and the prompt, by which answers are cached
 * @param tokensIn null when the server gave no count
 * @param error why the reply could not be used; empty if it could
 */
public record ModelCall(
        String id,
        String model,
        Role role,
        String prompt,
        String reply,
        @Nullable Integer tokensIn,
        @Nullable Integer tokensOut,
        long millis,
        String error) {
    /** What the model was asked for. */
    public enum Role {
        JUDGE_EDGES,
        PROPOSE_VALUES,
        EXPLAIN_FAILURE
    }
}
