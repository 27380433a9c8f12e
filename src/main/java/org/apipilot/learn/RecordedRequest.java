package org.apipilot.learn;

import java.util.List;
import org.apipilot.traffic.Header;

/**
 * One request as a tool saved it. A value that the recording does not know stands as a {@link Placeholders placeholder}.
 *
 * @param status 0 if no answer was recorded
 * @param answer the response's body if it is JSON, else empty
 * @param location the response's {@code Location}, or empty
 */
record RecordedRequest(
        String method,
        RecordedUrl url,
        List<Header> headers,
        RecordedBody body,
        int status,
        String answer,
        String location) {
    /** Without the host and the query, which may hold credentials. */
    String name() {
        return method + " /" + String.join("/", url.segments());
    }
}
