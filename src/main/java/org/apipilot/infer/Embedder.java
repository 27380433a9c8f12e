package org.apipilot.infer;

import java.util.List;

/** Turns texts into vectors. */
interface Embedder extends AutoCloseable {
    /** One vector for each text. */
    List<float[]> embed(List<String> texts);

    @Override
    default void close() {}
}
