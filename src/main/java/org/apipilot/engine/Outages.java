package org.apipilot.engine;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apipilot.api.Operation;
import org.apipilot.check.Fault;
import org.apipilot.common.Words;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.StepAborted;
import org.apipilot.finding.Check;
import org.apipilot.finding.Contrast;
import org.apipilot.finding.Finding;
import org.apipilot.pool.Trace;
import org.apipilot.resource.Catalog;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Transport;
import org.jspecify.annotations.Nullable;

/** Notices that the server has gone, also from behind a proxy that still answers, and names the request that did it. */
final class Outages {
    private static final String NOTE = "to see whether the server is still there";
    private static final int REMEMBERED = 3;
    private static final int UNAVAILABLE_IN_A_ROW = 10;
    private static final int LOOKS = 5;
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);

    private final Catalog catalog;
    private final Sender sender;
    private final Transport transport;
    private final Consumer<Finding> report;
    /** The last requests, up to the first that found the server unavailable. */
    private final Deque<Sent> latest = new ArrayDeque<>();

    private final Map<String, Long> firstAnswered = new HashMap<>();
    private final Set<String> failAlone = new HashSet<>();
    private @Nullable Sent witness;
    private int inARow;
    private boolean looking;
    private boolean reported;

    Outages(Catalog catalog, Sender sender, Transport transport, Consumer<Finding> report) {
        this.catalog = catalog;
        this.sender = sender;
        this.transport = transport;
        this.report = report;
    }

    /** How a dead server looks to a client, or from behind a proxy. */
    static boolean unavailable(Exchange exchange) {
        return (exchange.transfer().outcome() == Transfer.Outcome.BROKEN && exchange.status() == 0)
                || (exchange.status() >= 502 && exchange.status() <= 504);
    }

    /**
     * Whether the exchange is one of those that ask after the server, and so no operation's to answer for.
     *
     * @throws StepAborted if the server is gone
     */
    boolean observe(Sent sent) {
        Exchange exchange = sent.exchange();
        if (looking) {
            return exchange.note().equals(NOTE);
        }
        boolean failed = unavailable(exchange) || exchange.transfer().outcome() == Transfer.Outcome.TIMED_OUT;
        if (inARow == 0 || !failed) {
            latest.add(sent);
            if (latest.size() > REMEMBERED) {
                latest.remove();
            }
        }
        inARow = failed ? inARow + 1 : 0;
        if (!failed) {
            firstAnswered.putIfAbsent(exchange.operation(), exchange.id());
            witness = witness == null || harm(sent) < harm(witness) || harm(witness) > 1 ? sent : witness;
        } else if (unavailable(exchange)
                && (inARow >= UNAVAILABLE_IN_A_ROW
                        || (exchange.status() != 503 && !failAlone.contains(exchange.operation())))) {
            // A 503 comes from a server that is there, and may be back in a moment.
            askAfterServer(sent);
        }
        return false;
    }

    /** Reports the request at fault, if it is the server's absence that ends the run. */
    void runAborted() {
        if (!reported && !firstAnswered.isEmpty() && (inARow > 0 || !transport.reachable())) {
            report("it stopped answering, and did not come back");
        }
    }

    /** A read is best to send again. An API may have none, and then a request that it refused will do, or the latest write. */
    private int harm(Sent sent) {
        Operation operation = catalog.get(sent.exchange().operation()).operation();
        return sent.status() == 401 || sent.exchange().call().otherUser()
                ? 2
                : operation.reads() && sent.succeeded() ? 0 : sent.status() / 100 == 4 ? 1 : 2;
    }

    private void askAfterServer(Sent failed) {
        Sent known = witness;
        if (known == null) {
            return;
        }
        looking = true;
        try {
            if (answers(known, failed)) {
                failAlone.add(failed.exchange().operation());
            } else if (!comesBack(known, failed)) {
                report("it stopped answering, and did not come back");
                throw gone();
            } else if (!answers(failed, failed) && !answers(known, failed)) {
                report("it stopped answering twice, and was started again in between");
                failAlone.add(failed.exchange().operation());
                if (!comesBack(known, failed)) {
                    throw gone();
                }
                reported = false;
            }
            inARow = 0;
        } finally {
            looking = false;
        }
    }

    /** Nothing else can be done meanwhile, so the whole run waits. */
    private boolean comesBack(Sent known, Sent failed) {
        for (int look = 0; look < LOOKS; look++) {
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
            if (answers(known, failed)) {
                return true;
            }
        }
        return false;
    }

    private boolean answers(Sent request, Sent failed) {
        Exchange.Purpose purpose = failed.exchange().purpose() == Exchange.Purpose.CLEAN_UP
                ? Exchange.Purpose.CLEAN_UP
                : Exchange.Purpose.PROBE;
        return !(sender.send(
                                catalog.get(request.exchange().operation()),
                                request.draft(),
                                purpose,
                                Expectation.UNKNOWN,
                                NOTE)
                        instanceof Sent again
                && unavailable(again.exchange()));
    }

    private StepAborted gone() {
        return new StepAborted(
                "The server stopped answering. The last requests sent were: "
                        + latest.stream().map(Outages::line).collect(Collectors.joining("; ")),
                true);
    }

    private void report(String what) {
        reported = true;
        List<Sent> last = List.copyOf(latest);
        // A server may die while it answers, or just after. A request like many before it is not the likely cause.
        Sent suspect = IntStream.range(0, last.size())
                .mapToObj(i -> last.get(last.size() - 1 - i))
                .filter(sent -> unusual(sent) && !cameTooLate(sent.exchange()))
                .findFirst()
                .orElse(latest.getLast());
        List<Trace> steps = last.stream()
                .filter(sent -> sent.id() == suspect.id() || (sent.id() < suspect.id() && unusual(sent)))
                .map(Sent::trace)
                .toList();
        Fault fault = Fault.of(Check.SERVER_DOWN, suspect.exchange(), "", "The server went down after this request.");
        report.accept(Findings.first(fault, suspect.exchange(), Trace.script(steps))
                .showing(new Contrast("the server goes on answering", "after " + line(suspect) + " " + what), null));
    }

    /** Some proxies say that they could not connect, and so never passed the request on. */
    private static boolean cameTooLate(Exchange exchange) {
        return unavailable(exchange)
                && exchange.transfer().responseBody().text().matches("(?is).*(ECONNREFUSED|connection refused).*");
    }

    private boolean unusual(Sent sent) {
        Exchange exchange = sent.exchange();
        return exchange.purpose() == Exchange.Purpose.VARIANT
                || exchange.purpose() == Exchange.Purpose.CONTROL
                || exchange.purpose() == Exchange.Purpose.REACH
                || firstAnswered.getOrDefault(exchange.operation(), exchange.id()) == exchange.id();
    }

    private static String line(Sent sent) {
        return sent.exchange().transfer().method() + " "
                + Words.clip(sent.exchange().transfer().url(), 120);
    }
}
