package org.apipilot.check;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;

/** The document lists the status. */
final class StatusCheck implements ExchangeCheck {
    /** Statuses that a gateway or an HTTP server gives before the operation is reached. */
    private static final Set<Integer> NOT_THE_OPERATIONS = Set.of(401, 403, 407, 408, 413, 414, 431);

    private static final Set<Integer> BODILESS = Set.of(204, 205, 304);

    /** The documented response that this answer's body must fit, if there is one. */
    static Optional<Response> describingBody(Operation operation, Exchange exchange) {
        int status = exchange.transfer().status();
        return operation
                .response(status)
                .filter(documented -> !documented.content().isEmpty()
                        && !operation.method().equals("HEAD")
                        && !BODILESS.contains(status)
                        && !(NOT_THE_OPERATIONS.contains(status)
                                && documented.status().equals("default")));
    }

    @Override
    public List<Fault> inspect(Operation operation, Exchange exchange) {
        int status = exchange.transfer().status();
        if (operation.responses().isEmpty()
                || operation.response(status).isPresent()
                || NOT_THE_OPERATIONS.contains(status)) {
            return List.of();
        }
        String listed = operation.responses().stream().map(Response::status).collect(Collectors.joining(", "));
        return List.of(Fault.of(
                Check.UNDOCUMENTED_STATUS,
                exchange,
                "",
                "Status " + status + " is not documented; the document lists " + listed + "."));
    }
}
