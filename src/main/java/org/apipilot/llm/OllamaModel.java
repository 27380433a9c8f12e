package org.apipilot.llm;

/**
 * A model that an Ollama server offers.
 *
 * @param cloud whether Ollama forwards its prompts to another host
 * @param embedding whether it embeds texts rather than chats
 * @param digest of its weights, which change when it is pulled again; may be empty
 */
public record OllamaModel(String name, long bytes, boolean cloud, boolean embedding, String digest) {
    public OllamaModel(String name, long bytes, boolean cloud, boolean embedding) {
        this(name, bytes, cloud, embedding, "");
    }
}
