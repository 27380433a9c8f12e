package org.apipilot.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.common.Words;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.StockErrors;

/** What an error body says to people, on one line. */
public final class Messages {
    private static final int MAX_LENGTH = 1000;
    private static final int KEY_LENGTH = 160;
    private static final int BRIEF_LENGTH = 160;

    /** The page of a servlet container, which gives the status and the reason in its title, its heading and a table. */
    private static final Pattern STATUS_HEADING =
            Pattern.compile("(?i)(?:HTTP )?(?:Error|Status) \\d{3} (.+?) HTTP (?:Error|Status):? \\d{3}\\b");

    /** Knex puts the whole query before the database's reason. */
    private static final Pattern FAILED_QUERY =
            Pattern.compile("(?is)^(?:select|insert into|update|delete from|with) (?=[^-]*[\"`$?]).*? - (?=\\p{L})");

    private Messages() {}

    /** Empty if the body has no message. */
    public static String of(Exchange exchange) {
        return withoutRepeats(of(
                ErrorBody.of(exchange), message -> FAILED_QUERY.matcher(message).replaceFirst("")));
    }

    /** The message for a line of ours: short, and without the stock phrases that stand beside a real reason. */
    public static String brief(Exchange exchange) {
        String whole = of(exchange);
        String telling = StockErrors.without(whole);
        return Words.clip((telling.isEmpty() ? whole : telling).replace(".; ", ". "), BRIEF_LENGTH);
    }

    public static String of(List<ErrorBody.Statement> statements) {
        return of(statements, UnaryOperator.identity());
    }

    private static String of(List<ErrorBody.Statement> statements, UnaryOperator<String> shorten) {
        return Words.clip(
                statements.stream()
                        .flatMap(statement -> statement.messages().stream()
                                .map(shorten)
                                .map(message ->
                                        statement.input().isEmpty() ? message : statement.input() + ": " + message))
                        .distinct()
                        .collect(Collectors.joining("; ")),
                MAX_LENGTH);
    }

    /** An error body often says one thing twice: as its detail and its message, or as a page's title and its heading. */
    public static String withoutRepeats(String message) {
        List<String> kept = new ArrayList<>();
        for (String statement : message.split("; ", -1)) {
            String whole = statement.replaceFirst("…$", "");
            if (kept.stream().noneMatch(earlier -> earlier.contains(whole))) {
                kept.add(statement);
            }
        }
        String text = String.join("; ", kept);
        Matcher page = STATUS_HEADING.matcher(text);
        return page.lookingAt() && !page.group(1).isBlank() ? page.group(1) : text;
    }

    /** The message without what changes from one showing of a fault to the next: ids, times, echoed input. */
    public static String normalised(Exchange exchange) {
        return gist(of(ErrorBody.of(exchange)), exchange.call());
    }

    /** The same for a message that has been read already, and the call that drew it. */
    public static String gist(String message, Call call) {
        String words = Noise.removed(message, call);
        return words.substring(0, Math.min(words.length(), KEY_LENGTH));
    }
}
