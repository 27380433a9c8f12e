package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.event.Event;
import org.apipilot.event.Lesson;
import org.apipilot.event.Obstacle;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.Forms;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Preparation;
import org.apipilot.execute.Ready;
import org.apipilot.execute.RecordSorts;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.generate.Values;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.infer.Orderings;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Link;
import org.apipilot.pool.Pool;
import org.apipilot.refine.Candidate;
import org.apipilot.refine.ErrorResponse;
import org.apipilot.refine.Persistence;
import org.apipilot.refine.Repairs;
import org.apipilot.refine.Search;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.jspecify.annotations.Nullable;

/** Gets each operation to answer 2xx once, breadth first. */
final class Exploration implements Persistence.Context {
    private static final int TRIES_PER_VISIT = 5;
    /** Short turns first, so that every operation has its best guesses even when the budget is tight. */
    private static final List<Integer> TURNS_FOR_OTHER_VALUES = List.of(1, 3, 6, 10, 10);

    private static final int FAVOUR_FOR_A_NEIGHBOURS_RECORD = 5;
    private static final int REWARD_FOR_FINDING_THE_RECORD = 4;

    private static final List<Effect> ORDER =
            List.of(Effect.CREATE, Effect.READ, Effect.QUERY, Effect.UPDATE, Effect.ACTION, Effect.DELETE);

    private static final class Pursuit {
        Search search;
        int allowance;
        int restarts;
        int reachedWhenTried = -1;
        boolean invented;

        @Nullable
        Obstacle hold;

        RequestOptions options = RequestOptions.plain();

        Pursuit(Search search, int allowance) {
            this.search = search;
            this.allowance = allowance;
        }
    }

    private final Settings settings;
    private final Catalog catalog;
    private final EdgeGraph graph;
    private final Discovery discovery;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final Forms forms;
    private final RequestRunner runner;
    private final Consumer<Event> events;
    private final RepairMeans means;

    private final Map<String, Pursuit> pursuits = new HashMap<>();
    private final Obstacles obstacles;
    private final Persistence persistence;
    private final RecordSorts sorts;
    private final Map<String, Set<String>> walls = new HashMap<>();
    private WriteGuard.Leeway leeway = WriteGuard.Leeway.OWN_ONLY;
    private int visitsThatSent;
    private long writesWhenRefreshed = -1;

    Exploration(
            Settings settings,
            Catalog catalog,
            Values values,
            EdgeGraph graph,
            Discovery discovery,
            Pool pool,
            WriteGuard guard,
            OperationHistory history,
            Forms forms,
            Sender sender,
            RequestRunner runner,
            Consumer<Event> events,
            RepairMeans means,
            Obstacles obstacles) {
        this.settings = settings;
        this.catalog = catalog;
        this.graph = graph;
        this.discovery = discovery;
        this.guard = guard;
        this.history = history;
        this.forms = forms;
        this.runner = runner;
        this.events = events;
        this.means = means;

        this.obstacles = obstacles;
        this.sorts = new RecordSorts(catalog, graph, history, forms, runner, values);
        Settings.Budget budget = settings.budget();
        this.persistence = new Persistence(
                catalog,
                graph,
                pool,
                history,
                forms,
                runner,
                sender,
                sorts,
                this,
                budget.maxTime() != null || budget.maxRequests() > 0);
    }

    /** More pooled values for the operations that still lack a real one, each in turn. */
    List<Task> persist() {
        persistence.newRound();
        List<Endpoint> lacking = settings.refines() ? persistence.waiting(guard.open()) : List.of();
        return TURNS_FOR_OTHER_VALUES.stream()
                .flatMap(tries -> lacking.stream()
                        .map(endpoint -> new Task(
                                "Try other values for " + endpoint.name(), () -> persistence.step(endpoint, tries))))
                .toList();
    }

    @Override
    public boolean disposable() {
        return guard.disposable();
    }

    @Override
    public void gotFurther(Endpoint endpoint, RequestOptions options) {
        Pursuit pursuit = new Pursuit(
                new Search(Candidate.first(Objects.requireNonNull(options.template()))), allowance(endpoint));
        pursuit.options = options;
        pursuits.put(endpoint.name(), pursuit);
    }

    @Override
    public Optional<Sent> nearestMiss(Endpoint endpoint) {
        return pursuit(endpoint).search.furthest();
    }

    @Override
    public void learnt(Lesson lesson) {
        events.accept(new Event.Learnt(lesson));
    }

    RecordSorts sorts() {
        return sorts;
    }

    /** One visit to each operation that is not reached: parents before children, creates before the lists that they fill. */
    List<Task> pass(boolean deletes) {
        // A list that was empty can only have been filled by a write.
        long writes = guard.open().stream()
                .filter(endpoint -> !endpoint.operation().reads() && history.reached(endpoint.name()))
                .count();
        // What the guard held back gets its turn when the guard lets go.
        boolean released = leeway != guard.leeway();
        leeway = guard.leeway();
        if (released) {
            persistence.reconsider();
        }
        if (writes != writesWhenRefreshed || released) {
            writesWhenRefreshed = writes;
            runner.refresh();
            for (Pursuit pursuit : pursuits.values()) {
                if (pursuit.search.resume()) {
                    pursuit.allowance = Math.max(1, pursuit.allowance);
                }
            }
        }
        return guard.open().stream()
                .filter(endpoint ->
                        !history.reached(endpoint.name()) && (deletes || endpoint.effect() != Effect.DELETE))
                .filter(endpoint -> pursuit(endpoint).allowance > 0
                        && pursuit(endpoint).search.next().isPresent())
                .sorted(Comparator.comparing((Endpoint endpoint) -> endpoint.effect() == Effect.DELETE)
                        .thenComparingInt(
                                endpoint -> endpoint.route().variables().size())
                        .thenComparingInt(endpoint -> ORDER.indexOf(endpoint.effect())))
                .map(endpoint -> new Task("Reach " + endpoint.name(), () -> visit(endpoint, deletes)))
                .toList();
    }

    /** Grows whenever a pass has done something, so that another is worth making. */
    int activity() {
        return visitsThatSent + history.reachedCount();
    }

    /** Gives failing operations another chance, a smaller one each time, if something has been learnt since their last. */
    void revive() {
        for (Endpoint endpoint : guard.open()) {
            Pursuit pursuit = pursuit(endpoint);
            boolean widened = discovery.widen(endpoint);
            if (history.reached(endpoint.name())) {
                continue;
            }
            boolean news = discovery.catchUp(endpoint)
                    || widened
                    || (pursuit.reachedWhenTried < history.reachedCount() && pursuit.restarts < 2);
            boolean unfinished = pursuit.search.next().isPresent();
            if (!unfinished && news) {
                pursuit.search = new Search(pursuit.search.furthestCandidate());
                pursuit.options = RequestOptions.plain();
                pursuit.allowance = allowance(endpoint) / (2 << ++pursuit.restarts);
            } else if (unfinished && pursuit.allowance <= 0) {
                pursuit.allowance = Math.max(1, allowance(endpoint) >> ++pursuit.restarts);
            }
        }
    }

    /** Starts over with one operation, after the tester has changed what it depends on. */
    void restart(String operation) {
        pursuits.remove(operation);
        persistence.restart(operation);
        writesWhenRefreshed = -1;
    }

    /** Puts a suggested change first in line. */
    void suggest(String operation, UnaryOperator<Candidate> change) {
        Pursuit pursuit = pursuit(catalog.get(operation));
        pursuit.search.suggest(change);
        pursuit.allowance = Math.max(0, pursuit.allowance) + 1;
    }

    /** The nearest miss of an operation that the rules have not got through to. */
    Optional<Sent> unexplained(Endpoint endpoint) {
        return history.reached(endpoint.name())
                ? Optional.empty()
                : nearestMiss(endpoint)
                        .filter(failure ->
                                failure.status() == 400 || failure.status() == 422 || failure.status() == 409);
    }

    @Override
    public Template bestTemplate(Endpoint endpoint) {
        return history.template(endpoint.name())
                .orElseGet(() -> pursuit(endpoint).search.furthestCandidate().template());
    }

    void visit(Endpoint endpoint, boolean invent) {
        Pursuit pursuit = pursuit(endpoint);
        if (discovery.catchUp(endpoint) && settings.refines()) {
            Candidate candidate = pursuit.search.furthestCandidate();
            pursuit.search
                    .furthest()
                    .ifPresent(failure -> pursuit.search.reconsider(
                            new Repairs(means, forms.get(endpoint, candidate.template()), candidate, failure)));
        }
        Set<String> records = neighboursRecords(endpoint);
        int tries = pursuit.search.untouched() && endpoint.effect() != Effect.CREATE ? 2 : TRIES_PER_VISIT;
        while (tries > 0 && pursuit.allowance > 0 && !history.reached(endpoint.name())) {
            Candidate candidate = pursuit.search.next().orElse(null);
            if (candidate == null) {
                return;
            }
            if (candidate.rotate()) {
                discovery.catchUp(endpoint);
                pursuit.search.last().ifPresent(last -> history.rotate(endpoint, last.draft()));
            }
            RequestOptions options = pursuit.options
                    .by(candidate.template())
                    .favouring(value -> records.contains(value.text()) ? FAVOUR_FOR_A_NEIGHBOURS_RECORD : 0);
            Preparation prepared = runner.setUp(endpoint, options);
            if (prepared instanceof Ready ready
                    && candidate.template().prelude().isEmpty()
                    && pursuit.search.refused(ready.draft().call())) {
                pursuit.search.skip(candidate);
                continue;
            }
            Attempt attempt = runner.run(endpoint, options, prepared, Exchange.Purpose.REACH);
            if (attempt instanceof Sent sent) {
                tries--;
                visitsThatSent++;
                settle(endpoint, pursuit, candidate, sent);
                continue;
            }
            Obstacle obstacle = ((Blocked) attempt).obstacle();
            // What --may-use would release is better advice than any refusal of a request without that record.
            pursuit.hold = obstacle.recordKind().isEmpty() ? pursuit.hold : obstacle;
            if (pursuit.hold != null || pursuit.search.untouched()) {
                obstacles.obstruct(endpoint.name(), Objects.requireNonNullElse(pursuit.hold, obstacle));
            }
            if (pursuit.search.untouched()) {
                if (invent && !pursuit.invented && obstacle.kind() == Obstacle.Kind.BLOCKED) {
                    tryMadeUpValues(endpoint, pursuit, candidate);
                }
                return;
            }
            pursuit.search.postpone(candidate);
        }
    }

    /** The records under which the reached operation with the most similar path has worked, such as the one with a feature on. */
    private Set<String> neighboursRecords(Endpoint endpoint) {
        String[] path = endpoint.route().shape().split("/");
        return catalog.endpoints().stream()
                .filter(other -> other.effect() != Effect.DELETE && history.reached(other.name()))
                .max(Comparator.comparingInt(other -> {
                    int common = Arrays.mismatch(path, other.route().shape().split("/"));
                    return common < 0 ? path.length + 1 : common;
                }))
                .map(other -> history.lastContext(other.name()))
                .orElse(Set.of());
    }

    /** If the server objects to something else than a made-up key, the search goes on with such keys. */
    private void tryMadeUpValues(Endpoint endpoint, Pursuit pursuit, Candidate candidate) {
        pursuit.invented = true;
        RequestOptions inventing =
                RequestOptions.plain().by(candidate.template()).inventing();
        if (runner.run(endpoint, inventing, Exchange.Purpose.REACH) instanceof Sent sent
                && sent.status() == 400
                && !endpoint.route().endsInVariable()) {
            pursuit.options = inventing;
            visitsThatSent++;
            settle(endpoint, pursuit, candidate, sent);
        }
    }

    private void settle(Endpoint endpoint, Pursuit pursuit, Candidate candidate, Sent sent) {
        pursuit.allowance--;
        pursuit.reachedWhenTried = history.reachedCount();
        if (sent.succeeded()) {
            learn(endpoint, candidate, sent);
            nameIt(endpoint, candidate.template(), sent);
            return;
        }
        // The same refusal all over one part of the API is not for any one operation to overcome.
        String wall = endpoint.route().deepest().map(Route.Variable::slot).orElse("")
                + new ErrorResponse(sent.exchange()).signature();
        Set<String> stopped = walls.computeIfAbsent(wall, key -> new HashSet<>());
        stopped.add(endpoint.name());
        boolean pathWorks =
                catalog.at(endpoint.route().shape()).stream().anyMatch(other -> history.reached(other.name()));
        if (sent.status() != 404
                && nearestMiss(endpoint).filter(miss -> miss.status() == 404).isPresent()) {
            pursuit.allowance += REWARD_FOR_FINDING_THE_RECORD;
        } else if (sent.status() == 404
                && !pathWorks
                && stopped.stream().filter(name -> !history.reached(name)).count() > 2) {
            pursuit.allowance -= allowance(endpoint) / 3;
        }
        Endpoint form = forms.get(endpoint, candidate.template());
        pursuit.search.failed(candidate, sent, settings.refines() ? new Repairs(means, form, candidate, sent) : null);
        obstacles.obstruct(
                endpoint.name(),
                pursuit.hold != null
                        ? pursuit.hold
                        : Obstacles.refusal(form, pursuit.search.furthest().orElse(sent)));
    }

    /** A create that tells no id leaves nothing to build on, unless the client may choose one. */
    private void nameIt(Endpoint endpoint, Template template, Sent created) {
        Input id = Input.body("/id");
        boolean unnamed = created.trace()
                .created()
                .filter(owned ->
                        owned.names().stream().allMatch(name -> name.field().part() == Field.Part.REQUEST))
                .isPresent();
        if (unnamed
                && settings.refines()
                && created.draft().call().value(id).isMissingNode()
                && forms.get(endpoint, template).input(id).isPresent()) {
            runner.run(endpoint, RequestOptions.plain().by(template.makingUnique(id)), Exchange.Purpose.REACH);
        }
    }

    void learn(Endpoint endpoint, Candidate candidate, Sent success) {
        for (Lesson change : candidate.changes()) {
            List<Long> evidence = Stream.concat(change.evidence().stream(), Stream.of(success.id()))
                    .toList();
            learnt(new Lesson(
                    change.operation(), change.input(), change.cause(), change.change(), evidence, change.fromModel()));
            passOn(endpoint, candidate.template(), change);
        }
        for (Link link : success.draft().links()) {
            EdgeKey edge = link.edge(endpoint.name());
            if (candidate.template().include().contains(link.input())
                    && graph.find(edge).isPresent()) {
                graph.require(edge);
            }
        }
        for (String before : candidate.template().prelude()) {
            graph.propose(Orderings.edge(
                    catalog.get(before), endpoint, Origin.RUNTIME, "The target failed until this operation had run."));
        }
    }

    /** A word that a path variable turned out to take is likely to serve every operation at that place. */
    private void passOn(Endpoint endpoint, Template template, Lesson lesson) {
        Input input = lesson.input();
        JsonNode word = input == null ? null : template.fixed().get(input);
        if (input == null || word == null || !input.inPath()) {
            return;
        }
        String slot = endpoint.route().variable(input).orElseThrow().slot();
        for (Endpoint other : guard.open()) {
            other.route().variables().stream()
                    .filter(variable -> variable.slot().equals(slot) && !history.reached(other.name()))
                    .forEach(variable -> suggest(
                            other.name(),
                            nearest -> new Candidate(
                                    nearest.template().fixing(variable.input(), word), nearest.changes(), false)));
        }
    }

    private Pursuit pursuit(Endpoint endpoint) {
        return pursuits.computeIfAbsent(
                endpoint.name(),
                name -> new Pursuit(new Search(Candidate.first(forms.first(endpoint))), allowance(endpoint)));
    }

    /** Creates get the most, since other operations hang on them. */
    private static int allowance(Endpoint endpoint) {
        return endpoint.effect() == Effect.CREATE ? 40 : endpoint.operation().reads() ? 8 : 16;
    }
}
