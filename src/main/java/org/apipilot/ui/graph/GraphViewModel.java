package org.apipilot.ui.graph;

import java.util.Comparator;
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
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.ui.state.Background;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.EdgeFilter;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Search;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** What the graph shows and what stands out on it. */
final class GraphViewModel extends ScreenModel {
    /** The vertex or link that the user clicked, with its edges. */
    record Picked(String title, List<Edge> edges, Optional<Vertex> vertex) {}

    private enum Pick {
        NOTHING,
        VERTEX,
        LINK
    }

    final EdgeFilter filter = new EdgeFilter();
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
    private int nextMatch;

    /** The search that led to the present focus, whose neighbours it must not fade. */
    private String followedSearch = "";

    GraphViewModel(Workspace workspace) {
        super(workspace);
        operations =
                workspace.now().api().operations().stream().map(Operation::name).toList();
        scopes.set(List.of(new Scope.Part("All operations", operations)));
        diagram = new Derived<>(workspace.background(), Diagram.EMPTY);
        refreshOn(filter.predicate(), scopes);
        Stream.<ObservableValue<?>>of(
                        diagram.value(), search, selection().edge(), selection().trail())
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
        Predicate<Edge> shown = filter.predicate().getValue();
        Layouts known = layouts;
        if (changes.in(scope, snapshot.edges(), snapshot.coverageCurve(), shown, known)) {
            diagram.compute(() -> Diagram.of(
                    known.of(scope, snapshot),
                    snapshot.edges().stream().filter(shown).toList(),
                    snapshot));
        }
        emphasise();
    }

    @Override
    protected void reveal(Selection.Link link) {
        filter.clear();
        search.set("");
        backTo(0);
        boolean grouped = scope().vertices(List.of()).size() < operations.size();
        if (link instanceof Selection.ToEdge to) {
            if (grouped) {
                enter(new Scope.Focus(to.edge().target()));
            }
            pick = Pick.LINK;
        } else if (link instanceof Selection.ToOperation to) {
            enter(new Scope.Focus(to.operation()));
        } else if (link instanceof Selection.ToTrail to && grouped) {
            enter(new Scope.Part(
                    "Workflow", to.trail().operations().stream().distinct().toList()));
        }
        emphasise();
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
        selection().edge().set(link.edges().get(0).key());
        emphasise();
    }

    void pickNothing() {
        pick = Pick.NOTHING;
        selection().trail().set(Selection.Trail.NONE);
        emphasise();
    }

    /** Opens a group, or focuses on an operation's neighbours. */
    void open(Vertex vertex) {
        enter(
                vertex.grouped()
                        ? new Scope.Group(vertex.path(), vertex.operations())
                        : new Scope.Focus(vertex.operations().get(0)));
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
                .filter(vertex -> vertex.operations().equals(List.of(operation)) && !(scope() instanceof Scope.Focus))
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
        EdgeKey edge = selection().edge().get();
        Predicate<Link> selected = link -> link.carries(key -> key.equals(edge));
        Optional<Link> link = now.links().stream()
                .filter(candidate -> pick == Pick.LINK && selected.test(candidate))
                .findFirst();
        Optional<Vertex> vertex = now.vertices().stream()
                .filter(candidate -> pick == Pick.VERTEX && candidate.id().equals(pickedVertex))
                .findFirst();
        Set<String> matches = Set.copyOf(matches());
        if (link.isPresent()) {
            emphasis.set(Emphasis.on(link.get()));
        } else if (vertex.isPresent()) {
            Emphasis around = Emphasis.around(pickedVertex, now);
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
        picked.set(link.map(one -> new Picked(
                        Texts.count(one.edges().size(), "edge") + " on this link", one.edges(), Optional.empty()))
                .or(() -> vertex.map(one -> new Picked(one.describe(), edgesAt(one, now), vertex))));
        summary.set(
                search.get().isBlank()
                        ? Texts.join(
                                now.vertices().stream().anyMatch(Vertex::grouped) ? "Double-click opens a group" : "",
                                Texts.count(
                                                now.links().stream()
                                                        .mapToInt(one ->
                                                                one.edges().size())
                                                        .sum(),
                                                "edge") + " in "
                                        + Texts.count(now.routes().size(), "link"))
                        : Texts.count(matches.size(), "operation") + " found. Enter goes to the next.");
    }

    private static List<Edge> edgesAt(Vertex vertex, Diagram diagram) {
        return diagram.links().stream()
                .filter(link -> link.touches(vertex.id()))
                .sorted(Comparator.comparing((Link link) -> link.from().equals(vertex.id()))
                        .thenComparing(Link::from)
                        .thenComparing(Link::to))
                .flatMap(link -> link.edges().stream())
                .toList();
    }
}
