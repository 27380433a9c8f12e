package org.apipilot.ui.findings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.engine.Command;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.finding.KnownFinding;
import org.apipilot.report.Results;
import org.apipilot.session.RunState;
import org.apipilot.settings.CheckRule;
import org.apipilot.settings.Policy;
import org.apipilot.settings.Settings;
import org.apipilot.triage.Cause;
import org.apipilot.triage.Severity;
import org.apipilot.triage.Triage;
import org.apipilot.ui.replay.BatchReplayModel;
import org.apipilot.ui.replay.ReplayModel;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Search;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** The causes, worst first, each of which opens to its findings. */
final class FindingsViewModel extends ScreenModel {
    final StringProperty search = new SimpleStringProperty("");
    final ObjectProperty<Set<Check>> checks = new SimpleObjectProperty<>(Set.of());
    final ObjectProperty<List<FindingRow>> rows = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<String> selected = new SimpleObjectProperty<>();
    final ObjectProperty<Optional<FindingRow>> current = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty whyEmpty = new SimpleStringProperty("");

    /** The baseline's entries that a finished run did not find again. */
    final ObjectProperty<List<KnownFinding>> gone = new SimpleObjectProperty<>(List.of());

    final ReplayModel replay;

    private final Map<String, Boolean> opened = new HashMap<>();
    private final Changes goneInputs = new Changes();
    private List<Cause> listed = List.of();

    FindingsViewModel(Workspace workspace) {
        super(workspace);
        replay = new ReplayModel(workspace);
        refreshOn(search, checks, selected);
    }

    @Override
    protected void update(Live live) {
        Results results = live.results();
        List<Cause> causes = live.causes();
        if (goneInputs.in(causes, live.state())) {
            gone.set(live.state() == RunState.DONE ? results.triage().gone() : List.of());
        }
        listed = causes.stream().flatMap(cause -> matching(cause).stream()).toList();
        rows.set(rows(results.triage()));
        if (rows.get().stream().noneMatch(row -> row.key().equals(selected.get()))) {
            listed.stream().findFirst().map(Cause::id).ifPresent(selected::set);
        }
        current.set(rows.get().stream()
                .filter(row -> row.key().equals(selected.get()))
                .findFirst());
        current.get().map(FindingRow::lead).ifPresent(finding -> replay.show(finding.id(), finding.reproducer()));
        whyEmpty.set(
                !causes.isEmpty()
                        ? "No finding matches."
                        : live.state() == RunState.DONE
                                ? "No findings in "
                                        + Texts.count(live.snapshot().requests(), "request") + "."
                                : "No findings yet. Every response is checked as the run goes.");
    }

    /** The cause with only those findings that the search and the filter let through. */
    private Optional<Cause> matching(Cause cause) {
        Search words = Search.of(search.get());
        List<Finding> found = cause.findings().stream()
                .filter(finding -> Search.allows(checks.get(), finding.check()))
                .filter(finding -> words.finds(() -> String.join(
                        " ",
                        cause.id(),
                        cause.title(),
                        finding.id(),
                        finding.operation(),
                        finding.message(),
                        Texts.of(finding.check()),
                        Integer.toString(finding.status()))))
                .toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Cause(cause.id(), cause.check(), cause.side(), cause.severity(), cause.title(), found));
    }

    private List<FindingRow> rows(Triage triage) {
        List<FindingRow> all = new ArrayList<>();
        Cause.bySection(listed).forEach((section, members) -> {
            all.add(new FindingRow.Heading(section, members));
            for (Cause cause : members) {
                boolean open = cause.findings().size() > 1
                        && opened.getOrDefault(cause.id(), !search.get().isBlank());
                all.add(new FindingRow.OfCause(cause, open));
                if (open) {
                    cause.findings()
                            .forEach(finding -> all.add(new FindingRow.Single(finding, triage.severity(finding))));
                }
            }
        });
        return all;
    }

    Badge badge(Finding finding) {
        return badge(finding.check(), workspace.now().results().severity(finding));
    }

    static Badge badge(Check check, Severity severity) {
        return switch (severity) {
            case ERROR -> new Badge(Texts.of(check), Badge.Tone.BAD);
            case WARNING -> new Badge(Texts.of(check), Badge.Tone.WARN);
            case KNOWN, EXPECTED -> new Badge(Texts.of(severity), Badge.Tone.PLAIN);
        };
    }

    static String facts(Finding finding) {
        return Texts.join(
                "Seen " + Texts.count(finding.count(), "time"),
                finding.reruns() == 0
                        ? ""
                        : "reproduced in " + finding.reproduced() + " of " + Texts.count(finding.reruns(), "rerun"),
                "id " + finding.id());
    }

    /** Opens or folds the selected row, if it is a cause. */
    void fold(Predicate<FindingRow.OfCause> open) {
        if (current.get().orElse(null) instanceof FindingRow.OfCause cause) {
            opened.put(cause.key(), open.test(cause));
            refresh();
        }
    }

    /** Marks all findings of the selected row. */
    void toggleExpected() {
        current.get().ifPresent(row -> {
            boolean mark = !row.lead().expected();
            List<Command.MarkExpected> marks = row.findings().stream()
                    .map(finding -> new Command.MarkExpected(finding.id(), mark))
                    .toList();
            workspace.after(workspace.session().submit(marks), done -> {});
        });
    }

    /** Switches the selected row's checks off for its operations. */
    void skipCheck() {
        change("Switched off", (policy, rules) -> policy.with(plus(policy.skip(), rules), policy.warn()));
    }

    /** Makes them warnings there. */
    void warnOnly() {
        change("Only a warning now", (policy, rules) -> policy.with(policy.skip(), plus(policy.warn(), rules)));
    }

    private void change(String done, BiFunction<Policy, List<CheckRule>, Policy> change) {
        current.get().ifPresent(row -> {
            List<CheckRule> rules = row.findings().stream()
                    .map(finding -> new CheckRule(finding.check(), finding.operation()))
                    .distinct()
                    .toList();
            Settings settings = workspace.session().settings();
            workspace.after(
                    workspace.session().change(settings.with(change.apply(settings.policy(), rules))),
                    changed -> workspace
                            .notices()
                            .inform(done + " for " + Texts.count(rules.size(), "operation")
                                    + ". The session's settings list it under Findings."));
        });
    }

    private static List<CheckRule> plus(List<CheckRule> rules, List<CheckRule> more) {
        return Stream.concat(rules.stream(), more.stream()).distinct().toList();
    }

    /** The findings in the list, to see which have been fixed. */
    BatchReplayModel batch() {
        return new BatchReplayModel(
                workspace,
                List.of(),
                listed.stream().flatMap(cause -> cause.findings().stream()).toList());
    }
}
