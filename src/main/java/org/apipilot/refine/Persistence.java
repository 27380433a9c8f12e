package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.check.Messages;
import org.apipilot.event.Lesson;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Forms;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Ready;
import org.apipilot.execute.RecordSorts;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Link;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Listing;
import org.apipilot.traffic.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * The last resort for an operation that lacks a real value: tries every plausible value in the pool, the likeliest
 * first, then later pages and new records of other sorts, and proposes as a claim what works.
 */
public final class Persistence {
    private static final int LIKELIEST = 10;
    private static final int LIKELIEST_BEFORE_SORTS = 2;
    private static final int MAX_HANDOVERS = 2;
    /** A run without a budget must still end. */
    private static final int UNBUDGETED_PER_OPERATION = 60;

    private static final int UNBUDGETED_IN_ALL = 1500;
    /** An operation that answers 2xx to anything seldom tells a real value from a made-up one. */
    private static final int MAX_WHEN_REACHED = 12;

    /** Statuses that another value may change. Many servers crash on a key that names nothing. */
    private static final Set<Integer> VALUE_MAY_MATTER = Set.of(400, 404, 409, 410, 412, 422, 423, 500);

    /** What the search needs to know of the run. */
    public interface Context {
        Template bestTemplate(Endpoint endpoint);

        /** The refusal of the best template. */
        Optional<Sent> nearestMiss(Endpoint endpoint);

        /** Whether the server is disposable, so that a write may try a value that could name anything. */
        boolean disposable();

        /** Told when these values have got a request past its error and on to another, which repairs may overcome. */
        void gotFurther(Endpoint endpoint, RequestOptions options);

        void learnt(Lesson lesson);
    }

    private static final class Progress {
        final Set<String> tried = new HashSet<>();
        /** Those of the tried ones that the guard held back or that lacked another value. */
        final Set<String> unsent = new HashSet<>();

        final Deque<Guess> queue = new ArrayDeque<>();

        @Nullable
        Sent baseline;

        final Deque<RecordSorts.Sort> sorts = new ArrayDeque<>();
        int sent;
        int handovers;
        boolean exhausted;
        boolean sortsListed;
    }

    private final EdgeGraph graph;
    private final OperationHistory history;
    private final Forms forms;
    private final RequestRunner runner;
    private final Sender sender;
    private final Guesses guesses;
    private final ListReader listReader;
    private final RecordSorts sorts;
    private final Context context;
    private final boolean budgeted;
    private final Map<String, Progress> progress = new HashMap<>();
    private final Set<String> paged = new HashSet<>();
    private int round;
    private int sentInAll;
    private int reachedWhenRanked;

    public Persistence(
            Catalog catalog,
            EdgeGraph graph,
            Pool pool,
            OperationHistory history,
            Forms forms,
            RequestRunner runner,
            Sender sender,
            RecordSorts sorts,
            Context context,
            boolean budgeted) {
        this.graph = graph;
        this.history = history;
        this.forms = forms;
        this.runner = runner;
        this.sender = sender;
        this.guesses = new Guesses(catalog, graph, pool, history);
        this.sorts = sorts;
        this.listReader = new ListReader(runner, sender);
        this.context = context;
        this.budgeted = budgeted;
    }

    /** Those of the operations that have something left to try, reads first: what they find serves the writes too. */
    public List<Endpoint> waiting(List<Endpoint> open) {
        return open.stream()
                .filter(endpoint -> lacksRealValue(endpoint) && mayGoOn(endpoint))
                .sorted(Comparator.comparing(
                                (Endpoint endpoint) -> !endpoint.operation().reads())
                        .thenComparingInt(
                                endpoint -> endpoint.route().variables().size()))
                .toList();
    }

    /** The server's records have changed since the last round, so the lists are worth reading again, less and less often. */
    public void newRound() {
        if (Integer.bitCount(++round) == 1 || reachedWhenRanked != history.reachedCount()) {
            reachedWhenRanked = history.reachedCount();
            paged.clear();
            reconsider();
        }
    }

    /** Ranks the pool afresh, and tries again what could not be sent. */
    public void reconsider() {
        progress.values().forEach(known -> {
            known.exhausted = false;
            known.tried.removeAll(known.unsent);
            known.unsent.clear();
            known.queue.clear();
        });
    }

    public void restart(String operation) {
        progress.remove(operation);
    }

    private boolean lacksRealValue(Endpoint endpoint) {
        if (!history.reached(endpoint.name())) {
            return true;
        }
        Input key = endpoint.route().deepest().map(Route.Variable::input).orElse(null);
        return key != null
                && endpoint.operation().reads()
                && endpoint.slot(key).schema().allowed().isEmpty()
                && !history.served(endpoint.name()).containsKey(key)
                && !context.bestTemplate(endpoint).fixed().containsKey(key);
    }

    private boolean mayGoOn(Endpoint endpoint) {
        Progress known = progress(endpoint);
        return !known.exhausted
                && !(history.reached(endpoint.name()) && known.sent >= MAX_WHEN_REACHED)
                && (budgeted || (known.sent < UNBUDGETED_PER_OPERATION && sentInAll < UNBUDGETED_IN_ALL));
    }

    private Progress progress(Endpoint endpoint) {
        return progress.computeIfAbsent(endpoint.name(), name -> new Progress());
    }

    /** Tries the next few values. */
    public void step(Endpoint endpoint, int tries) {
        Progress known = progress(endpoint);
        for (int i = 0; i < tries && lacksRealValue(endpoint) && mayGoOn(endpoint); i++) {
            if (known.queue.isEmpty() && known.sorts.isEmpty()) {
                refill(endpoint, known);
            }
            // Each is taken off its queue only once it is done, since a pause may cut the step short.
            RecordSorts.Sort sort = known.sorts.peek();
            Guess guess = known.queue.peek();
            if (sort != null) {
                attempt(endpoint, sort, known);
                known.sorts.remove(sort);
            } else if (guess != null) {
                int before = known.sent;
                attempt(endpoint, guess, known, false);
                if (known.sent == before) {
                    known.unsent.add(guess.key());
                }
                known.queue.remove(guess);
                known.tried.add(guess.key());
            } else {
                known.exhausted = true;
            }
        }
    }

    /** Finds the next things to try: records that the error asks for, pooled values, later pages, other sorts of record. */
    private void refill(Endpoint endpoint, Progress known) {
        Template template = context.bestTemplate(endpoint);
        if (known.baseline == null) {
            known.baseline = context.nearestMiss(endpoint)
                    .filter(miss -> !history.reached(endpoint.name()))
                    .orElseGet(() ->
                            send(endpoint, RequestOptions.plain().by(template).inventing()));
            if (known.baseline != null && !known.baseline.succeeded()) {
                known.sorts.addAll(sorts.namedBy(endpoint, known.baseline, Messages.of(known.baseline.exchange())));
            }
        }
        Sent baseline = known.baseline;
        if (baseline == null
                || (baseline.succeeded() ? showsRecords(baseline) : !VALUE_MAY_MATTER.contains(baseline.status()))) {
            return;
        }
        Endpoint form = forms.get(endpoint, template);
        boolean anyValue = !form.effect().writes() || context.disposable();
        // The pool may grow as fast as it is tried, so only its likeliest values come before the other means.
        if (known.tried.isEmpty() || baseline.succeeded()) {
            guesses.of(form, baseline, known.tried, anyValue).stream()
                    .limit(sorts.all(form).isEmpty() ? LIKELIEST : LIKELIEST_BEFORE_SORTS)
                    .forEach(known.queue::add);
            if (!known.queue.isEmpty() || baseline.succeeded()) {
                return;
            }
        }
        List<Endpoint> lists = guesses.lists(form, baseline);
        for (Endpoint list : lists) {
            if (!paged.contains(list.name())) {
                listReader.read(list);
                paged.add(list.name());
            }
        }
        if (!known.sortsListed) {
            lists.stream().limit(1).forEach(this::readUnderOtherSorts);
            known.sortsListed = true;
            known.sorts.addAll(sorts.all(form));
        }
        known.queue.addAll(guesses.of(form, baseline, known.tried, anyValue));
    }

    private @Nullable Sent send(Endpoint endpoint, RequestOptions options) {
        return runner.run(endpoint, options, Exchange.Purpose.REACH) instanceof Sent sent ? sent : null;
    }

    /** A parent of another sort may have other records below it. */
    private void readUnderOtherSorts(Endpoint list) {
        for (RecordSorts.Sort sort :
                paged.add(list.name() + " by sort") ? sorts.all(list) : List.<RecordSorts.Sort>of()) {
            sorts.record(sort, list)
                    .map(parent -> new Guess(List.of(new Link(sort.variable().input(), parent)), 0))
                    .ifPresent(parent -> runner.run(list, options(list, parent), Exchange.Purpose.SUPPLY));
        }
    }

    private void attempt(Endpoint endpoint, RecordSorts.Sort sort, Progress known) {
        Sent baseline = known.baseline;
        Optional<Guess> record = sorts.record(sort, endpoint)
                .map(value -> new Guess(List.of(new Link(sort.variable().input(), value)), 0));
        if (record.isPresent() && attempt(endpoint, record.get(), known, sort.additive())) {
            sorts.adopt(sort);
            if (baseline != null && history.reached(endpoint.name())) {
                learn(endpoint, sort.variable().input(), "a record that was created " + sort.how(), baseline);
            }
        }
    }

    /**
     * Returns whether the values got the request further.
     *
     * @param asked whether the error asked for them, so that any other error is a step forward
     */
    private boolean attempt(Endpoint endpoint, Guess guess, Progress known, boolean asked) {
        RequestOptions options = options(endpoint, guess);
        Template template = Objects.requireNonNull(options.template());
        Sent baseline = known.baseline;
        if (baseline == null || !(runner.setUp(endpoint, options) instanceof Ready ready)) {
            return false;
        }
        if (guess.links().stream()
                .anyMatch(link -> ready.draft().linked(link.input()).isEmpty())) {
            // The tester's own value has taken its place.
            return false;
        }

        boolean reached = history.reached(endpoint.name());
        Attempt attempt = reached
                ? sender.send(endpoint, ready.draft(), Exchange.Purpose.PROBE)
                : runner.run(endpoint, options, ready, Exchange.Purpose.REACH);
        if (!(attempt instanceof Sent sent)) {
            return false;
        }
        known.sent++;
        sentInAll++;
        // Where a made-up value is answered too, only an answer with something in it shows a real one.
        boolean works = sent.succeeded() && (!reached || showsRecords(sent));
        boolean further = !sent.succeeded()
                && known.handovers < MAX_HANDOVERS
                && movedOn(forms.get(endpoint, template), guess, baseline, sent, asked);
        if (works || further) {
            for (Link link : guess.links()) {
                if (graph.find(link.edge(endpoint.name())).isEmpty()) {
                    graph.proposeClaim(edge(link.edge(endpoint.name())));
                    learn(
                            endpoint,
                            link.input(),
                            "a value of " + link.value().field().leaf() + " from "
                                    + link.value().source(),
                            baseline);
                }
            }
        }
        if (works && reached) {
            history.succeeded(endpoint, template, sent.trace(), true);
        } else if (further) {
            known.handovers++;
            known.baseline = sent;
            known.queue.clear();
            context.gotFurther(endpoint, options);
        }
        return works || further;
    }

    private void learn(Endpoint endpoint, Input input, String need, Sent baseline) {
        String change = "For " + input.inWords() + ", the operation needs " + need + ".";
        context.learnt(new Lesson(
                endpoint.name(),
                input,
                Lesson.Cause.MISSING_CONTEXT,
                change,
                List.of(baseline.id(), sender.lastId()),
                false));
    }

    private RequestOptions options(Endpoint endpoint, Guess guess) {
        Template template = context.bestTemplate(endpoint);
        for (Map.Entry<Input, JsonNode> fixed : guess.fixed().entrySet()) {
            template = template.fixing(fixed.getKey(), fixed.getValue());
        }
        Map<Input, Edge> edges = new LinkedHashMap<>();
        Map<Input, List<Value>> values = new LinkedHashMap<>();
        for (Link link : guess.links()) {
            boolean open = link.input().inPath() && !template.include().contains(link.input());
            template = open ? template : template.linking(link.input());
            edges.put(link.input(), edge(link.edge(endpoint.name())));
            values.put(link.input(), List.of(link.value()));
        }
        return RequestOptions.plain().by(template).along(edges, values).inventing();
    }

    private static boolean showsRecords(Sent answer) {
        JsonNode json = answer.exchange().json();
        if (!json.isContainerNode()) {
            return answer.exchange().transfer().responseBody().size() > "null".length();
        }
        // An object with no list in it is a record itself.
        return Listing.pointer(json).isPresent() ? !Listing.items(json).isEmpty() : !json.isEmpty();
    }

    /** Whether the error has moved on from the values that were tried to something else. */
    private static boolean movedOn(Endpoint form, Guess guess, Sent baseline, Sent sent, boolean asked) {
        ErrorResponse before = new ErrorResponse(baseline.exchange());
        ErrorResponse now = new ErrorResponse(sent.exchange());
        if (baseline.succeeded()
                || (sent.status() != 400 && sent.status() != 422)
                || now.signature().equals(before.signature())) {
            return false;
        }
        List<Input> tried = guess.links().stream().map(Link::input).toList();
        Function<ErrorResponse, Optional<Boolean>> blamesTried = error -> error.blamed(form).stream()
                .findFirst()
                .map(blame -> tried.contains(blame.slot().input()));
        return asked
                || ((baseline.status() == 404 || blamesTried.apply(before).orElse(false))
                        && !blamesTried.apply(now).orElse(true));
    }

    private static Edge edge(EdgeKey key) {
        return Edge.proposed(
                key,
                Edge.Type.IDENTIFIER,
                Proposal.of(Origin.RUNTIME, 0.85, "Of the values tried at this place, one of this field's worked."),
                true);
    }
}
