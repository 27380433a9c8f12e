package org.apipilot.ui.findings;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.engine.Command;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.session.RunState;
import org.apipilot.ui.replay.BatchReplayModel;
import org.apipilot.ui.replay.ReplayModel;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Search;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** The findings, grouped by check with the gravest first. */
final class FindingsViewModel extends ScreenModel {
    final StringProperty search = new SimpleStringProperty("");
    final ObjectProperty<Set<Check>> checks = new SimpleObjectProperty<>(Set.of());
    final ObjectProperty<List<FindingRow>> rows = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<String> selected = new SimpleObjectProperty<>();
    final ObjectProperty<Optional<FindingRow>> current = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty whyEmpty = new SimpleStringProperty("");
    final ReplayModel replay;

    private final FindingGroups groups = new FindingGroups();
    private List<Finding> listed = List.of();

    FindingsViewModel(Workspace workspace) {
        super(workspace);
        replay = new ReplayModel(workspace);
        refreshOn(search, checks, selected);
    }

    @Override
    protected void update(Live live) {
        Search words = Search.of(search.get());
        List<Finding> all = live.snapshot().findings();
        listed = all.stream()
                .filter(finding -> Search.allows(checks.get(), finding.check()))
                .filter(finding -> words.finds(() -> String.join(
                        " ",
                        finding.id(),
                        finding.operation(),
                        finding.message(),
                        Texts.of(finding.check()),
                        Integer.toString(finding.status()))))
                .toList();
        rows.set(groups.rows(listed, !search.get().isBlank(), selected.get()));
        List<FindingRow> shown = rows.get();
        if (shown.stream().noneMatch(row -> row.key().equals(selected.get()))) {
            shown.stream()
                    .filter(row -> !(row instanceof FindingRow.Group group && group.open()))
                    .findFirst()
                    .map(FindingRow::key)
                    .ifPresent(selected::set);
        }
        current.set(rows.get().stream()
                .filter(row -> row.key().equals(selected.get()))
                .findFirst());
        current.get().map(FindingRow::lead).ifPresent(finding -> replay.show(finding.id(), finding.reproducer()));
        whyEmpty.set(
                !all.isEmpty()
                        ? "No finding matches."
                        : live.state() == RunState.DONE
                                ? "No findings in "
                                        + Texts.count(live.snapshot().requests(), "request") + "."
                                : "No findings yet. Every response is checked as the run goes.");
    }

    Badge badge(Finding finding) {
        if (finding.expected()) {
            return new Badge("Expected", Badge.Tone.PLAIN);
        }
        return new Badge(
                Texts.of(finding.check()),
                workspace.now().results().settings().fails(finding) ? Badge.Tone.BAD : Badge.Tone.WARN);
    }

    static String facts(Finding finding) {
        return Texts.join(
                "Seen " + Texts.count(finding.count(), "time"),
                finding.reruns() == 0
                        ? ""
                        : "reproduced in " + finding.reproduced() + " of " + Texts.count(finding.reruns(), "rerun"),
                "id " + finding.id());
    }

    /** Opens or folds the selected row, if it heads a group. */
    void fold(Predicate<FindingRow.Group> open) {
        if (current.get().orElse(null) instanceof FindingRow.Group group) {
            groups.setOpen(group, open.test(group));
            refresh();
        }
    }

    /** Marks the selected finding, or all of the selected group. */
    void toggleExpected() {
        current.get().ifPresent(row -> {
            boolean mark = !row.lead().expected();
            List<Command.MarkExpected> marks = row.findings().stream()
                    .map(finding -> new Command.MarkExpected(finding.id(), mark))
                    .toList();
            workspace.after(workspace.session().submit(marks), done -> {});
        });
    }

    /** The findings in the list, to see which have been fixed. */
    BatchReplayModel batch() {
        return new BatchReplayModel(workspace, List.of(), FindingGroups.gravestFirst(listed));
    }
}
