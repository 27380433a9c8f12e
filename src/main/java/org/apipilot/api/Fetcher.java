package org.apipilot.api;

import java.net.URI;

/** Reads a document from a URL. */
@FunctionalInterface
public interface Fetcher {
    /** The most that a document may weigh, all its files together. */
    int MAX_BYTES = 64 << 20;

    /** @throws UserError if it cannot be had */
    byte[] fetch(URI uri);
}
