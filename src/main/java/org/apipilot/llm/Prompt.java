package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import org.apipilot.event.ModelCall;

/**
 * A role's instructions, and the data that they apply to.
 *
 * @param file the user's file that the instructions come from; empty for the bundled ones
 * @param schema the JSON schema of the reply
 */
record Prompt(ModelCall.Role role, String file, String instructions, String schema, String data) {
    static final int CONTEXT_TOKENS = 8192;

    /** For a reply together with the thinking before it. */
    static final int REPLY_TOKENS = 3072;

    /** JSON full of names takes about three bytes a token; 2.5 leaves room for the model's own template. */
    static final int MAX_BYTES = (CONTEXT_TOKENS - REPLY_TOKENS) * 5 / 2;

    /** With the data fenced. No text in it can close the fence, since its angle brackets are escaped. */
    Prompt about(JsonNode subject) {
        String fenced = "<data>\n" + subject.toString().replace("<", "\\u003c") + "\n</data>";
        return new Prompt(role, file, instructions, schema, fenced);
    }

    String text() {
        return instructions + "\n" + data;
    }

    boolean fits() {
        return text().getBytes(StandardCharsets.UTF_8).length <= MAX_BYTES;
    }
}
