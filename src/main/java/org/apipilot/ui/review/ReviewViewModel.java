package org.apipilot.ui.review;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.engine.Command;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.session.Session;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.ClaimFilter;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.ClaimTree;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Subject;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.jspecify.annotations.Nullable;

/** The queue of claims, and the decisions on them and on their edges, with their undo. */
final class ReviewViewModel extends ScreenModel {
    private record Choice(Subject subject, Decision decision, String note) {}

    final ClaimFilter filter = new ClaimFilter();
    final ClaimTree tree;
    final ObjectProperty<List<ClaimRow>> rows = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Optional<ClaimRow>> current = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty count = new SimpleStringProperty("");
    final StringProperty whyEmpty = new SimpleStringProperty("");
    final StringProperty gate = new SimpleStringProperty("");
    final BooleanProperty canUndo = new SimpleBooleanProperty();

    private final ObjectProperty<Subject> selected;
    private final Derived<List<EdgeSide>> sides;
    private final Deque<List<Choice>> undo = new ArrayDeque<>();

    /** Decisions on their way to the file. They show at once, so that quick typing acts on what is seen. */
    private final Map<Subject, Choice> pending = new HashMap<>();

    private final Changes rowInputs = new Changes();
    private final Changes sideInputs = new Changes();
    private boolean queueOffered;
    private Object pendingVersion = new Object();

    ReviewViewModel(Workspace workspace) {
        super(workspace);
        selected = selection().subject();
        tree = new ClaimTree(selected);
        sides = new Derived<>(workspace.background(), List.of(EdgeSide.NONE, EdgeSide.NONE));
        refreshOn(filter.fixed(), selected, tree.opened());
    }

    /** The source, then the target. */
    ObservableValue<List<EdgeSide>> sides() {
        return sides.value();
    }

    @Override
    protected void update(Live live) {
        if (!queueOffered && live.phase() == Phase.REVIEW && live.waiting() > 0) {
            queueOffered = true;
            // A model's late claims must not take the list from a tester who is at work on it.
            if (undo.isEmpty()
                    && filter.text().get().isBlank()
                    && tree.opened().getValue().isEmpty()) {
                filter.decisions().set(Set.of(Decision.UNDECIDED));
            }
        }
        if (queueOffered && live.phase() != Phase.REVIEW) {
            queueOffered = false;
            filter.decisions().set(Set.of());
        }
        tree.openToSelection(live);
        Snapshot snapshot = live.snapshot();
        ClaimFilter.Fixed shown = filter.fixed().getValue();
        if (rowInputs.in(
                snapshot.claims(), snapshot.edges(), shown, tree.opened().getValue(), pendingVersion)) {
            rows.set(tree.rows(live, ClaimTree.UNBLOCKING_FIRST, shown, this::asDecided));
        }
        keepSelected(rows.get(), ClaimRow::subject, selected);
        current.set(listed(selected.get()));
        current.get()
                .map(ClaimRow::example)
                .filter(sideInputs::in)
                .ifPresent(key -> sides.compute(() -> List.of(
                        EdgeSide.source(live.api().operation(key.source()), key.field()),
                        EdgeSide.target(live.api().operation(key.target()), key.input()))));
        count.set(Texts.shown(
                rows.get().stream().filter(row -> row.edge() == null).count(),
                snapshot.claims().size(),
                "claim"));
        whyEmpty.set(whyEmpty(live));
        gate.set(gate(live));
    }

    @Override
    protected void reveal(Selection.Link link) {
        if (link instanceof Selection.ToSubject to) {
            bringUp(to.subject());
        }
    }

    /** Decides, and moves on to the row after the last of them. */
    void decide(List<ClaimRow> chosen, Decision decision) {
        if (!chosen.isEmpty()) {
            moveAfter(chosen);
            record(chosen.stream()
                    .map(row -> new Choice(row.subject(), decision, row.note()))
                    .toList());
        }
    }

    /** Decides every claim in the list. Their edges follow, but for those with a decision of their own. */
    void decideShown(Decision decision) {
        ClaimFilter.Fixed shown = filter.fixed().getValue();
        decide(
                rows.get().stream()
                        .filter(row ->
                                row.edge() == null ? shown.allows(row) : row.testersDecision() != Decision.UNDECIDED)
                        .toList(),
                decision);
    }

    void skip(int steps) {
        List<Subject> subjects = rows.get().stream().map(ClaimRow::subject).toList();
        if (!subjects.isEmpty()) {
            selected.set(subjects.get(Math.floorMod(subjects.indexOf(selected.get()) + steps, subjects.size())));
        }
    }

    void note(Subject subject, String text) {
        stored(subject)
                .filter(row -> !row.note().equals(text.strip()))
                .ifPresent(row -> record(List.of(new Choice(subject, row.testersDecision(), text.strip()))));
    }

    void undo() {
        List<Choice> earlier = undo.poll();
        canUndo.set(!undo.isEmpty());
        if (earlier != null) {
            apply(earlier);
            bringUp(earlier.get(0).subject());
        }
    }

    void validateNow() {
        current.get()
                .map(ClaimRow::subject)
                .ifPresent(subject -> workspace.whenConnected(() -> workspace.after(
                        workspace.session().submit(subject.tryNow()),
                        done -> stored(subject)
                                .map(ClaimRow::verdict)
                                .ifPresent(verdict -> workspace
                                        .notices()
                                        .inform(Texts.of(verdict.status()) + ": " + verdict.reason())))));
    }

    void continueRun() {
        workspace.run(Session::runAll);
        selection().screen().set(Screen.OVERVIEW);
        // The queue ends on an undecided claim, which would open Evidence on nothing.
        selected.set(null);
    }

    /** Correcting a claim starts from the edge that stands for it, and rejects the whole claim. */
    EdgeFormModel edgeForm(Optional<ClaimRow> corrected) {
        return new EdgeFormModel(workspace, corrected, key -> bringUp(new Subject.OfEdge(key)));
    }

    private void bringUp(Subject subject) {
        stored(subject).filter(row -> row.edge() != null).ifPresent(row -> tree.fold(row, true));
        if (listed(subject).isEmpty()) {
            filter.clear();
        }
        selected.set(subject);
    }

    private void record(List<Choice> choices) {
        undo.push(choices.stream()
                .flatMap(choice -> stored(choice.subject()).stream())
                .map(row -> new Choice(row.subject(), row.testersDecision(), row.note()))
                .toList());
        canUndo.set(true);
        apply(choices);
    }

    private void apply(List<Choice> choices) {
        choices.forEach(choice -> pending.put(choice.subject(), choice));
        pendingChanged();
        Runnable settle = () -> {
            choices.forEach(choice -> pending.remove(choice.subject(), choice));
            pendingChanged();
        };
        List<Command> commands = choices.stream()
                .map(choice -> choice.subject().decide(choice.decision(), choice.note()))
                .toList();
        workspace.after(workspace.session().submit(commands), done -> settle.run(), message -> {
            settle.run();
            workspace.notices().error(message);
        });
    }

    private void pendingChanged() {
        pendingVersion = new Object();
        refresh();
    }

    private Optional<ClaimRow> listed(@Nullable Subject subject) {
        return rows.get().stream().filter(row -> row.subject().equals(subject)).findFirst();
    }

    private Optional<ClaimRow> stored(Subject subject) {
        return workspace.now().row(subject).map(this::asDecided);
    }

    private ClaimRow asDecided(ClaimRow row) {
        Choice choice = pending.isEmpty() ? null : pending.get(row.subject());
        return choice == null ? row : row.with(new Edge.Review(choice.decision(), choice.note(), Instant.EPOCH));
    }

    /** Deciding a claim decides its edges, so those are passed over. */
    private void moveAfter(List<ClaimRow> decided) {
        Set<Subject> passed = decided.stream().map(ClaimRow::subject).collect(Collectors.toSet());
        Subject last = decided.get(decided.size() - 1).subject();
        rows.get().stream()
                .dropWhile(row -> !row.subject().equals(last))
                .filter(row -> !passed.contains(row.subject())
                        && !passed.contains(new Subject.OfClaim(row.claim().id())))
                .findFirst()
                .map(ClaimRow::subject)
                .ifPresent(selected::set);
    }

    private String whyEmpty(Live live) {
        if (live.snapshot().claims().isEmpty()) {
            return live.phase().compareTo(Phase.INFER) <= 0
                    ? "No claims yet. Run all infers them from the document and then waits here for you."
                    : "The document suggests no claims. You can add an edge by hand.";
        }
        return filter.decisions().get().equals(Set.of(Decision.UNDECIDED)) && live.waiting() == 0
                ? "Nothing is waiting for you."
                : "No claim matches the search and filters.";
    }

    private static String gate(Live live) {
        if (live.phase() != Phase.REVIEW || !live.resting()) {
            return "";
        }
        return live.waiting() == 0
                ? "The run is waiting for you. Reject any claim that should not be tried, then continue."
                : Texts.count(live.waiting(), "claim") + " proposed only by a model will not be used unless you accept "
                        + (live.waiting() == 1 ? "it." : "them.") + " The others start accepted.";
    }
}
