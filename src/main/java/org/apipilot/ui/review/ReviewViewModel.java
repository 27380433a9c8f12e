package org.apipilot.ui.review;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.engine.Command;
import org.apipilot.engine.Command.Decide;
import org.apipilot.event.Phase;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.session.Session;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.EdgeFilter;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** The queue of edges, and the decisions on them with their undo. */
final class ReviewViewModel extends ScreenModel {
    final EdgeFilter filter = new EdgeFilter();
    final ObjectProperty<List<Edge>> rows = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Optional<Edge>> current = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty count = new SimpleStringProperty("");
    final StringProperty whyEmpty = new SimpleStringProperty("");
    final StringProperty gate = new SimpleStringProperty("");
    final BooleanProperty canUndo = new SimpleBooleanProperty();

    /** The table's sort order, which decides what "next" means; null for none. */
    final ObjectProperty<Comparator<Edge>> order = new SimpleObjectProperty<>();

    private final Derived<List<EdgeSide>> sides;
    private final Deque<List<Decide>> undo = new ArrayDeque<>();

    /** Decisions on their way to the file. They show at once, so that quick typing acts on what is seen. */
    private final Map<EdgeKey, Decide> pending = new HashMap<>();

    private final Changes rowInputs = new Changes();
    private final Changes sideInputs = new Changes();
    private boolean queueOffered;
    private Object pendingVersion = new Object();

    ReviewViewModel(Workspace workspace) {
        super(workspace);
        sides = new Derived<>(workspace.background(), List.of(EdgeSide.NONE, EdgeSide.NONE));
        refreshOn(filter.predicate(), selection().edge());
    }

    /** The source, then the target. */
    ObservableValue<List<EdgeSide>> sides() {
        return sides.value();
    }

    @Override
    protected void update(Live live) {
        if (!queueOffered && live.phase() == Phase.REVIEW && live.waiting() > 0) {
            queueOffered = true;
            filter.decisions().set(Set.of(Decision.UNDECIDED));
        }
        if (queueOffered && live.phase() != Phase.REVIEW) {
            queueOffered = false;
            filter.decisions().set(Set.of());
        }
        List<Edge> edges = live.snapshot().edges();
        Predicate<Edge> shown = filter.predicate().getValue();
        if (rowInputs.in(edges, shown, pendingVersion)) {
            rows.set(edges.stream().map(this::asDecided).filter(shown).toList());
        }
        keepSelected(rows.get(), Edge::key, selection().edge());
        EdgeKey key = selection().edge().get();
        current.set(rows.get().isEmpty() ? Optional.empty() : live.edge(key).map(this::asDecided));
        if (current.get().isPresent() && sideInputs.in(key)) {
            sides.compute(() -> List.of(
                    EdgeSide.source(live.api().operation(key.source()), key.field()),
                    EdgeSide.target(live.api().operation(key.target()), key.input())));
        }
        count.set(Texts.shown(rows.get().size(), edges.size(), "edge"));
        whyEmpty.set(whyEmpty(live));
        gate.set(gate(live));
    }

    @Override
    protected void reveal(Selection.Link link) {
        if (link instanceof Selection.ToEdge to) {
            bringUp(to.edge());
        }
    }

    /** Decides, and moves on to the edge after the last of them. */
    void decide(List<Edge> edges, Decision decision) {
        if (!edges.isEmpty()) {
            moveAfter(
                    edges.get(edges.size() - 1).key(),
                    edges.stream().map(Edge::key).collect(Collectors.toSet()));
            record(edges.stream()
                    .map(edge -> new Decide(edge.key(), decision, edge.note()))
                    .toList());
        }
    }

    void skip(int steps) {
        List<Edge> ordered = ordered();
        if (!ordered.isEmpty()) {
            int here = ordered.stream()
                    .map(Edge::key)
                    .toList()
                    .indexOf(selection().edge().get());
            selection()
                    .edge()
                    .set(ordered.get(Math.floorMod(here + steps, ordered.size()))
                            .key());
        }
    }

    void note(EdgeKey key, String text) {
        workspace
                .now()
                .edge(key)
                .map(this::asDecided)
                .filter(edge -> !edge.note().equals(text.strip()))
                .ifPresent(edge -> record(List.of(new Decide(key, edge.testersDecision(), text.strip()))));
    }

    void undo() {
        List<Decide> earlier = undo.poll();
        canUndo.set(!undo.isEmpty());
        if (earlier != null) {
            apply(earlier);
            bringUp(earlier.get(0).edge());
        }
    }

    void validateNow() {
        current.get()
                .map(Edge::key)
                .ifPresent(key -> workspace.whenConnected(() -> workspace.after(
                        workspace.session().submit(new Command.Validate(key)),
                        done -> workspace
                                .now()
                                .edge(key)
                                .ifPresent(edge -> workspace
                                        .notices()
                                        .inform(Texts.of(edge.status()) + ": "
                                                + edge.verdict().reason())))));
    }

    void continueRun() {
        workspace.run(Session::runAll);
        selection().screen().set(Screen.OVERVIEW);
        // The queue ends on an undecided edge, which would open Evidence on nothing.
        selection().edge().set(null);
    }

    EdgeFormModel edgeForm(Optional<Edge> corrected) {
        return new EdgeFormModel(workspace, corrected, this::bringUp);
    }

    private void bringUp(EdgeKey key) {
        if (rows.get().stream().noneMatch(edge -> edge.key().equals(key))) {
            filter.clear();
        }
        selection().edge().set(key);
    }

    private void record(List<Decide> decisions) {
        undo.push(decisions.stream()
                .flatMap(decision -> workspace.now().edge(decision.edge()).map(this::asDecided).stream())
                .map(edge -> new Decide(edge.key(), edge.testersDecision(), edge.note()))
                .toList());
        canUndo.set(true);
        apply(decisions);
    }

    private void apply(List<Decide> decisions) {
        decisions.forEach(decision -> pending.put(decision.edge(), decision));
        pendingChanged();
        Runnable settle = () -> {
            decisions.forEach(decision -> pending.remove(decision.edge(), decision));
            pendingChanged();
        };
        workspace.after(workspace.session().submit(decisions), done -> settle.run(), message -> {
            settle.run();
            workspace.notices().error(message);
        });
    }

    private void pendingChanged() {
        pendingVersion = new Object();
        refresh();
    }

    private Edge asDecided(Edge edge) {
        Decide decision = pending.isEmpty() ? null : pending.get(edge.key());
        return decision == null
                ? edge
                : edge.with(new Edge.Review(decision.decision(), decision.note(), Instant.EPOCH));
    }

    private List<Edge> ordered() {
        return order.get() == null
                ? rows.get()
                : rows.get().stream().sorted(order.get()).toList();
    }

    private void moveAfter(EdgeKey last, Set<EdgeKey> passed) {
        List<EdgeKey> keys = ordered().stream().map(Edge::key).toList();
        keys.subList(keys.indexOf(last) + 1, keys.size()).stream()
                .filter(key -> !passed.contains(key))
                .findFirst()
                .ifPresent(selection().edge()::set);
    }

    private String whyEmpty(Live live) {
        if (live.snapshot().edges().isEmpty()) {
            return live.phase().compareTo(Phase.INFER) <= 0
                    ? "No edges yet. Run all infers them from the document and then waits here for you."
                    : "The document suggests no edges. You can add one by hand.";
        }
        return filter.decisions().get().equals(Set.of(Decision.UNDECIDED)) && live.waiting() == 0
                ? "Nothing is waiting for you."
                : "No edge matches the search and filters.";
    }

    private static String gate(Live live) {
        if (live.phase() != Phase.REVIEW || !live.resting()) {
            return "";
        }
        return live.waiting() == 0
                ? "The run is waiting for you. Reject any edge that should not be tried, then continue."
                : Texts.count(live.waiting(), "edge") + " proposed only by a model will not be used unless you accept "
                        + (live.waiting() == 1 ? "it." : "them.") + " The others start accepted.";
    }
}
