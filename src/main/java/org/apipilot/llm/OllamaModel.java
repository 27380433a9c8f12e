package org.apipilot.llm;

/**
 * A model that an Ollama server offers.
 *
 * @param cloud whether Ollama forwards its prompts to another host
 * @param embedding whether it embeds texts rather than chats
 */
public record OllamaModel(String name, long bytes, boolean cloud, boolean embedding) {}
