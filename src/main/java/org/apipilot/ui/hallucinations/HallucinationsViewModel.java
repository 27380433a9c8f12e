package org.apipilot.ui.hallucinations;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.engine.Command;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.report.Results;
import org.apipilot.session.Session;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Search;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.jspecify.annotations.Nullable;

/** Models' claims by outcome, the tester against execution, the figures by origin, and a comparison with another session. */
final class HallucinationsViewModel extends ScreenModel {
    final StringProperty search = new SimpleStringProperty("");
    final ObjectProperty<Set<Outcome>> outcomes = new SimpleObjectProperty<>(Set.of());
    final ObjectProperty<List<ProposalRow>> rows = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<String> selected = new SimpleObjectProperty<>();
    final ObjectProperty<Optional<ProposalRow>> current = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<List<Badge>> totals = new SimpleObjectProperty<>(List.of());
    final StringProperty whyEmpty = new SimpleStringProperty("");
    final ObjectProperty<List<ModelCall>> questions = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<String> selectedQuestion = new SimpleObjectProperty<>();

    private final Derived<List<ProposalRow>> allRows;
    private final Derived<Tallies> tallies;
    private final Derived<Spread> conversation;
    private final Derived<Spread> question;
    private final Derived<Comparison> comparison;
    private final Changes sessionInputs = new Changes();
    private final Changes rowInputs = new Changes();
    private final Changes callInputs = new Changes();
    private final Changes questionInputs = new Changes();
    private final Changes comparisonInputs = new Changes();
    private Optional<Map.Entry<String, Snapshot>> other = Optional.empty();

    HallucinationsViewModel(Workspace workspace) {
        super(workspace);
        allRows = new Derived<>(workspace.background(), List.of());
        tallies = new Derived<>(workspace.background(), Tallies.NONE);
        conversation = new Derived<>(workspace.background(), Spread.EMPTY);
        question = new Derived<>(workspace.background(), Spread.EMPTY);
        comparison = new Derived<>(workspace.background(), Comparison.NONE);
        refreshOn(search, outcomes, selected, selectedQuestion, allRows.value());
    }

    /** The prompt and the raw reply behind the selected proposal. */
    ObservableValue<Spread> conversation() {
        return conversation.value();
    }

    /** The same for the selected question. */
    ObservableValue<Spread> question() {
        return question.value();
    }

    ObservableValue<Tallies> tallies() {
        return tallies.value();
    }

    ObservableValue<Comparison> comparison() {
        return comparison.value();
    }

    @Override
    protected void update(Live live) {
        Snapshot snapshot = live.snapshot();
        if (sessionInputs.in(snapshot.claims(), snapshot.edges(), snapshot.phantoms(), snapshot.modelCalls())) {
            allRows.compute(() -> ProposalRow.of(live.api(), snapshot));
            tallies.compute(() -> Tallies.of(live));
        }
        updateRows(live);
        updateQuestions(live);
        if (other.isPresent() && comparisonInputs.in(other, snapshot.claims())) {
            Map.Entry<String, Snapshot> there = other.get();
            comparison.compute(() -> Comparison.of(snapshot, there.getKey(), there.getValue()));
        }
    }

    void audit() {
        workspace.whenConnected(() -> workspace.after(
                workspace.session().submit(new Command.Audit()),
                done -> workspace.notices().inform("The audit has tried what you rejected.")));
    }

    void compareWith(Path file) {
        if (file.toAbsolutePath()
                .normalize()
                .equals(workspace.session().file().toAbsolutePath().normalize())) {
            workspace.notices().error("That is the open session. Choose another to compare it with.");
            return;
        }
        Api api = workspace.now().api();
        workspace.background().run(() -> readAlike(file, api), snapshot -> {
            other = Optional.of(Map.entry(file.getFileName().toString(), snapshot));
            refresh();
        });
    }

    private static Snapshot readAlike(Path file, Api api) {
        Results there = Session.read(file);
        Set<String> names = api.operations().stream().map(Operation::name).collect(Collectors.toSet());
        if (there.api().operations().stream().map(Operation::name).noneMatch(names::contains)) {
            throw new UserError(file.getFileName() + " is a session on another API: the two share no operation.");
        }
        return there.snapshot();
    }

    private void updateRows(Live live) {
        List<ProposalRow> all = allRows.get();
        if (rowInputs.in(all, search.get(), outcomes.get())) {
            Search words = Search.of(search.get());
            rows.set(all.stream()
                    .filter(row -> Search.allows(outcomes.get(), row.outcome()))
                    .filter(row -> words.finds(() -> String.join(" ", row.words(), row.mistakeWords(), row.proposer())))
                    .toList());
            totals.set(all.stream()
                    .collect(Collectors.groupingBy(ProposalRow::outcome, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .map(count -> new Badge(
                            Texts.number(count.getValue()) + " " + Words.label(count.getKey()),
                            count.getKey().badge().tone()))
                    .toList());
        }
        whyEmpty.set(
                !all.isEmpty()
                        ? "No proposal matches."
                        : live.phase().compareTo(Phase.INFER) <= 0
                                ? "No model has proposed a claim yet. They are asked during Infer."
                                : "No model proposed a claim in this session. An Ollama model can be chosen in the session's settings.");
        keepSelected(rows.get(), ProposalRow::key, selected);
        current.set(rows.get().stream()
                .filter(row -> row.key().equals(selected.get()))
                .findFirst());
        ModelCall call = call(live, current.get().map(ProposalRow::modelCall).orElse(""));
        if (callInputs.in(call)) {
            conversation.compute(() -> Conversation.of(call));
        }
    }

    private void updateQuestions(Live live) {
        questions.set(live.snapshot().modelCalls());
        keepSelected(questions.get(), ModelCall::id, selectedQuestion);
        ModelCall call = call(live, selectedQuestion.get());
        if (questionInputs.in(call)) {
            question.compute(() -> Conversation.of(call));
        }
    }

    private static @Nullable ModelCall call(Live live, @Nullable String id) {
        return live.snapshot().modelCalls().stream()
                .filter(call -> call.id().equals(id))
                .findFirst()
                .orElse(null);
    }
}
