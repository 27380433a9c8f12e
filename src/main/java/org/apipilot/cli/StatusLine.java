package org.apipilot.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apipilot.llm.ModelWork;
import org.apipilot.report.Text;
import org.apipilot.session.Futures;

/** One line that is redrawn on a terminal, and printed now and then elsewhere. Safe for any thread. */
final class StatusLine implements AutoCloseable {
    private static final long POLL_MILLIS = 150;
    private static final Duration PLAIN_INTERVAL = Duration.ofSeconds(10);
    private static final String ERASE_LINE = "\r\033[K";
    private static final String BETWEEN = " | ";

    private final Terminal terminal;
    private Instant lastLine = Instant.now();

    StatusLine(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Waits for the work, updating the line a few times a second, and clears it. */
    <T> T follow(CompletableFuture<T> work, Runnable update) {
        while (!work.handle((result, failure) -> true)
                .completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS)
                .join()) {
            update.run();
        }
        close();
        return Futures.await(work);
    }

    /** The state, then the model's progress if it is at work. On a terminal the end of its reply fills the line. */
    synchronized void show(String state, ModelWork work) {
        String line = line(state, work);
        if (terminal.interactive()) {
            int room = terminal.width() - 1 - line.length() - BETWEEN.length();
            String reply = room > 8 ? work.latest(room) : "";
            String whole = Text.printable(reply.isEmpty() ? line : line + BETWEEN + reply);
            redraw(whole.substring(0, Math.min(whole.length(), terminal.width() - 1)));
        } else if (!line.isEmpty() && lastLine.plus(PLAIN_INTERVAL).isBefore(Instant.now())) {
            print(state, work);
        }
    }

    /** Prints the line now, to stay. */
    synchronized void print(String state, ModelWork work) {
        lastLine = Instant.now();
        terminal.note(line(state, work));
    }

    private static String line(String state, ModelWork work) {
        return !work.busy() ? state : state.isEmpty() ? work.summary() : state + BETWEEN + work.summary();
    }

    private void redraw(String line) {
        terminal.err().print(ERASE_LINE + line);
        terminal.err().flush();
    }

    /** Clears the line. It can be shown again. */
    @Override
    public synchronized void close() {
        if (terminal.interactive()) {
            redraw("");
        }
    }
}
