package org.apipilot.ui.shell;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.apipilot.report.Decisions;
import org.apipilot.report.Format;
import org.apipilot.report.Results;
import org.apipilot.session.Session;
import org.apipilot.session.TakeOver;
import org.apipilot.ui.replay.BatchReplayModel;
import org.apipilot.ui.start.StartViewModel;
import org.apipilot.ui.state.Workspace;

/** What the menus do with a whole session. */
record SessionActions(Workspace workspace) {
    void export(Format format, Path file) {
        workspace
                .background()
                .run(
                        () -> workspace.session().export(format, file),
                        note -> workspace
                                .notices()
                                .inform("Exported " + file.getFileName() + (note.isEmpty() ? "" : ". " + note)));
    }

    /** From another session, or from a file of exported decisions. */
    void takeOver(Path file, Consumer<TakeOver> done) {
        workspace
                .background()
                .run(
                        () -> StartViewModel.isSession(file) ? Decisions.of(Session.read(file)) : Decisions.read(file),
                        decisions -> workspace.after(workspace.session().takeOver(decisions), done));
    }

    BatchReplayModel replayAll() {
        Results results = workspace.now().results();
        return new BatchReplayModel(workspace, results.successfulRuns(), results.findingsByWeight());
    }
}
