package org.apipilot.llm;

import java.util.List;

public final class Ollama {
    public Ollama(String url) {}
    public List<OllamaModel> models() { throw new UnsupportedOperationException(); }
}
