package org.apipilot.event;

import org.jspecify.annotations.Nullable;

/**
 * One question to a language model.
 *
 * @param id a digest of the model and the prompt, by which answers are cached
 * @param tokensIn null when the server gave no count
 * @param error why the reply could not be used; empty if it could
 * @param promptFile the user's file that the instructions came from; empty for the bundled ones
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
        String error,
        String promptFile) {
    /** The error of a question that was skipped, cancelled or still open when the run ended. */
    public static final String UNANSWERED = "the question was not answered";

    public ModelCall(
            String id,
            String model,
            Role role,
            String prompt,
            String reply,
            @Nullable Integer tokensIn,
            @Nullable Integer tokensOut,
            long millis,
            String error) {
        this(id, model, role, prompt, reply, tokensIn, tokensOut, millis, error, "");
    }

    public boolean unanswered() {
        return error.equals(UNANSWERED);
    }

    /** What the model was asked for. */
    public enum Role {
        JUDGE_EDGES,
        PROPOSE_EDGES,
        PROPOSE_VALUES,
        EXPLAIN_FAILURE
    }
}
