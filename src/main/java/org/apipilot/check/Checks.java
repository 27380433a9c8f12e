package org.apipilot.check;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.apipilot.api.Operation;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transfer;

/** The checks that one exchange can decide. Safe for several threads. */
public final class Checks {
    /** A check, and the exchanges that it applies to. */
    private record Row(Predicate<Exchange> applies, ExchangeCheck check) {}

    private final List<Row> rows;

    public Checks(SchemaValidator validator) {
        this(validator, (exchange, problem) -> false);
    }

    /** @param excused whether a value breaks its schema only because the run wrote it so */
    public Checks(SchemaValidator validator, BiPredicate<Exchange, Problem> excused) {
        Predicate<Exchange> timedOut = exchange -> exchange.transfer().outcome() == Transfer.Outcome.TIMED_OUT;
        Predicate<Exchange> answered =
                timedOut.negate().and(exchange -> exchange.status() != 0 && exchange.status() != 429);
        Predicate<Exchange> handled = answered.and(exchange -> exchange.status() < 500);
        rows = List.of(
                new Row(timedOut, new TimeoutCheck()),
                new Row(answered.and(handled.negate()), new ServerErrorCheck()),
                new Row(handled, new StatusCheck()),
                new Row(handled, new ContentTypeCheck()),
                new Row(handled, new SchemaCheck(validator, excused)),
                new Row(
                        handled.and(exchange -> exchange.expectation() == Expectation.REFUSE && exchange.succeeded()),
                        (operation, exchange) -> List.of(Fault.of(
                                Check.INVALID_ACCEPTED,
                                exchange,
                                Breach.in(exchange.note()).map(Breach::key).orElse(exchange.note()),
                                "An invalid request was accepted: " + exchange.note() + "."))),
                new Row(
                        handled.and(exchange -> exchange.expectation() == Expectation.ACCEPT
                                && (exchange.status() == 400 || exchange.status() == 422)),
                        (operation, exchange) -> List.of(Fault.byMessage(
                                Check.VALID_REFUSED,
                                exchange,
                                "A valid request was refused with " + exchange.status()))),
                new Row(handled.and(Exchange::succeeded), new WriteOnlyCheck()),
                new Row(answered, new StackTraceCheck()));
    }

    /** The faults that the exchange shows, each once. */
    public List<Fault> inspect(Operation operation, Exchange exchange) {
        return rows.stream()
                .filter(row -> row.applies().test(exchange))
                .flatMap(row -> row.check().inspect(operation, exchange).stream())
                .toList();
    }
}
