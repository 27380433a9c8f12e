package org.apipilot.traffic;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apipilot.common.Bytes;

/**
 * One request on the wire and what came of it. The tester's credentials are masked throughout, and
 * each secret that the API gave has its {@link Alias}.
 *
 * @param status 0 when there was no response
 * @param detail what went wrong or was done again, in words; else empty
 * @param meaning the status that the answer stands for: a 4xx for a refusal inside a 200, and 200 for a redirect that
 *     is the operation's success
 */
public record Transfer(
        String method,
        String url,
        List<Header> requestHeaders,
        Bytes requestBody,
        Outcome outcome,
        int status,
        List<Header> responseHeaders,
        Bytes responseBody,
        String detail,
        Instant startedAt,
        long millis,
        int meaning) {

    public Transfer {
        // Files of format 1 have no meaning.
        meaning = meaning == 0 ? status : meaning;
    }

    /** An answer that means what its status says. */
    public Transfer(
            String method,
            String url,
            List<Header> requestHeaders,
            Bytes requestBody,
            Outcome outcome,
            int status,
            List<Header> responseHeaders,
            Bytes responseBody,
            String detail,
            Instant startedAt,
            long millis) {
        this(
                method,
                url,
                requestHeaders,
                requestBody,
                outcome,
                status,
                responseHeaders,
                responseBody,
                detail,
                startedAt,
                millis,
                status);
    }

    /** What stands for a credential. */
    public static final String MASK = "***";

    /** How a transfer ended. */
    public enum Outcome {
        ANSWERED,
        /** Answered, with the body cut at the byte cap. */
        TRUNCATED,
        TIMED_OUT,
        /** The connection broke after the request may have been sent. */
        BROKEN,
        /** No connection could be made. */
        UNREACHABLE,
        /** The call cannot be put on the wire, so nothing was sent. */
        UNSENDABLE
    }

    public Optional<String> header(String name) {
        return Header.first(responseHeaders, name);
    }
}
