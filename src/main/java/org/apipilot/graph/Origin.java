package org.apipilot.graph;

/** Who proposed an edge. */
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
