package org.apipilot.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.llm.ModelWork;
import org.apipilot.report.Text;
import org.apipilot.session.Session;

/** Shows how a run is going: one line redrawn on a terminal, and a plain line now and then elsewhere. */
final class Progress {

    private static final int WIDE = 140;

    private final Terminal terminal;
    private final Session session;
    private final Instant launch;
    private final Set<Phase> announced = EnumSet.of(Phase.DONE);
    private final StatusLine status;

    Progress(Terminal terminal, Session session, Instant launch) {
        this.terminal = terminal;
        this.session = session;
        this.launch = launch;
        status = new StatusLine(terminal);
        if (!terminal.interactive()) {
            session.listen(this::announce);
        }
    }

    <T> T follow(CompletableFuture<T> work) {
        return status.follow(work, () -> {
            ModelWork model = session.modelWork();
            // A terminal's line has no room for both the run's counts and the model's.
            status.show(model.busy() && terminal.interactive() && terminal.width() < WIDE ? brief() : line(), model);
        });
    }

    private synchronized void announce(Event event) {
        if (event instanceof Event.Progressed progressed && announced.add(progressed.phase())) {
            status.print(line(), session.modelWork());
        }
    }

    private String brief() {
        return line().replaceFirst(",.*", "").replaceAll(" +", " ");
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
                        now.claims().stream()
                                .filter(claim -> claim.status().proved())
                                .count(),
                        "claim"),
                Text.count(now.findings().size(), "finding"),
                Text.count(now.requests(), "request"));
    }
}
