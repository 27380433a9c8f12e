package org.apipilot.ui.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.finding.Finding;
import org.apipilot.finding.ReplayResult;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** Replays workflows and findings one after another, to see what still works and what has been fixed. */
public final class BatchReplayModel {
    record Row(String id, String kind, String operation, Optional<ReplayResult> result) {}

    final ObjectProperty<List<Row>> rows = new SimpleObjectProperty<>();
    final StringProperty summary = new SimpleStringProperty("");
    final BooleanProperty running = new SimpleBooleanProperty();

    private final Workspace workspace;

    public BatchReplayModel(Workspace workspace, List<WorkflowRun> workflows, List<Finding> findings) {
        this.workspace = workspace;
        rows.set(Stream.concat(
                        findings.stream()
                                .map(finding -> new Row(
                                        finding.id(),
                                        Texts.of(finding.check()),
                                        finding.operation(),
                                        Optional.empty())),
                        workflows.stream()
                                .map(WorkflowRun::workflow)
                                .map(one -> new Row(one.id(), "Workflow", one.target(), Optional.empty())))
                .toList());
    }

    void start(Runnable started) {
        workspace.whenConnected(() -> {
            running.set(true);
            started.run();
            replayFrom(0);
        });
    }

    /** The replay under way still ends, and tidies up. */
    void stop() {
        running.set(false);
    }

    private void replayFrom(int index) {
        Map<ReplayResult.Outcome, Long> counts = rows.get().stream()
                .flatMap(row -> row.result().stream())
                .collect(Collectors.groupingBy(ReplayResult::outcome, TreeMap::new, Collectors.counting()));
        summary.set(Texts.join(
                "Replayed " + index + " of " + rows.get().size(),
                counts.entrySet().stream()
                        .map(count -> count.getValue() + " "
                                + Texts.of(count.getKey()).toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(", "))));
        if (index == rows.get().size() || !running.get()) {
            running.set(false);
            return;
        }
        Row row = rows.get().get(index);
        Consumer<ReplayResult> next = result -> {
            List<Row> updated = new ArrayList<>(rows.get());
            updated.set(index, new Row(row.id(), row.kind(), row.operation(), Optional.of(result)));
            rows.set(updated);
            replayFrom(index + 1);
        };
        workspace.after(
                workspace.session().replay(row.id()),
                next,
                message -> next.accept(
                        new ReplayResult(row.id(), ReplayResult.Outcome.COULD_NOT_RUN, message, List.of())));
    }
}
