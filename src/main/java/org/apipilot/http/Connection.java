package org.apipilot.http;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a server.
 *
 * @param caCertificate PEM certificates to trust besides the platform's
 * @param clientKey may be left out if the client certificate's file holds the key
 * @param insecure whether to skip the check of the server's certificate
 * @param proxy {@code http://[user:password@]host:port} or {@code socks5://host:port}
 */
public record Connection(
        @Nullable Path caCertificate,
        @Nullable Path clientCertificate,
        @Nullable Path clientKey,
        boolean insecure,
        @Nullable String proxy) {
    public static final Connection DEFAULT = new Connection(null, null, null, false, null);

    /** Without the proxy's URL, which may hold a password. */
    @Override
    public String toString() {
        return "Connection[insecure=" + insecure + ", proxied=" + (proxy != null) + "]";
    }
}
