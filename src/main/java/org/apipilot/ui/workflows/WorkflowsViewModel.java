package org.apipilot.ui.workflows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.common.Words;
import org.apipilot.engine.Command;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Workflow;
import org.apipilot.traffic.Script;
import org.apipilot.ui.replay.ReplayModel;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Search;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** The planned workflows by target and rank, with how each has fared. */
final class WorkflowsViewModel extends ScreenModel {
    enum Fate {
        SUCCEEDED,
        FAILED,
        BLOCKED,
        NOT_RUN
    }

    record Row(Workflow workflow, Optional<Snapshot.RunTally> tally) {
        String id() {
            return workflow.id();
        }

        boolean own() {
            return !workflow.name().isEmpty();
        }

        String title() {
            return own() ? workflow.name() : workflow.target();
        }

        Fate fate() {
            return tally.map(runs -> Fate.valueOf(runs.shown().result().name())).orElse(Fate.NOT_RUN);
        }

        Badge badge() {
            return new Badge(
                    Texts.of(fate()),
                    switch (fate()) {
                        case SUCCEEDED -> Badge.Tone.GOOD;
                        case FAILED -> Badge.Tone.BAD;
                        case BLOCKED -> Badge.Tone.WARN;
                        case NOT_RUN -> Badge.Tone.PLAIN;
                    });
        }

        String summary() {
            return Texts.join(
                    own() ? "Your own" : "Rank " + workflow.rank(),
                    Texts.count(workflow.steps().size(), "step"),
                    tally.filter(runs -> runs.succeeded() + runs.failed() > 0)
                            .map(runs -> runs.succeeded() + " of "
                                    + Texts.count((long) runs.succeeded() + runs.failed(), "run") + " succeeded")
                            .orElse(""));
        }

        String remark() {
            String unresolved =
                    workflow.unresolved().stream().map(Input::toString).collect(Collectors.joining(", "));
            boolean longer = tally.filter(runs -> runs.shown().script().steps().size()
                            > workflow.steps().size())
                    .isPresent();
            return Texts.join(
                    tally.map(runs -> Texts.sentence(Words.clip(runs.shown().detail(), 300)))
                            .orElse(""),
                    unresolved.isEmpty() ? "" : "No proved edge feeds " + unresolved + ".",
                    longer ? "The steps below include those that made the data it used." : "");
        }
    }

    final StringProperty search = new SimpleStringProperty("");
    final ObjectProperty<Set<Fate>> fates = new SimpleObjectProperty<>(Set.of());
    final ObjectProperty<List<Row>> rows = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<String> selected = new SimpleObjectProperty<>();
    final ObjectProperty<Optional<Row>> current = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Selection.Trail> trail = new SimpleObjectProperty<>(Selection.Trail.NONE);
    final StringProperty whyEmpty = new SimpleStringProperty("");
    final ReplayModel replay;

    private final Changes changes = new Changes();

    WorkflowsViewModel(Workspace workspace) {
        super(workspace);
        replay = new ReplayModel(workspace);
        refreshOn(search, fates, selected, replay.operation());
    }

    Live now() {
        return workspace.now();
    }

    @Override
    protected void update(Live live) {
        Snapshot snapshot = live.snapshot();
        if (changes.in(snapshot.workflows(), snapshot.runs(), search.get(), fates.get())) {
            Search words = Search.of(search.get());
            List<Row> all = all(live);
            rows.set(all.stream()
                    .filter(row -> Search.allows(fates.get(), row.fate())
                            && words.finds(
                                    () -> row.title() + " " + row.workflow().target() + " " + row.id()))
                    .toList());
            whyEmpty.set(
                    all.isEmpty()
                            ? "No workflows yet. They are planned along the edges that validation proves."
                            : "No workflow matches.");
        }
        if (selected.get() == null) {
            // A workflow of one step shows nothing of how values flow.
            rows.get().stream()
                    .filter(row -> row.fate() == Fate.SUCCEEDED
                            && row.workflow().steps().size() > 1)
                    .findFirst()
                    .map(Row::id)
                    .ifPresent(selected::set);
        }
        keepSelected(rows.get(), Row::id, selected);
        Optional<Row> row = rows.get().stream()
                .filter(one -> one.id().equals(selected.get()))
                .findFirst();
        current.set(row);
        row.ifPresent(one -> replay.show(
                one.id(), one.tally().map(runs -> runs.shown().script()).orElse(new Script(List.of()))));
        trail.set(row.map(one -> new Selection.Trail(
                        one.workflow().steps(),
                        one.workflow().edges(),
                        replay.operation().getValue()))
                .orElse(Selection.Trail.NONE));
    }

    @Override
    protected void reveal(Selection.Link link) {
        if (link instanceof Selection.ToWorkflow to) {
            fates.set(Set.of());
            search.set("");
            replay.forget();
            selected.set(to.id());
            refresh();
        } else if (link instanceof Selection.ToOperation to) {
            fates.set(Set.of());
            search.set("");
            rows.get().stream()
                    .filter(row -> row.workflow().target().equals(to.operation()))
                    .findFirst()
                    .ifPresentOrElse(
                            row -> selected.set(row.id()),
                            () -> workspace.notices().inform("No workflow leads to " + to.operation() + " yet."));
        }
    }

    /** Opens its steps in the editor. A planned workflow is kept from there as a copy. */
    void edit() {
        current.get().ifPresent(row -> selection().showWorkflow(row.id(), Screen.EDITOR));
    }

    void remove() {
        current.get().ifPresent(row -> workspace.submit(new Command.DropWorkflow(row.id())));
    }

    void run() {
        current.get()
                .ifPresent(row -> workspace.whenConnected(() -> workspace.after(
                        workspace.session().submit(new Command.RunWorkflow(row.id())), done -> ran(row))));
    }

    /** The run in view is the latest that succeeded, so a failure has to be told. */
    private void ran(Row before) {
        replay.forget();
        refresh();
        ToIntFunction<Optional<Snapshot.RunTally>> successes =
                tally -> tally.map(Snapshot.RunTally::succeeded).orElse(0);
        boolean succeeded = successes.applyAsInt(
                        Optional.ofNullable(workspace.now().snapshot().runs().get(before.id())))
                > successes.applyAsInt(before.tally());
        workspace
                .notices()
                .inform(
                        succeeded
                                ? "The workflow succeeded."
                                : "The workflow did not succeed. What it sent is at the end of Traffic.");
    }

    /** The tester's own, then the present plan; an operation with no plan left keeps the workflows that ran for it. */
    private static List<Row> all(Live live) {
        Snapshot snapshot = live.snapshot();
        Map<String, List<Workflow>> ran = snapshot.runs().values().stream()
                .map(runs -> runs.shown().workflow())
                .filter(workflow -> workflow.name().isEmpty())
                .collect(Collectors.groupingBy(Workflow::target));
        List<Row> rows = new ArrayList<>();
        snapshot.runs().values().stream()
                .map(runs -> new Row(runs.shown().workflow(), Optional.of(runs)))
                .filter(Row::own)
                .forEach(rows::add);
        for (Operation operation : live.api().operations()) {
            List<Workflow> planned = snapshot.workflows().getOrDefault(operation.name(), List.of());
            for (Workflow workflow : planned.isEmpty() ? ran.getOrDefault(operation.name(), List.of()) : planned) {
                rows.add(new Row(workflow, Optional.ofNullable(snapshot.runs().get(workflow.id()))));
            }
        }
        return rows;
    }
}
