package org.apipilot.check;

import java.util.List;
import java.util.stream.Collectors;
import org.apipilot.common.Words;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;

/** What an error body says to people, on one line. */
public final class Messages {
    private static final int MAX_LENGTH = 1000;
    private static final int KEY_LENGTH = 160;

    private Messages() {}

    /** Empty if the body has no message. */
    public static String of(Exchange exchange) {
        return of(ErrorBody.of(exchange));
    }

    public static String of(List<ErrorBody.Statement> statements) {
        return Words.clip(
                statements.stream()
                        .flatMap(statement -> statement.messages().stream()
                                .map(message ->
                                        statement.input().isEmpty() ? message : statement.input() + ": " + message))
                        .distinct()
                        .collect(Collectors.joining("; ")),
                MAX_LENGTH);
    }

    /** The message without what changes from one showing of a fault to the next: ids, times, echoed input. */
    public static String normalised(Exchange exchange) {
        return gist(of(exchange), exchange.call());
    }

    /** The same for a message that has been read already, and the call that drew it. */
    public static String gist(String message, Call call) {
        String words = Noise.removed(message, call);
        return words.substring(0, Math.min(words.length(), KEY_LENGTH));
    }
}
