/** The language model behind Ollama: prompts, replies and their cost. */
@NullMarked
package org.apipilot.llm;

import org.jspecify.annotations.NullMarked;
