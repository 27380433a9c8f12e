package org.apipilot.ui.evidence;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.engine.Command;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Verdict;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.EdgeFilter;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Transcript;
import org.apipilot.ui.state.Workspace;

/** Picks an edge, one of its verdicts, and one of that verdict's trials to set beside its control. */
final class EvidenceViewModel extends ScreenModel {
    final EdgeFilter filter = new EdgeFilter();
    final ObjectProperty<List<Edge>> rows = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Optional<Edge>> current = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<List<HistoryEntry>> history = new SimpleObjectProperty<>(List.of());

    /** The history entry whose verdict is shown; null for the latest verdict. */
    final ObjectProperty<Integer> entry = new SimpleObjectProperty<>();

    final ObjectProperty<Verdict> verdict = new SimpleObjectProperty<>(Verdict.UNTRIED);
    final ObjectProperty<Integer> trial = new SimpleObjectProperty<>(0);
    final StringProperty whyEmpty = new SimpleStringProperty("");
    final StringProperty whyNoExchanges = new SimpleStringProperty("");

    private final Derived<Spread> exchanges;
    private final Changes rowInputs = new Changes();
    private final Changes exchangeInputs = new Changes();

    EvidenceViewModel(Workspace workspace) {
        super(workspace);
        exchanges = new Derived<>(workspace.background(), Spread.EMPTY);
        selection().edge().subscribe((before, after) -> entry.set(null));
        verdict.subscribe((before, after) -> trial.set(0));
        refreshOn(filter.predicate(), selection().edge(), entry, trial);
    }

    ObservableValue<Spread> exchanges() {
        return exchanges.value();
    }

    static int pairs(Verdict verdict) {
        return Math.max(verdict.trials().size(), verdict.controls().size());
    }

    @Override
    protected void update(Live live) {
        Predicate<Edge> shown = filter.predicate().getValue();
        if (rowInputs.in(live.snapshot().edges(), shown)) {
            // On a large API most edges are never tried, and would hide those that have evidence.
            rows.set(live.snapshot().edges().stream()
                    .filter(shown)
                    .sorted(Comparator.comparing(edge -> edge.verdicts().isEmpty()))
                    .toList());
        }
        if (selection().edge().get() == null) {
            rows.get().stream()
                    .filter(edge -> pairs(edge.verdict()) > 0)
                    .findFirst()
                    .map(Edge::key)
                    .ifPresent(selection().edge()::set);
        }
        keepSelected(rows.get(), Edge::key, selection().edge());
        whyEmpty.set(
                live.snapshot().edges().isEmpty()
                        ? "No edges yet. They are inferred when the run starts."
                        : "No edge matches.");
        Optional<Edge> edge = rows.get().isEmpty()
                ? Optional.empty()
                : live.edge(selection().edge().get());
        current.set(edge);
        history.set(edge.map(HistoryEntry::of).orElse(List.of()));
        verdict.set(history.get().stream()
                .filter(past -> Objects.equals(past.position(), entry.get()))
                .findFirst()
                .flatMap(HistoryEntry::verdict)
                .or(() -> edge.map(Edge::verdict))
                .orElse(Verdict.UNTRIED));
        whyNoExchanges.set(edge.filter(one -> pairs(verdict.get()) == 0)
                .map(EvidenceViewModel::whyNoExchanges)
                .orElse(""));
        Verdict chosen = verdict.get();
        int index = trial.get();
        if (exchangeInputs.in(chosen, index)) {
            exchanges.compute(() -> compare(
                    chosen, index, edge.filter(one -> one.key().ordersOnly()).isPresent()));
        }
    }

    @Override
    protected void reveal(Selection.Link link) {
        if (link instanceof Selection.ToEdge to
                && rows.get().stream().noneMatch(edge -> edge.key().equals(to.edge()))) {
            filter.clear();
        }
    }

    void validateNow() {
        current.get()
                .ifPresent(edge -> workspace.whenConnected(() -> {
                    entry.set(null);
                    workspace.submit(new Command.Validate(edge.key()));
                }));
    }

    private Spread compare(Verdict chosen, int index, boolean ordersOnly) {
        if (pairs(chosen) == 0) {
            return Spread.EMPTY;
        }
        String withValue = ordersOnly ? "After the source" : "With the source's value";
        String withControl = ordersOnly ? "Without the source" : "With the control";
        Optional<Transcript> left = transcript(withValue, chosen.trials(), index);
        Optional<Transcript> right = transcript(withControl, chosen.controls(), index);
        return left.isPresent() && right.isPresent()
                ? Spread.comparing(left.get(), right.get())
                : new Spread(
                        left.orElse(Transcript.note(withValue, "No such request was sent.")),
                        right.orElse(Transcript.note(withControl, "This verdict rests on no control request.")));
    }

    /** One control may serve several trials. */
    private Optional<Transcript> transcript(String title, List<Long> ids, int index) {
        return ids.isEmpty()
                ? Optional.empty()
                : workspace
                        .session()
                        .exchange(ids.get(Math.min(index, ids.size() - 1)))
                        .map(exchange -> Transcript.whole(title, exchange));
    }

    private static String whyNoExchanges(Edge edge) {
        if (!edge.verdicts().isEmpty()) {
            return "No request could be compared for this verdict.";
        }
        return switch (edge.decision()) {
            case REJECTED ->
                "You rejected this edge, so no request uses it. An audit tries it, to show whether you were right.";
            case UNDECIDED -> "Only a model proposed this edge, so it waits for your decision in Review.";
            case ACCEPTED ->
                "Validation sends the target twice: with the source's value, and with a control that should not exist.";
        };
    }
}
