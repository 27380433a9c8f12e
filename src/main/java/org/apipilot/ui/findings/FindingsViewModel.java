package org.apipilot.ui.findings;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.engine.Command;
import org.apipilot.model.Check;
import org.apipilot.model.Finding;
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
    final ObjectProperty<List<Finding>> rows = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<String> selected = new SimpleObjectProperty<>();
    final ObjectProperty<Optional<Finding>> current = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty whyEmpty = new SimpleStringProperty("");
    final ReplayModel replay;

    FindingsViewModel(Workspace workspace) {
        super(workspace);
        replay = new ReplayModel(workspace);
        refreshOn(search, checks, selected);
    }

    @Override
    protected void update(Live live) {
        Search words = Search.of(search.get());
        List<Finding> all = live.snapshot().findings();
        rows.set(all.stream()
                .filter(finding -> Search.allows(checks.get(), finding.check()))
                .filter(finding -> words.finds(() -> String.join(
                        " ",
                        finding.id(),
                        finding.operation(),
                        finding.message(),
                        Texts.of(finding.check()),
                        Integer.toString(finding.status()))))
                .sorted(Comparator.comparing(
                                (Finding finding) -> finding.check().warning())
                        .thenComparing(Finding::check))
                .toList());
        keepSelected(rows.get(), Finding::id, selected);
        current.set(rows.get().stream()
                .filter(finding -> finding.id().equals(selected.get()))
                .findFirst());
        current.get().ifPresent(finding -> replay.show(finding.id(), finding.reproducer()));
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

    void toggleExpected() {
        current.get()
                .ifPresent(finding -> workspace.submit(new Command.MarkExpected(finding.id(), !finding.expected())));
    }

    /** The findings in the list, to see which have been fixed. */
    BatchReplayModel batch() {
        return new BatchReplayModel(workspace, List.of(), rows.get());
    }
}
