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
import org.apipilot.model.Catalog;
import org.apipilot.model.Edge;
import org.apipilot.model.EdgeKey;
import org.apipilot.model.Effect;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Input;
import org.apipilot.model.InputSlot;
import org.apipilot.model.Meaning;
import org.apipilot.model.Origin;
import org.apipilot.model.Proposal;
import org.apipilot.model.Route;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Link;
import org.apipilot.pool.Owned;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;

/** Chooses the pooled value for one input, and has it produced if the pool holds none that fits. */
final class Binder {
    private static final int PARENTS_TO_TRY = 4;
    private static final double GOOD_SCORE = 0.7;

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final Pool pool;
    private final Track track;
    private final Performer performer;
    private final Map<String, Sent> scratch = new HashMap<>();
    private final Set<String> exhausted = new HashSet<>();
    private final Map<String, Integer> emptyAnswers = new HashMap<>();

    Binder(Catalog catalog, EdgeGraph graph, Pool pool, Track track, Performer performer) {
        this.catalog = catalog;
        this.graph = graph;
        this.pool = pool;
        this.track = track;
        this.performer = performer;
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
            Endpoint target, InputSlot slot, Recipe recipe, Ask ask, Map<String, Anchor> pins, Set<String> hinted) {
        Quest quest = new Quest(target, slot, ask, pins, hinted, track);
        Input input = slot.input();
        Edge forced = ask.through().get(input);
        List<Edge> edges = forced != null ? List.of(forced) : ranked(target, input);
        Optional<Route.Variable> variable = target.route().variable(input);
        Anchor pinned = variable.map(named -> pins.get(named.kind())).orElse(null);
        if (pinned != null) {
            return pinned(quest, edges, pinned, forced == null);
        }
        Want want = Want.of(target, recipe, input, variable);
        List<Value> given = ask.given().get(input);
        if (given != null) {
            return quest.best(given, want == Want.ANY ? want : Want.MINE, true)
                    .or(() -> quest.best(given, Want.ANY, true));
        }
        for (Edge edge : want == Want.ANY ? List.<Edge>of() : edges) {
            Optional<Value> own = (want == Want.MINE ? Optional.<Value>empty() : made(quest, edge.key(), want))
                    .or(() -> pooled(quest, List.of(edge), Want.MINE));
            if (own.isPresent()) {
                return own;
            }
            // An edge known to fit this place is better with another's record than a poor guess with one's own.
            if (track.servesSlot(target, edge.key())
                    && edges.stream()
                            .dropWhile(better -> !better.equals(edge))
                            .skip(1)
                            .noneMatch(next -> next.score() >= GOOD_SCORE)) {
                break;
            }
        }
        return pooled(quest, edges, Want.ANY);
    }

    private List<Edge> ranked(Endpoint target, Input input) {
        List<Edge> edges = graph.usable(target.name(), input);
        if (edges.size() > 1) {
            Map<EdgeKey, Double> merit = new HashMap<>();
            edges.forEach(edge -> merit.put(
                    edge.key(),
                    4 * edge.score()
                            + (edge.status().proved() ? 3 : 0)
                            + (track.servesSlot(target, edge.key()) ? 2 : 0)
                            - 0.4 * track.failures(edge.key())));
            edges.sort(Comparator.comparingDouble(edge -> -merit.getOrDefault(edge.key(), 0.0)));
        }
        return edges;
    }

    /** The value that another input's context has already settled, by an edge that may carry it. */
    private Optional<Value> pinned(Quest quest, List<Edge> edges, Anchor anchor, boolean free) {
        Value ancestor = anchor.value();
        List<Value> offered =
                new ArrayList<>(quest.ask().given().getOrDefault(quest.slot().input(), List.of()));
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
                            && quest.within(value)) {
                        return Optional.of(value);
                    }
                }
            }
        }
        if (!free
                || ancestor == null
                || !ancestor.preferred()
                || ancestor.source().equals(quest.target().name())) {
            return Optional.empty();
        }
        EdgeKey key =
                new Link(quest.slot().input(), ancestor).edge(quest.target().name());
        if (graph.find(key).isEmpty() && performer.discovers()) {
            graph.propose(Edge.proposed(
                    key,
                    Edge.Type.IDENTIFIER,
                    Proposal.of(
                            Origin.RUNTIME,
                            0.6,
                            "Another input's value was found under the resource that this field names."),
                    true));
        }
        return graph.find(key).filter(EdgeGraph::usable).map(edge -> ancestor);
    }

    private Optional<Value> pooled(Quest quest, List<Edge> edges, Want want) {
        for (Edge edge : edges) {
            EdgeKey key = edge.key();
            Optional<Value> known = quest.best(pool.values(key.source(), key.requireField()), want, false);
            // A value that has failed this operation is a last resort: the source may have better ones by now.
            boolean good = known.filter(value -> track.standing(key.target(), value) >= 0)
                    .isPresent();
            Optional<Value> value = good ? known : supplied(quest, key, want).or(() -> known);
            if (value.isPresent()) {
                return value;
            }
        }
        return Optional.empty();
    }

    /** Runs the source: under several parents if one has nothing, and after a create if its list is empty. */
    private Optional<Value> supplied(Quest quest, EdgeKey key, Want want) {
        Endpoint source = catalog.get(key.source());
        String where = key.source()
                + key.field()
                + want
                + source.route().variables().stream()
                        .map(variable -> quest.pins().get(variable.kind()))
                        .map(pin -> pin == null ? "" : pin.text())
                        .toList()
                + quest.ask().avoid().size();
        int patience = source.route().variables().isEmpty() ? 1 : 2 * PARENTS_TO_TRY;
        if (exhausted.contains(where)
                || emptyAnswers.getOrDefault(key.source(), 0) >= patience
                || (source.effect() == Effect.CREATE
                        && performer.slow(source)
                        && !quest.ask().through().containsKey(key.input())
                        && pool.values(key.source(), key.requireField()).stream()
                                .anyMatch(value -> value.live() && !value.reserved()))) {
            return Optional.empty();
        }
        Set<String> barren = new HashSet<>();
        boolean filled = false;
        for (int parent = 0; parent < PARENTS_TO_TRY; parent++) {
            Sent sent = performer
                    .serve(
                            source,
                            quest.ask()
                                    .serving(quest.target().name(), quest.pins())
                                    .avoiding(barren))
                    .orElse(null);
            if (sent == null) {
                break;
            }
            Optional<Value> value = quest.best(sent.values(key.requireField()), want, false)
                    .filter(found -> track.standing(key.target(), found) >= 0);
            if (value.isEmpty()
                    && !filled
                    && source.operation().reads()
                    && (!sent.values(key.requireField()).isEmpty() || listsNothing(sent))
                    && sent.values(key.requireField()).stream()
                            .allMatch(found -> want != Want.ANY && !quest.mine(found))) {
                filled = true;
                Ask here =
                        quest.ask().serving(quest.target().name(), sent.trace().context());
                value = catalog.at(source.route().shape(), "POST")
                        .filter(creator -> creator.effect() == Effect.CREATE && !performer.slow(creator))
                        .flatMap(creator -> performer.serve(creator, here))
                        .flatMap(created -> performer.serve(source, here))
                        .flatMap(again -> quest.best(again.values(key.requireField()), want, false));
            }
            boolean empty = value.isEmpty() && key.requireField().name().contains("*") && listsNothing(sent);
            emptyAnswers.compute(key.source(), (name, count) -> empty ? Objects.requireNonNullElse(count, 0) + 1 : 0);
            if (value.isPresent()) {
                // Creating a parent anew for every failure of a child would never end.
                if (source.effect() != Effect.READ
                        && !quest.ask().through().containsKey(key.input())
                        && pool.values(key.source(), key.requireField()).stream()
                                .anyMatch(other -> track.standing(key.target(), other) < 0)) {
                    exhausted.add(where);
                }
                return value;
            }
            Optional<Value> open = source.route()
                    .deepest()
                    .filter(variable -> !quest.pins().containsKey(variable.kind()))
                    .flatMap(variable -> sent.draft().linked(variable.input()));
            if (open.isEmpty() || !source.operation().reads()) {
                break;
            }
            track.barren(source, sent.draft());
            barren.add(open.get().text());
        }
        exhausted.add(where);
        return Optional.empty();
    }

    private static boolean listsNothing(Sent sent) {
        return sent.values().stream().noneMatch(found -> found.field().name().contains("*"));
    }

    /** A resource created for the target, and named by the edge. */
    private Optional<Value> made(Quest quest, EdgeKey key, Want want) {
        Endpoint target = quest.target();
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
        boolean slow = performer.slow(creator);
        String shelf = creator.name() + (slow ? "" : " " + target.name());
        Sent kept = consumes
                ? (slow ? scratch.remove(shelf) : null)
                : want == Want.SCRATCH || slow ? scratch.get(shelf) : null;
        Optional<Value> reused = kept == null ? Optional.empty() : named(quest, key, kept);
        String fruitless = key.source() + key.field() + " made";
        if (reused.isPresent() || exhausted.contains(fruitless)) {
            return reused;
        }
        Sent created = performer
                .serve(creator, quest.ask().serving(target.name(), quest.pins()))
                .orElse(null);
        if (created == null) {
            return Optional.empty();
        }
        created.trace().created().ifPresent(Owned::reserve);
        Optional<Value> value = named(quest, key, created);
        if (value.isEmpty()) {
            exhausted.add(fruitless);
        } else if (!consumes) {
            scratch.put(shelf, created);
        }
        return value;
    }

    private Optional<Value> named(Quest quest, EdgeKey key, Sent creation) {
        if (creation.exchange().operation().equals(key.source())) {
            return quest.best(creation.values(key.requireField()), Want.ANY, true);
        }
        Optional<Owned> owned = creation.trace().created().filter(resource -> !resource.gone());
        Predicate<Value> itsOwn =
                value -> value.owner().equals(owned) || value.cause().equals(owned);
        return owned.flatMap(resource -> quest.best(
                        pool.values(key.source(), key.requireField()).stream()
                                .filter(itsOwn)
                                .toList(),
                        Want.ANY,
                        true)
                .or(() -> performer
                        .serve(
                                catalog.get(key.source()),
                                quest.ask()
                                        .serving(key.target(), creation.trace().context()))
                        .flatMap(listed -> quest.best(
                                listed.values(key.requireField()).stream()
                                        .filter(itsOwn)
                                        .toList(),
                                Want.ANY,
                                true))));
    }
}
