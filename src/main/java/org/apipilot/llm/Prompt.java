package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apipilot.common.Words;
import org.apipilot.event.ModelCall;

/**
 * A role's instructions from its resource file, and the data that they apply to.
 *
 * @param schema the JSON schema of the reply
 */
record Prompt(ModelCall.Role role, String instructions, String schema, String data) {
    static final int CONTEXT_TOKENS = 4096;
    static final int REPLY_TOKENS = 1024;
    /** JSON full of names takes about three bytes a token; 2.5 leaves room for the model's own template. */
    private static final int MAX_BYTES = (CONTEXT_TOKENS - REPLY_TOKENS) * 5 / 2;

    /** The role's prompt, with no data yet. */
    static Prompt load(ModelCall.Role role) {
        String name = "/prompts/" + Words.label(role).replace('_', '-');
        return new Prompt(role, resource(name + ".txt"), resource(name + ".schema.json"), "");
    }

    /** With the data fenced. No text in it can close the fence, since its angle brackets are escaped. */
    Prompt about(JsonNode subject) {
        String fenced = "<data>\n" + subject.toString().replace("<", "\\u003c") + "\n</data>";
        return new Prompt(role, instructions, schema, fenced);
    }

    String text() {
        return instructions + "\n" + data;
    }

    boolean fits() {
        return text().getBytes(StandardCharsets.UTF_8).length <= MAX_BYTES;
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Prompt.class.getResourceAsStream(name), name)) {
            // A checkout with other line ends must still find its recorded answers.
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
