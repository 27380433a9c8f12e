package org.apipilot.http;

import java.util.List;
import org.apipilot.common.Bytes;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;

/**
 * What came of one request.
 *
 * @param tlsFailure whether the two sides could not agree on TLS, which no retry will cure
 */
record Reply(
        Transfer.Outcome outcome, int status, List<Header> headers, Bytes body, String detail, boolean tlsFailure) {
    static Reply none(Transfer.Outcome outcome, String detail) {
        return new Reply(outcome, 0, List.of(), Bytes.EMPTY, detail, false);
    }

    Reply noting(String note) {
        return note.isEmpty()
                ? this
                : new Reply(outcome, status, headers, body, detail.isEmpty() ? note : detail + "; " + note, tlsFailure);
    }
}
