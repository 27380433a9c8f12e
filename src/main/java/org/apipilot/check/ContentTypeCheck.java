package org.apipilot.check;

import java.util.List;
import java.util.stream.Collectors;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;

/** A body is of a documented type. */
final class ContentTypeCheck implements ExchangeCheck {
    static String type(Exchange exchange) {
        return MediaTypes.bare(exchange.transfer().header("Content-Type").orElse(""));
    }

    @Override
    public List<Fault> inspect(Operation operation, Exchange exchange) {
        List<Media> documented = StatusCheck.describingBody(operation, exchange)
                .map(Response::content)
                .orElse(List.of());
        String type = type(exchange);
        // A download's type is the file's own, whatever the document calls it.
        boolean download = documented.stream()
                .anyMatch(media -> media.schema().binary() || media.type().equals("application/octet-stream"));
        if (documented.isEmpty()
                || download
                || exchange.transfer().responseBody().size() == 0
                || MediaTypes.match(documented, type).isPresent()) {
            return List.of();
        }
        String listed = documented.stream().map(Media::type).collect(Collectors.joining(", "));
        String found = type.isEmpty() ? "The response has no Content-Type" : "The Content-Type is " + type;
        return List.of(Fault.of(Check.CONTENT_TYPE, exchange, type, found + "; the document lists " + listed + "."));
    }
}
