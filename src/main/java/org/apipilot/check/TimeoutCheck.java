package org.apipilot.check;

import java.util.List;
import java.util.stream.Stream;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;

/** An answer that never ends is a fault, unless it is a stream. */
final class TimeoutCheck implements ExchangeCheck {

    @Override
    public List<Fault> inspect(Operation operation, Exchange exchange) {
        boolean streams = Stream.concat(
                        exchange.transfer().header("Content-Type").stream(),
                        operation.responses().stream()
                                .flatMap(response -> response.content().stream())
                                .map(Media::type))
                .anyMatch(Media::isStream);
        return streams || operation.streams()
                ? List.of()
                : List.of(Fault.of(Check.TIMEOUT, exchange, "", "No complete answer came within the time-out."));
    }
}
