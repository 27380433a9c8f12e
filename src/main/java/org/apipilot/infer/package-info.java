/** Proposes edges from a document's structure and from embeddings. */
@NullMarked
package org.apipilot.infer;

import org.jspecify.annotations.NullMarked;
