package org.apipilot.execute;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Link;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Role;
import org.apipilot.wording.Meaning;

/** Chooses the pooled value for one input, and has it produced if the pool holds none that fits. */
final class Binder {
    private static final int PARENTS_TO_TRY = 4;
    private static final double GOOD_SCORE = 0.7;

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final Pool pool;
    private final OperationHistory history;
    private final RequestRunner runner;
    private final boolean disposable;
    private final Map<String, Sent> scratch = new HashMap<>();
    private final Set<String> exhausted = new HashSet<>();
    private final Map<String, Integer> emptyAnswers = new HashMap<>();

    Binder(
            Catalog catalog,
            EdgeGraph graph,
            Pool pool,
            OperationHistory history,
            RequestRunner runner,
            boolean disposable) {
        this.disposable = disposable;
        this.catalog = catalog;
        this.graph = graph;
        this.pool = pool;
        this.history = history;
        this.runner = runner;
    }

    /** Lets sources that had nothing to give be asked again. */
    void refresh() {
        exhausted.clear();
        emptyAnswers.clear();
    }

    /** Stops using a spoilt scratch resource. */
    void discard(Value value) {
        scratch.values().removeIf(made -> made.trace().created().equals(value.owner()));
    }

    /** @param hinted values that stood beside those chosen so far */
    Optional<Value> choose(
            Endpoint target,
            InputSlot slot,
            Template template,
            RequestOptions options,
            Map<String, Anchor> pins,
            Set<String> hinted) {
        ValueSelector selector = new ValueSelector(target, slot, options, pins, hinted, history);
        Input input = slot.input();
        Edge forced = options.through().get(input);
        List<Edge> edges = forced != null ? List.of(forced) : ranked(target, input);
        Optional<Route.Variable> variable = target.route().variable(input);
        Anchor pinned = variable.map(named -> pins.get(named.kind())).orElse(null);
        if (pinned != null) {
            return pinned(selector, edges, pinned, forced == null);
        }
        RecordChoice choice = RecordChoice.of(target, template, input, variable, disposable);
        List<Value> given = options.given().get(input);
        if (given != null) {
            return selector.best(given, choice == RecordChoice.ANY ? choice : RecordChoice.MINE, true)
                    .or(() -> selector.best(given, RecordChoice.ANY, true));
        }
        for (Edge edge : choice == RecordChoice.ANY ? List.<Edge>of() : edges) {
            Optional<Value> own = (choice == RecordChoice.MINE
                            ? Optional.<Value>empty()
                            : made(selector, edge.key(), choice))
                    .or(() -> pooled(selector, List.of(edge), RecordChoice.MINE))
                    .filter(value -> disposable || !target.effect().writes() || !onlyMentionsOurs(value));
            if (own.isPresent()) {
                return own;
            }
            // An edge known to fit this place is better with another's record than a poor guess with one's own.
            if (history.servesSlot(target, edge.key())
                    && edges.stream()
                            .dropWhile(better -> !better.equals(edge))
                            .skip(1)
                            .noneMatch(next -> next.score() >= GOOD_SCORE)) {
                break;
            }
        }
        return pooled(selector, edges, RecordChoice.ANY);
    }

    /** The guard takes such a record for another client's, if clients can create its kind. */
    private boolean onlyMentionsOurs(Value value) {
        return value.owner().isEmpty()
                && value.cause().isPresent()
                && value.trace().context().values().stream().noneMatch(anchor -> anchor.owned() != null)
                && catalog.kinds()
                        .namedBy(catalog.get(value.source()), value.field(), "")
                        .filter(kind -> kind.has(Role.CREATE))
                        .isPresent();
    }

    private List<Edge> ranked(Endpoint target, Input input) {
        List<Edge> edges = graph.usable(target.name(), input);
        if (edges.size() > 1) {
            Map<EdgeKey, Double> merit = new HashMap<>();
            edges.forEach(edge -> merit.put(
                    edge.key(),
                    4 * edge.score()
                            + (graph.trusts(edge) ? 3 : 0)
                            + (history.servesSlot(target, edge.key()) ? 2 : 0)
                            - 0.4 * history.failures(edge.key())));
            edges.sort(Comparator.comparingDouble(edge -> -merit.getOrDefault(edge.key(), 0.0)));
        }
        return edges;
    }

    /** The value that another input's context has already settled, by an edge that may carry it. */
    private Optional<Value> pinned(ValueSelector selector, List<Edge> edges, Anchor anchor, boolean free) {
        Value ancestor = anchor.value();
        List<Value> offered = new ArrayList<>(
                selector.options().given().getOrDefault(selector.slot().input(), List.of()));
        if (ancestor != null) {
            offered.add(ancestor);
        }
        anchor.names().forEach(offered::add);
        for (Edge edge : edges) {
            EdgeKey key = edge.key();
            for (List<Value> values : List.of(offered, pool.values(key.source(), key.requireField()))) {
                for (Value value : values) {
                    boolean same = value.answersTo(anchor.text())
                            || (anchor.owned() != null
                                    && Objects.equals(value.owner().orElse(null), anchor.owned())
                                    && Meaning.distinctive(anchor.text()));
                    if (same
                            && value.field().equals(key.field())
                            && value.source().equals(key.source())
                            && value.live()
                            && selector.within(value)) {
                        return Optional.of(value);
                    }
                }
            }
        }
        if (!free
                || ancestor == null
                || !ancestor.preferred()
                || ancestor.source().equals(selector.target().name())) {
            return Optional.empty();
        }
        EdgeKey key = new Link(selector.slot().input(), ancestor)
                .edge(selector.target().name());
        if (graph.find(key).isEmpty() && runner.discovers()) {
            graph.propose(Edge.proposed(
                    key,
                    Edge.Type.IDENTIFIER,
                    Proposal.of(
                            Origin.RUNTIME,
                            0.6,
                            "Another input's value was found under the resource that this field names."),
                    true));
        }
        return graph.find(key).filter(graph::allows).map(edge -> ancestor);
    }

    private Optional<Value> pooled(ValueSelector selector, List<Edge> edges, RecordChoice choice) {
        for (Edge edge : edges) {
            EdgeKey key = edge.key();
            Optional<Value> known = selector.best(pool.values(key.source(), key.requireField()), choice, false);
            // A value that has failed this operation is a last resort: the source may have better ones by now.
            boolean good = known.filter(value -> history.standing(key.target(), value) >= 0)
                    .isPresent();
            Optional<Value> value =
                    good ? known : supplied(selector, key, choice).or(() -> known);
            if (value.isPresent()) {
                return value;
            }
        }
        return Optional.empty();
    }

    /** Runs the source: under several parents if one has nothing, and after a create if its list is empty. */
    private Optional<Value> supplied(ValueSelector selector, EdgeKey key, RecordChoice choice) {
        Endpoint source = catalog.get(key.source());
        String where = key.source()
                + key.field()
                + choice
                + source.route().variables().stream()
                        .map(variable -> selector.pins().get(variable.kind()))
                        .map(pin -> pin == null ? "" : pin.text())
                        .toList()
                + selector.options().avoid().size();
        int patience = source.route().variables().isEmpty() ? 1 : 2 * PARENTS_TO_TRY;
        if (exhausted.contains(where)
                || emptyAnswers.getOrDefault(key.source(), 0) >= patience
                || (source.effect() == Effect.CREATE
                        && runner.slow(source)
                        && !selector.options().through().containsKey(key.input())
                        && pool.values(key.source(), key.requireField()).stream()
                                .anyMatch(value -> value.live() && !value.reserved()))) {
            return Optional.empty();
        }
        Set<String> barren = new HashSet<>();
        boolean filled = false;
        for (int parent = 0; parent < PARENTS_TO_TRY; parent++) {
            Sent sent = runner.serve(
                            source,
                            selector.options()
                                    .serving(selector.target().name(), selector.pins())
                                    .avoiding(barren))
                    .orElse(null);
            if (sent == null) {
                break;
            }
            Optional<Value> value = selector.best(sent.values(key.requireField()), choice, false)
                    .filter(found -> history.standing(key.target(), found) >= 0);
            if (value.isEmpty()
                    && !filled
                    && source.operation().reads()
                    && (!sent.values(key.requireField()).isEmpty() || listsNothing(sent))
                    && sent.values(key.requireField()).stream()
                            .allMatch(found -> choice != RecordChoice.ANY && !selector.mine(found))) {
                filled = true;
                RequestOptions here = selector.options()
                        .serving(selector.target().name(), sent.trace().context());
                value = catalog.at(source.route().shape(), "POST")
                        .filter(creator -> creator.effect() == Effect.CREATE && !runner.slow(creator))
                        .flatMap(creator -> runner.serve(creator, here))
                        .flatMap(created -> runner.serve(source, here))
                        .flatMap(again -> selector.best(again.values(key.requireField()), choice, false));
            }
            boolean empty = value.isEmpty() && key.requireField().name().contains("*") && listsNothing(sent);
            emptyAnswers.compute(key.source(), (name, count) -> empty ? Objects.requireNonNullElse(count, 0) + 1 : 0);
            if (value.isPresent()) {
                // Creating a parent anew for every failure of a child would never end.
                if (source.effect() != Effect.READ
                        && !selector.options().through().containsKey(key.input())
                        && pool.values(key.source(), key.requireField()).stream()
                                .anyMatch(other -> history.standing(key.target(), other) < 0)) {
                    exhausted.add(where);
                }
                return value;
            }
            Optional<Value> open = source.route()
                    .deepest()
                    .filter(variable -> !selector.pins().containsKey(variable.kind()))
                    .flatMap(variable -> sent.draft().linked(variable.input()));
            if (open.isEmpty() || !source.operation().reads()) {
                break;
            }
            history.barren(source, sent.draft());
            barren.add(open.get().text());
        }
        exhausted.add(where);
        return Optional.empty();
    }

    private static boolean listsNothing(Sent sent) {
        return sent.values().stream().noneMatch(found -> found.field().name().contains("*"));
    }

    /** A resource created for the target, and named by the edge. */
    private Optional<Value> made(ValueSelector selector, EdgeKey key, RecordChoice choice) {
        Endpoint target = selector.target();
        Endpoint source = catalog.get(key.source());
        Endpoint creator =
                source.effect() == Effect.CREATE || key.requireField().name().startsWith("path:")
                        ? source
                        : catalog.at(source.route().shape(), "POST")
                                .filter(post -> post.effect() == Effect.CREATE)
                                .orElse(null);
        if (creator == null) {
            return Optional.empty();
        }
        boolean consumes = target.effect() == Effect.DELETE && target.route().endsInVariable();
        boolean slow = runner.slow(creator);
        String shelf = creator.name() + (slow ? "" : " " + target.name());
        Sent kept = consumes
                ? (slow ? scratch.remove(shelf) : null)
                : choice == RecordChoice.SCRATCH || slow ? scratch.get(shelf) : null;
        Optional<Value> reused = kept == null ? Optional.empty() : named(selector, key, kept);
        String fruitless = key.source() + key.field() + " made";
        if (reused.isPresent() || exhausted.contains(fruitless)) {
            return reused;
        }
        Sent created = runner.serve(creator, selector.options().serving(target.name(), selector.pins()))
                .orElse(null);
        if (created == null) {
            return Optional.empty();
        }
        created.trace().created().ifPresent(OwnRecord::reserve);
        Optional<Value> value = named(selector, key, created);
        if (value.isEmpty()) {
            exhausted.add(fruitless);
        } else if (!consumes) {
            scratch.put(shelf, created);
        }
        return value;
    }

    private Optional<Value> named(ValueSelector selector, EdgeKey key, Sent creation) {
        if (creation.exchange().operation().equals(key.source())) {
            return selector.best(creation.values(key.requireField()), RecordChoice.ANY, true);
        }
        Optional<OwnRecord> owned = creation.trace().created().filter(resource -> !resource.gone());
        Predicate<Value> itsOwn =
                value -> value.owner().equals(owned) || value.cause().equals(owned);
        return owned.flatMap(resource -> selector.best(
                        pool.values(key.source(), key.requireField()).stream()
                                .filter(itsOwn)
                                .toList(),
                        RecordChoice.ANY,
                        true)
                .or(() -> runner.serve(
                                catalog.get(key.source()),
                                selector.options()
                                        .serving(key.target(), creation.trace().context()))
                        .flatMap(listed -> selector.best(
                                listed.values(key.requireField()).stream()
                                        .filter(itsOwn)
                                        .toList(),
                                RecordChoice.ANY,
                                true))));
    }
}
