package org.apipilot.check;

import java.util.stream.Collectors;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;

/**
 * A fault that one exchange shows.
 *
 * @param id the digest of the finding's key, the same for every exchange that shows this fault
 */
public record Fault(String id, Check check, int status, String message) {
    private static final int ID_LENGTH = 8;
    private static final int MESSAGE_LENGTH = 300;

    /** @param detail what tells it from other faults of this check, operation and status; unlike the message, free of values */
    public static Fault of(Check check, Exchange exchange, String detail, String message) {
        int status = check == Check.TIMEOUT || check == Check.SERVER_DOWN
                ? 0
                : exchange.transfer().status();
        String key = String.join("\n", exchange.operation(), Words.label(check), Integer.toString(status), detail);
        return new Fault(Words.digest(key, ID_LENGTH), check, status, Words.clip(message, MESSAGE_LENGTH));
    }

    /** One that is told from others by what the server said. */
    static Fault byMessage(Check check, Exchange exchange, String lead) {
        String said = Messages.of(exchange);
        return of(
                check,
                exchange,
                Messages.normalised(exchange) + "\n" + structure(exchange),
                said.isEmpty() ? lead + "." : lead + ": " + said);
    }

    /** The body's top-level member names, which tell one error handler from another. */
    private static String structure(Exchange exchange) {
        return exchange.json().properties().stream()
                .map(member -> Noise.removed(member.getKey()))
                .distinct()
                .sorted()
                .collect(Collectors.joining(",", exchange.json().getNodeType() + " ", ""));
    }
}
