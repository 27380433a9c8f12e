package org.apipilot.check;

import java.util.List;
import org.apipilot.api.Operation;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;

/** A 5xx is a fault, unless it is the documented way to say "not here" or "not now". */
final class ServerErrorCheck implements ExchangeCheck {
    @Override
    public List<Fault> inspect(Operation operation, Exchange exchange) {
        int status = exchange.status();
        boolean listed = operation.responses().stream()
                .anyMatch(response -> response.status().equals(Integer.toString(status)));
        boolean intended = listed
                && (status == 501
                        || (status == 503
                                && exchange.transfer().header("Retry-After").isPresent()));
        return intended
                ? List.of()
                : List.of(Fault.byMessage(Check.SERVER_ERROR, exchange, "The server answered " + status));
    }
}
