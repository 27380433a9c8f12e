package org.apipilot.ui.evidence;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.common.Words;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.ClaimFilter;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.ClaimTree;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Transcript;
import org.apipilot.ui.state.Workspace;

/** Picks a claim or an edge, one of its verdicts, and one of that verdict's trials to set beside its control. */
final class EvidenceViewModel extends ScreenModel {
    private static final Comparator<Claim> TRIED_FIRST = Comparator.comparing(
                    (Claim claim) -> pairs(claim.verdict()) == 0)
            .thenComparing(ClaimTree.UNBLOCKING_FIRST);

    final ClaimFilter filter = new ClaimFilter();
    final ClaimTree tree;
    final ObjectProperty<List<ClaimRow>> rows = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Optional<ClaimRow>> current = new SimpleObjectProperty<>(Optional.empty());

    /** The edge whose trial gave the verdict in view. */
    final ObjectProperty<Optional<EdgeKey>> witness = new SimpleObjectProperty<>(Optional.empty());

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
        tree = new ClaimTree(selection().subject());
        selection().subject().subscribe((before, after) -> entry.set(null));
        verdict.subscribe((before, after) -> trial.set(0));
        refreshOn(filter.fixed(), selection().subject(), tree.opened(), entry, trial);
    }

    ObservableValue<Spread> exchanges() {
        return exchanges.value();
    }

    static int pairs(Verdict verdict) {
        return Math.max(verdict.trials().size(), verdict.controls().size());
    }

    @Override
    protected void update(Live live) {
        tree.openToSelection(live);
        Snapshot snapshot = live.snapshot();
        ClaimFilter.Fixed shown = filter.fixed().getValue();
        if (rowInputs.in(
                snapshot.claims(), snapshot.edges(), shown, tree.opened().getValue())) {
            rows.set(tree.rows(live, TRIED_FIRST, shown, UnaryOperator.identity()));
        }
        keepSelected(rows.get(), ClaimRow::subject, selection().subject());
        whyEmpty.set(
                snapshot.claims().isEmpty()
                        ? "No claims yet. They are inferred when the run starts."
                        : "No claim matches.");

        Optional<ClaimRow> row = rows.get().isEmpty()
                ? Optional.empty()
                : live.row(selection().subject().get());
        current.set(row);
        history.set(row.map(HistoryEntry::of).orElse(List.of()));
        Optional<Claim.Ruling> ruling = history.get().stream()
                .filter(past -> Objects.equals(past.position(), entry.get()))
                .findFirst()
                .flatMap(HistoryEntry::ruling)
                .or(() -> row.map(one -> new Claim.Ruling(one.example(), one.verdict())));
        witness.set(ruling.map(Claim.Ruling::edge));
        verdict.set(ruling.map(Claim.Ruling::verdict).orElse(Verdict.UNTRIED));
        whyNoExchanges.set(row.filter(one -> pairs(verdict.get()) == 0)
                .map(EvidenceViewModel::whyNoExchanges)
                .orElse(""));
        Verdict chosen = verdict.get();
        int index = trial.get();
        if (exchangeInputs.in(chosen, index)) {
            exchanges.compute(() -> compare(
                    chosen,
                    index,
                    row.filter(one -> one.claim().key().ordersOnly()).isPresent()));
        }
    }

    @Override
    protected void reveal(Selection.Link link) {
        if (link instanceof Selection.ToSubject to) {
            workspace.now().row(to.subject()).filter(row -> row.edge() != null).ifPresent(row -> tree.fold(row, true));
            if (rows.get().stream().noneMatch(row -> row.subject().equals(to.subject()))) {
                filter.clear();
            }
        }
    }

    void validateNow() {
        current.get()
                .ifPresent(row -> workspace.whenConnected(() -> {
                    entry.set(null);
                    workspace.submit(row.subject().tryNow());
                }));
    }

    /** Opens the editor on the request in view that carried the source's value. */
    void editTrial() {
        List<Long> trials = verdict.get().trials();
        if (!trials.isEmpty()) {
            selection().editExchange(trials.get(Math.min(trial.get(), trials.size() - 1)));
        }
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

    private static String whyNoExchanges(ClaimRow row) {
        if (row.tried()) {
            return "No request could be compared for this verdict.";
        }
        if (row.claim().status() != Status.CANDIDATE) {
            return "This edge has had no trial of its own. Its claim is "
                    + Words.label(row.claim().status()) + ", by the trial of another edge.";
        }
        return switch (row.decision()) {
            case REJECTED ->
                "You rejected this " + row.noun()
                        + ", so no request uses it. An audit tries it, to show whether you were right.";
            case UNDECIDED -> "Only a model proposed this " + row.noun() + ", so it waits for your decision in Review.";
            case ACCEPTED ->
                "Validation sends the target twice: with the source's value, and with a control that should not exist.";
        };
    }
}
