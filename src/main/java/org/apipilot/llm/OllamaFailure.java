package org.apipilot.llm;

import java.util.Objects;

/** A request to Ollama that gave no answer. The message says why, in a few words. */
final class OllamaFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What the failure says about asking again. */
    enum Kind {
        /** Soon, perhaps. */
        BUSY,
        /** The model does not take an option of the request. */
        UNSUPPORTED,
        /** We hung up ourselves. */
        ABANDONED,
        /** Another prompt may do better. */
        REFUSED,
        /** No use: the model or server is gone, or stuck on the one request that it serves at a time. */
        HOPELESS
    }

    private final Kind kind;

    OllamaFailure(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    /** The failure behind an exception, which langchain4j may have wrapped or thrown itself. */
    static OllamaFailure behind(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof OllamaFailure failure) {
                return failure;
            }
        }
        return new OllamaFailure(Kind.REFUSED, "the answer is not in Ollama's format");
    }

    Kind kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNullElse(super.getMessage(), "");
    }
}
