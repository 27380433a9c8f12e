package org.apipilot.ui.state;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apipilot.engine.Command;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.session.RunState;
import org.apipilot.session.Session;
import org.apipilot.settings.Settings;

/** Lets the run go on once the tester has mended something, and tells what that unlocked. */
public final class Unlocking {
    private final Workspace workspace;
    private Optional<Set<String>> coveredBefore = Optional.empty();

    Unlocking(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Makes a change and, unless the run has yet to start, goes on from there with a fresh budget. */
    public void mend(Function<Session, CompletableFuture<?>> change) {
        if (workspace.now().phase().compareTo(Phase.REVIEW) <= 0) {
            workspace.after(
                    change.apply(workspace.session()),
                    done -> workspace.notices().inform("It will be used once the run starts."));
        } else {
            workspace.whenConnected(() -> carryOn(covered(workspace.now()), change.apply(workspace.session())));
        }
    }

    /** Widens what may be sent, and goes on. */
    public void release(UnaryOperator<Settings.Safety> wider) {
        mend(session -> session.change(
                session.settings().with(wider.apply(session.settings().safety()))));
    }

    /** @param before what was covered before the change was made */
    public void carryOn(Set<String> before, CompletableFuture<?> change) {
        Session session = workspace.session();
        coveredBefore = Optional.of(before);
        workspace.after(
                change.thenCompose(changed -> session.submit(new Command.Retry()))
                        .thenCompose(reopened -> session.runAll()),
                rested -> {
                    if (rested == RunState.DONE) {
                        workspace.notices().inform(summary(workspace.now()));
                    }
                });
    }

    public static Set<String> covered(Live live) {
        return live.snapshot().coverageCurve().stream()
                .map(Snapshot.CoveragePoint::operation)
                .collect(Collectors.toSet());
    }

    /** The operations covered since the last change, in the order in which they were. */
    public List<String> unlocked(Live live) {
        return coveredBefore
                .map(before -> live.snapshot().coverageCurve().stream()
                        .map(Snapshot.CoveragePoint::operation)
                        .filter(name -> !before.contains(name))
                        .toList())
                .orElse(List.of());
    }

    /** Empty until the tester has changed something. */
    public String summary(Live live) {
        int count = unlocked(live).size();
        if (coveredBefore.isEmpty() || (count == 0 && live.state() != RunState.DONE)) {
            return "";
        }
        return count == 0
                ? "Your change unlocked no operation."
                : "Your change " + (live.resting() ? "unlocked " : "has so far unlocked ")
                        + Texts.count(count, "operation") + ".";
    }
}
