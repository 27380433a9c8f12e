package org.apipilot.llm;

import java.time.Duration;

/**
 * How long to wait for Ollama.
 *
 * @param answer for one answer, which may include loading the model
 * @param busy before asking a busy server once more
 */
record Patience(Duration answer, Duration busy) {
    static final Patience DEFAULT = new Patience(Duration.ofMinutes(3), Duration.ofSeconds(1));
}
