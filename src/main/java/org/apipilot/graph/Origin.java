package org.apipilot.graph;

/** Who proposed a claim. */
public enum Origin {
    STRUCTURE,
    LINK,
    EMBEDDING,
    LLM,
    RUNTIME,
    TESTER;

    public boolean model() {
        return this == EMBEDDING || this == LLM;
    }
}
