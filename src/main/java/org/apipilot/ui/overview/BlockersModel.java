package org.apipilot.ui.overview;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.api.Slots;
import org.apipilot.blocker.Blocker;
import org.apipilot.blocker.Remedy;
import org.apipilot.engine.Command;
import org.apipilot.event.Phase;
import org.apipilot.session.RunState;
import org.apipilot.settings.Generator;
import org.apipilot.traffic.Upload;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Workspace;

/** The blockers of the session, and the changes that mend them. After each change the run goes on. */
final class BlockersModel {
    final Derived<List<Blocker>> blockers;

    private final Workspace workspace;
    private final Changes changes = new Changes();

    BlockersModel(Workspace workspace) {
        this.workspace = workspace;
        blockers = new Derived<>(workspace.background(), List.of());
    }

    /** During the first pass over the operations, most of what is not covered merely waits its turn. */
    void update(Live live) {
        boolean telling = live.phase().compareTo(Phase.VALIDATE) > 0
                || live.snapshot().progress().iteration() > 1;
        boolean done = live.state() == RunState.DONE;
        if (changes.in(live.snapshot().obstacles(), live.snapshot().coverageCurve(), telling, done)) {
            blockers.compute(() -> !telling
                    ? List.of()
                    : live.results().blockers().stream()
                            .filter(blocker -> done || !(blocker.remedy() instanceof Remedy.RunLonger))
                            .toList());
        }
    }

    void giveFile(Remedy.GiveFile remedy, Path file) {
        workspace
                .background()
                .run(
                        () -> Upload.read(file),
                        upload -> workspace
                                .unlocking()
                                .mend(session -> session.submit(new Command.Configure(
                                        remedy.operation(),
                                        remedy.input(),
                                        new Generator(Generator.Strategy.FILE, List.of(upload.toJson()))))));
    }

    void giveValue(Remedy.GiveValue remedy, String text) {
        List<Command.Configure> commands = remedy.inputs().entrySet().stream()
                .map(wanted -> {
                    Schema schema = Slots.inputs(workspace.now().api().operation(wanted.getKey())).stream()
                            .filter(slot -> slot.input().equals(wanted.getValue()))
                            .map(InputSlot::schema)
                            .findFirst()
                            .orElse(Schema.any());
                    return new Command.Configure(
                            wanted.getKey(),
                            wanted.getValue(),
                            new Generator(Generator.Strategy.FIXED, List.of(schema.read(text.strip()))));
                })
                .toList();
        workspace.unlocking().mend(session -> session.submit(commands));
    }

    void allow(String operation) {
        workspace.unlocking().release(safety -> safety.allowing(operation));
    }

    void mayUse(String kind) {
        workspace.unlocking().release(safety -> safety.using(kind));
    }

    void runOn() {
        workspace.unlocking().mend(session -> CompletableFuture.completedFuture(true));
    }

    void edit(String operation) {
        workspace.selection().mendRequest(operation);
    }
}
