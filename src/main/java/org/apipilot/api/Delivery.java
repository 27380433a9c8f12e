package org.apipilot.api;

import org.jspecify.annotations.Nullable;

/**
 * What the client does for an operation by itself, beyond sending its inputs.
 *
 * @param basePath the path of the operation's own server, with no slash at its end; null if it has none
 * @param usualBasePath the path of the document's server, which that one replaces
 * @param idempotencyKey the header that gets a new value on each request
 * @param csrfHeader the header that the document asks a CSRF token for; else empty
 */
public record Delivery(
        @Nullable String basePath,
        String usualBasePath,
        @Nullable Parameter idempotencyKey,
        String csrfHeader) {
    public static final Delivery PLAIN = new Delivery(null, "", null, "");

    /** The operation's base path, for an API that is mounted at the given one. A gateway's prefix is kept. */
    public String below(String mount) {
        if (basePath == null) {
            return mount;
        }
        return (mount.endsWith(usualBasePath) ? mount.substring(0, mount.length() - usualBasePath.length()) : "")
                + basePath;
    }
}
