package org.apipilot.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.report.Text;
import org.apipilot.session.Futures;
import org.apipilot.session.Session;

/** Shows how a run is going: one line redrawn on a terminal, and a plain line now and then elsewhere. */
final class Progress {
    private static final long POLL_MILLIS = 150;
    private static final Duration PLAIN_INTERVAL = Duration.ofSeconds(10);
    private static final String ERASE_LINE = "\r\033[K";

    private final Terminal terminal;
    private final Session session;
    private final Instant launch;
    private final Set<Phase> announced = EnumSet.of(Phase.DONE);
    private Instant lastLine;

    Progress(Terminal terminal, Session session, Instant launch) {
        this.terminal = terminal;
        this.session = session;
        this.launch = launch;
        lastLine = launch;
        if (!terminal.interactive()) {
            session.listen(this::announce);
        }
    }

    <T> T follow(CompletableFuture<T> work) {
        while (!work.handle((result, failure) -> true)
                .completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS)
                .join()) {
            if (terminal.interactive()) {
                String line = line();
                redraw(line.substring(0, Math.min(line.length(), terminal.width() - 1)));
            } else {
                remind();
            }
        }
        if (terminal.interactive()) {
            redraw("");
        }
        return Futures.await(work);
    }

    private synchronized void announce(Event event) {
        if (event instanceof Event.Progressed progressed && announced.add(progressed.phase())) {
            printLine();
        }
    }

    private synchronized void remind() {
        if (lastLine.plus(PLAIN_INTERVAL).isBefore(Instant.now())) {
            printLine();
        }
    }

    private void printLine() {
        lastLine = Instant.now();
        terminal.note(line());
    }

    private void redraw(String line) {
        terminal.err().print(ERASE_LINE + line);
        terminal.err().flush();
    }

    private String line() {
        Snapshot now = session.snapshot();
        long seconds = Duration.between(launch, Instant.now()).toSeconds();
        return String.format(
                Locale.ROOT,
                "%d:%02d %-8s %d/%d covered, %s proved, %s, %s",
                seconds / 60,
                seconds % 60,
                Words.label(now.progress().phase()).replace('_', '-'),
                now.coverageCurve().size(),
                session.api().operations().size(),
                Text.count(
                        now.edges().stream()
                                .filter(edge -> edge.status().proved())
                                .count(),
                        "edge"),
                Text.count(now.findings().size(), "finding"),
                Text.count(now.requests(), "request"));
    }
}
