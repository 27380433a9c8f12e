package org.apipilot.ui.graph;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.api.Operation;
import org.apipilot.event.Snapshot;
import org.apipilot.ui.state.Background;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.ClaimFilter;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Search;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Subject;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** What the graph shows and what stands out on it. */
final class GraphViewModel extends ScreenModel {
    /** The vertex or link that the user clicked, with its claims or edges. */
    record Picked(String title, List<ClaimRow> rows, Optional<Vertex> vertex) {}

    private enum Pick {
        NOTHING,
        VERTEX,
        LINK
    }

    final ClaimFilter filter = new ClaimFilter();
    final StringProperty search = new SimpleStringProperty("");
    final ObjectProperty<List<Scope>> scopes = new SimpleObjectProperty<>();
    final ObjectProperty<Emphasis> emphasis = new SimpleObjectProperty<>(Emphasis.NONE);
    final ObjectProperty<Optional<Picked>> picked = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty summary = new SimpleStringProperty("");

    private final Derived<Diagram> diagram;
    private final Changes changes = new Changes();
    private final List<String> operations;
    private Layouts layouts = new Layouts();
    private Pick pick = Pick.NOTHING;
    private String pickedVertex = "";

    /** The ends of the line that was clicked; empty when another screen pointed at a claim or an edge. */
    private List<String> pickedLink = List.of();

    private int nextMatch;

    /** The search that led to the present focus, whose neighbours it must not fade. */
    private String followedSearch = "";

    GraphViewModel(Workspace workspace) {
        super(workspace);
        operations =
                workspace.now().api().operations().stream().map(Operation::name).toList();
        showKinds();
        diagram = new Derived<>(workspace.background(), Diagram.EMPTY);
        refreshOn(filter.fixed(), scopes);
        Stream.<ObservableValue<?>>of(
                        diagram.value(),
                        search,
                        selection().subject(),
                        selection().trail())
                .forEach(input -> input.addListener((changed, before, after) -> emphasise()));
    }

    ObservableValue<Diagram> diagram() {
        return diagram.value();
    }

    Background background() {
        return workspace.background();
    }

    @Override
    protected void update(Live live) {
        Scope scope = scope();
        Snapshot snapshot = live.snapshot();
        ClaimFilter.Fixed shown = filter.fixed().getValue();
        Layouts known = layouts;
        if (changes.in(scope, snapshot.claims(), snapshot.edges(), snapshot.coverageCurve(), shown, known)) {
            diagram.compute(() -> known.diagram(scope, live, shown));
        }
        emphasise();
    }

    @Override
    protected void reveal(Selection.Link link) {
        filter.clear();
        search.set("");
        boolean grouped = Grouping.of(operations, Scope.MOST_SINGLES).size() < operations.size();
        showOperations();
        if (link instanceof Selection.ToSubject to) {
            if (!(to.subject() instanceof Subject.OfEdge edge)) {
                showKinds();
            } else if (grouped) {
                enter(new Scope.Focus(edge.key().target()));
            }
            pickedLink = List.of();
            pick = Pick.LINK;
        } else if (link instanceof Selection.ToOperation to) {
            enter(new Scope.Focus(to.operation()));
        } else if (link instanceof Selection.ToTrail to && grouped) {
            enter(new Scope.Part(
                    "Workflow", to.trail().operations().stream().distinct().toList()));
        }
        emphasise();
    }

    void showKinds() {
        pick = Pick.NOTHING;
        scopes.set(List.of(new Scope.OfKinds("")));
    }

    void showOperations() {
        pick = Pick.NOTHING;
        scopes.set(List.of(new Scope.Part("All operations", operations)));
    }

    /** Lays the graph out afresh, by what has been proved since. */
    void arrange() {
        layouts = new Layouts();
        refresh();
    }

    void pick(Vertex vertex) {
        pick = Pick.VERTEX;
        pickedVertex = vertex.id();
        if (!vertex.grouped()) {
            selection().operation().set(vertex.operations().get(0));
        }
        emphasise();
    }

    void pick(Link link) {
        pick = Pick.LINK;
        pickedLink = List.of(link.from(), link.to());
        selection().subject().set(link.rows().get(0).subject());
        emphasise();
    }

    void pickNothing() {
        pick = Pick.NOTHING;
        selection().trail().set(Selection.Trail.NONE);
        emphasise();
    }

    /** Opens a group, or focuses on a kind's or an operation's neighbours. A kind in focus opens to its operations. */
    void open(Vertex vertex) {
        if (vertex.role() != Vertex.Role.KIND) {
            enter(
                    vertex.grouped()
                            ? new Scope.Group(vertex.path(), vertex.operations())
                            : new Scope.Focus(vertex.operations().get(0)));
        } else if (inFocus(vertex)) {
            enter(new Scope.Group("Operations", vertex.operations()));
        } else {
            pick = Pick.NOTHING;
            scopes.set(List.of(scopes.get().get(0), new Scope.OfKinds(vertex.id())));
        }
    }

    boolean inFocus(Vertex kind) {
        return scope().equals(new Scope.OfKinds(kind.id()));
    }

    void backTo(int depth) {
        pick = Pick.NOTHING;
        scopes.set(List.copyOf(scopes.get().subList(0, depth + 1)));
    }

    /** Picks the next operation that the search finds, or focuses on it if it has no box of its own here. */
    void goToNextMatch() {
        List<String> matches = matches();
        if (matches.isEmpty()) {
            return;
        }
        String operation = matches.get(nextMatch++ % matches.size());
        selection().operation().set(operation);
        diagram.get().vertices().stream()
                .filter(vertex -> vertex.role() == Vertex.Role.KIND
                        ? vertex.operations().contains(operation)
                        : vertex.operations().equals(List.of(operation)) && !(scope() instanceof Scope.Focus))
                .findFirst()
                .ifPresentOrElse(this::pick, () -> {
                    followedSearch = search.get();
                    pick = Pick.NOTHING;
                    scopes.set(List.of(scopes.get().get(0), new Scope.Focus(operation)));
                    emphasise();
                });
    }

    private Scope scope() {
        return scopes.get().get(scopes.get().size() - 1);
    }

    /** A focus replaces the focus before it, so that wandering does not lengthen the breadcrumbs. */
    private void enter(Scope next) {
        pick = Pick.NOTHING;
        Stream<Scope> kept =
                scopes.get().stream().filter(scope -> !scope.equals(next) && !(scope instanceof Scope.Focus));
        scopes.set(Stream.concat(kept, Stream.of(next)).toList());
    }

    private List<String> matches() {
        Search words = Search.of(search.get());
        return search.get().isBlank()
                ? List.of()
                : operations.stream().filter(name -> words.finds(() -> name)).toList();
    }

    private void emphasise() {
        Diagram now = diagram.get();
        Subject subject = selection().subject().get();
        Predicate<Link> selected = link -> link.carries(one -> one.equals(subject));
        List<Link> links = now.links().stream()
                .filter(link -> pick == Pick.LINK
                        && (pickedLink.isEmpty()
                                ? selected.test(link)
                                : pickedLink.equals(List.of(link.from(), link.to()))))
                .toList();
        // A claim within one kind has no line, and is found in that kind's box.
        Optional<Vertex> vertex = now.vertices().stream()
                .filter(box -> pick == Pick.VERTEX
                        ? box.id().equals(pickedVertex)
                        : pick == Pick.LINK
                                && links.isEmpty()
                                && now.ofKinds()
                                && now.rowsAt(box).stream()
                                        .anyMatch(row -> row.subject().equals(subject)))
                .findFirst();
        Set<String> matches = Set.copyOf(matches());
        if (!links.isEmpty()) {
            emphasis.set(Emphasis.on(links));
        } else if (vertex.isPresent()) {
            Emphasis around = Emphasis.around(vertex.get().id(), now);
            emphasis.set(new Emphasis(
                    around.lit(),
                    around.ringed(),
                    around.litLinks(),
                    around.litLinks().and(selected),
                    true));
        } else if (!search.get().isBlank()
                && !(scope() instanceof Scope.Focus && search.get().equals(followedSearch))) {
            Set<String> found = Emphasis.holding(matches::contains, now);
            emphasis.set(new Emphasis(found, found, none -> false, none -> false, true));
        } else if (!selection().trail().get().equals(Selection.Trail.NONE)) {
            emphasis.set(Emphasis.along(selection().trail().get(), now));
        } else {
            String operation = scope() instanceof Scope.Focus focus
                    ? focus.operation()
                    : selection().operation().get();
            emphasis.set(new Emphasis(
                    Set.of(), Emphasis.holding(name -> name.equals(operation), now), none -> false, selected, false));
        }
        String noun = now.ofKinds() ? "claim" : "edge";
        picked.set(links.stream()
                .findFirst()
                .map(one -> new Picked(
                        now.ofKinds()
                                ? one.from() + " → " + one.to()
                                : Texts.count(one.rows().size(), noun) + " on this link",
                        one.rows(),
                        Optional.empty()))
                .or(() -> vertex.map(one -> new Picked(one.describe(), now.rowsAt(one), vertex))));
        summary.set(
                search.get().isBlank()
                        ? Texts.join(
                                now.vertices().stream().anyMatch(Vertex::grouped) ? "Double-click opens" : "",
                                Texts.count(
                                                now.links().stream()
                                                        .flatMap(one -> one.rows().stream())
                                                        .map(ClaimRow::subject)
                                                        .distinct()
                                                        .count(),
                                                noun)
                                        + " in " + Texts.count(now.routes().size(), "link"))
                        : Texts.count(matches.size(), "operation") + " found. Enter goes to the next.");
    }
}
