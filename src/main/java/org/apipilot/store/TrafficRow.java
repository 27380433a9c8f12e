package org.apipilot.store;

import java.time.Instant;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Transfer;

/**
 * What a request log shows of one exchange.
 *
 * @param status 0 when there was no response
 * @param bytes the size of the response body
 */
public record TrafficRow(
        long id,
        String operation,
        Exchange.Purpose purpose,
        String method,
        String url,
        Transfer.Outcome outcome,
        int status,
        int bytes,
        Instant startedAt,
        long millis) {
    public static TrafficRow of(Exchange exchange) {
        Transfer transfer = exchange.transfer();
        return new TrafficRow(
                exchange.id(),
                exchange.operation(),
                exchange.purpose(),
                transfer.method(),
                transfer.url(),
                transfer.outcome(),
                transfer.status(),
                transfer.responseBody().size(),
                transfer.startedAt(),
                transfer.millis());
    }
}
