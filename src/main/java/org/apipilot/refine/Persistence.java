package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Forms;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Ready;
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
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Passwords;
import org.jspecify.annotations.Nullable;

/**
 * The last resort for an operation that lacks a real value: tries every plausible value in the pool, the likeliest
 * first, reads further pages of the lists when those run out, and proposes as edges what works.
 */
public final class Persistence {
    private static final int TRIES_PER_STEP = 6;
    private static final int MAX_PAGES = 8;
    private static final int MAX_SUSPECTS = 3;
    /** A run without a budget must still end. */
    private static final int UNBUDGETED_PER_OPERATION = 60;

    private static final int UNBUDGETED_IN_ALL = 1500;
    /** An operation that answers 2xx to anything seldom tells a real value from a made-up one. */
    private static final int MAX_WHEN_REACHED = 12;

    /** Statuses that another value may change. Many servers crash on a key that names nothing. */
    private static final Set<Integer> VALUE_MAY_MATTER = Set.of(400, 404, 409, 410, 412, 422, 500);

    /** What the search needs to know of the run. */
    public interface Context {
        Template bestTemplate(Endpoint endpoint);

        /** Whether the server is disposable, so that a write may try a value that could name anything. */
        boolean disposable();

        /** Told when a new edge has let an operation find its record, though the request still failed. */
        void gotFurther(Endpoint endpoint);
    }

    /** Values to send together, and how likely they are. */
    private record Guess(List<Link> links, double score) {
        String key() {
            return links.stream()
                    .map(link -> link.input() + "=" + link.value().text()
                            + link.value().trace().contextTexts().keySet())
                    .collect(Collectors.joining(" "));
        }
    }

    private static final class Progress {
        final Set<String> tried = new HashSet<>();
        final Deque<Guess> queue = new ArrayDeque<>();

        @Nullable
        Sent baseline;

        int sent;
        boolean exhausted;
        boolean gotFurther;
    }

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final OperationHistory history;
    private final Forms forms;
    private final RequestRunner runner;
    private final Sender sender;
    private final PlausibleValues plausible;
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
            Context context,
            boolean budgeted) {
        this.catalog = catalog;
        this.graph = graph;
        this.history = history;
        this.forms = forms;
        this.runner = runner;
        this.sender = sender;
        this.plausible = new PlausibleValues(catalog, pool, new SchemaValidator());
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
            progress.values().forEach(known -> {
                known.exhausted = false;
                known.queue.clear();
            });
        }
    }

    public void restart(String operation) {
        progress.remove(operation);
    }

    private boolean lacksRealValue(Endpoint endpoint) {
        return !history.reached(endpoint.name())
                || (endpoint.operation().reads()
                        && endpoint.route()
                                .deepest()
                                .filter(variable -> endpoint.slot(variable.input())
                                                .schema()
                                                .allowed()
                                                .isEmpty()
                                        && !history.served(endpoint.name()).containsKey(variable.input())
                                        && context.bestTemplate(endpoint)
                                                .fixed()
                                                .isEmpty())
                                .isPresent());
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
    public void step(Endpoint endpoint) {
        Progress known = progress(endpoint);
        Template template = context.bestTemplate(endpoint);
        for (int i = 0; i < TRIES_PER_STEP && lacksRealValue(endpoint) && mayGoOn(endpoint); i++) {
            if (known.queue.isEmpty()) {
                known.queue.addAll(guesses(endpoint, template, known));
            }
            Guess guess = known.queue.peek();
            if (guess == null) {
                known.exhausted = true;
            } else {
                attempt(endpoint, template, guess, known);
                known.queue.remove(guess);
                known.tried.add(guess.key());
            }
        }
    }

    private List<Guess> guesses(Endpoint endpoint, Template template, Progress known) {
        if (known.baseline == null
                && runner.run(endpoint, RequestOptions.plain().by(template).inventing(), Exchange.Purpose.REACH)
                        instanceof Sent sent) {
            known.baseline = sent;
        }
        Sent baseline = known.baseline;
        if (baseline == null
                || (baseline.succeeded() ? showsRecords(baseline) : !VALUE_MAY_MATTER.contains(baseline.status()))) {
            return List.of();
        }
        Endpoint form = forms.get(endpoint, template);
        List<Guess> fresh = untried(form, baseline, known);
        return fresh.isEmpty() && !baseline.succeeded() && turnPages(form, baseline)
                ? untried(form, baseline, known)
                : fresh;
    }

    private List<Guess> untried(Endpoint form, Sent baseline, Progress known) {
        Set<String> seen = new HashSet<>(known.tried);
        boolean anyValue = form.operation().reads() || form.effect() == Effect.QUERY || context.disposable();
        return suspects(form, baseline).stream()
                .flatMap(slot -> ranked(form, slot, baseline).stream().flatMap(ranked -> guessesOf(form, slot, ranked)))
                // A small number or a plain word could name a stranger's record by chance.
                .filter(guess -> anyValue
                        || guess.links().stream()
                                .allMatch(link ->
                                        Meaning.distinctive(link.value().text()) || usable(link.edge(form.name()))))
                .filter(guess -> guess.links().stream().noneMatch(link -> graph.barred(link.edge(form.name()))))
                .sorted(Comparator.comparingDouble(guess -> -guess.score()))
                .filter(guess -> seen.add(guess.key()))
                .toList();
    }

    private boolean usable(EdgeKey key) {
        return graph.find(key).filter(graph::allows).isPresent();
    }

    /** A key in two parts, as in {@code /{owner}/{name}}, is looked for in two members of one record. */
    private Stream<Guess> guessesOf(Endpoint form, InputSlot slot, PlausibleValues.Ranked ranked) {
        Value value = ranked.value();
        Link link = new Link(slot.input(), value);
        Optional<Input> partner = form.route().variables().stream()
                .map(Route.Variable::input)
                .filter(other -> slot.input().inPath()
                        && !other.equals(slot.input())
                        && graph.usable(form.name(), other).isEmpty())
                .findFirst();
        Stream<Guess> pairs = partner.stream()
                .flatMap(other -> value.record().properties().stream()
                        .filter(member -> (member.getValue().isTextual()
                                        || member.getValue().isIntegralNumber())
                                && !member.getValue().asText().isBlank()
                                && !member.getValue().asText().equals(value.text()))
                        .map(member -> new Guess(
                                List.of(new Link(other, value.beside(member.getKey())), link), ranked.score() - 0.5)));
        return Stream.concat(Stream.of(new Guess(List.of(link), ranked.score())), pairs);
    }

    /** The inputs whose value may be what the server refuses: those that it blames, else the innermost key and what is required. */
    private static List<InputSlot> suspects(Endpoint form, Sent baseline) {
        Stream<InputSlot> deepest = form.route().deepest().map(variable -> form.slot(variable.input())).stream();
        if (baseline.succeeded()) {
            return deepest.toList();
        }
        List<InputSlot> blamed = new ErrorResponse(baseline.exchange())
                .blamed(form).stream().map(ErrorResponse.Blame::slot).toList();
        Stream<InputSlot> others = !blamed.isEmpty()
                ? blamed.stream()
                : form.inputs().stream()
                        .filter(slot -> slot.required() && !slot.input().inPath())
                        .filter(slot -> !baseline.draft().unique().contains(slot.input()));
        // Trying names or passwords at a login would lock real users out.
        boolean login = form.inputs().stream()
                .anyMatch(slot -> Passwords.names(slot.input().leaf())
                        && !baseline.draft().call().value(slot.input()).isMissingNode());
        return Stream.concat(deepest, login ? Stream.empty() : others)
                .map(slot -> ErrorResponse.itemOf(form, slot))
                .filter(slot -> slot.schema().scalar()
                        && slot.schema().allowed().isEmpty()
                        && !slot.schema().binary()
                        && baseline.draft().call().value(slot.input()).isValueNode())
                .distinct()
                .limit(MAX_SUSPECTS)
                .toList();
    }

    /** Where a field is known to fill the input's place, only the record can be wrong, so only that field is tried. */
    private List<PlausibleValues.Ranked> ranked(Endpoint form, InputSlot slot, Sent baseline) {
        Set<EdgeKey> proved = knownSources(form, slot);
        Stream<EdgeKey> likely = Stream.concat(
                proved.stream(),
                graph.usable(form.name(), slot.input()).stream().map(Edge::key));
        List<PlausibleValues.Ranked> ranked = new ArrayList<>();
        likely.forEach(key -> ranked.addAll(
                plausible.of(key.source(), key.requireField(), slot, proved.contains(key) ? 8 : 4, Integer.MAX_VALUE)));
        boolean found =
                slot.input().inPath() && baseline.draft().linked(slot.input()).isPresent() && baseline.status() == 409;
        if (proved.isEmpty() && !found) {
            ranked.addAll(plausible.anywhere(form, slot));
        }
        return ranked;
    }

    /** The edges by which operations have had a 2xx at the same place in a path. */
    private Set<EdgeKey> knownSources(Endpoint form, InputSlot slot) {
        Set<EdgeKey> sources = new LinkedHashSet<>();
        samePlace(form, slot.input()).forEach((other, input) -> {
            EdgeKey served = history.served(other.name()).get(input);
            if (served != null
                    && graph.find(served).filter(edge -> !graph.allows(edge)).isEmpty()) {
                sources.add(served);
            }
        });
        return sources;
    }

    /** The operations at and below a path variable, each with its own name for it; for any other input, just this one. */
    private Map<Endpoint, Input> samePlace(Endpoint form, Input input) {
        Route.Variable place = form.route().variable(input).orElse(null);
        if (place == null) {
            return Map.of(form, input);
        }
        Map<Endpoint, Input> inputs = new LinkedHashMap<>();
        for (Endpoint other : catalog.endpoints()) {
            other.route().variables().stream()
                    .filter(variable -> variable.slot().equals(place.slot()))
                    .forEach(variable -> inputs.put(other, variable.input()));
        }
        return inputs;
    }

    private void attempt(Endpoint endpoint, Template start, Guess guess, Progress known) {
        Template template = start;
        Map<Input, Edge> edges = new LinkedHashMap<>();
        Map<Input, List<Value>> values = new LinkedHashMap<>();
        for (Link link : guess.links()) {
            boolean open = link.input().inPath() && !start.include().contains(link.input());
            template = open ? template : template.linking(link.input());
            edges.put(link.input(), edge(link.edge(endpoint.name())));
            values.put(link.input(), List.of(link.value()));
        }
        RequestOptions options =
                RequestOptions.plain().by(template).along(edges, values).inventing();
        if (!(runner.setUp(endpoint, options) instanceof Ready ready)) {
            return;
        }
        known.sent++;
        sentInAll++;
        if (history.reached(endpoint.name())) {
            // A made-up value is answered too, so only an answer with something in it shows a real one.
            if (sender.send(endpoint, ready.draft(), Exchange.Purpose.PROBE) instanceof Sent sent
                    && sent.succeeded()
                    && showsRecords(sent)) {
                history.succeeded(endpoint, template, sent.trace(), true);
                propose(endpoint, guess);
            }
        } else if (runner.run(endpoint, options, ready, Exchange.Purpose.REACH) instanceof Sent sent) {
            if (sent.succeeded()) {
                propose(endpoint, guess);
            } else if (!known.gotFurther
                    && foundItsRecord(forms.get(endpoint, template), guess, known.baseline, sent)) {
                known.gotFurther = true;
                known.baseline = null;
                propose(endpoint, guess);
                context.gotFurther(endpoint);
            }
        }
    }

    private static boolean showsRecords(Sent answer) {
        return answer.exchange().json().isContainerNode()
                ? holdsItems(answer.exchange().json())
                : answer.exchange().transfer().responseBody().size() > "null".length();
    }

    /** An object with no list in it is a record itself. */
    private static boolean holdsItems(JsonNode json) {
        List<JsonNode> lists = json.isArray()
                ? List.of(json)
                : Json.elements(json).stream().filter(JsonNode::isArray).toList();
        return lists.isEmpty() ? !json.isEmpty() : lists.stream().anyMatch(list -> !list.isEmpty());
    }

    /** Whether "not found" has given way to a complaint about another input. */
    private static boolean foundItsRecord(Endpoint form, Guess guess, @Nullable Sent baseline, Sent sent) {
        if (baseline == null || baseline.status() != 404 || (sent.status() != 400 && sent.status() != 422)) {
            return false;
        }
        List<Input> tried = guess.links().stream().map(Link::input).toList();
        return new ErrorResponse(sent.exchange())
                .blamed(form).stream()
                        .findFirst()
                        .filter(blame -> !tried.contains(blame.slot().input()))
                        .isPresent();
    }

    private void propose(Endpoint endpoint, Guess guess) {
        guess.links().forEach(link -> graph.proposeClaim(edge(link.edge(endpoint.name()))));
    }

    private static Edge edge(EdgeKey key) {
        return Edge.proposed(
                key,
                Edge.Type.IDENTIFIER,
                Proposal.of(Origin.RUNTIME, 0.85, "Of the values tried at this place, one of this field's worked."),
                true);
    }

    /** Reads on in the lists that may feed the operation. Returns whether any was read. */
    private boolean turnPages(Endpoint form, Sent baseline) {
        List<String> sources = suspects(form, baseline).stream()
                .flatMap(slot -> ranked(form, slot, baseline).stream())
                .sorted(Comparator.comparingDouble(ranked -> -ranked.score()))
                .map(PlausibleValues.Ranked::value)
                .filter(value -> value.field().name().contains("*"))
                .map(Value::source)
                .distinct()
                .limit(MAX_SUSPECTS)
                .toList();
        boolean any = false;
        for (String source : sources) {
            Endpoint list = catalog.get(source);
            if (!paged.contains(source) && (list.effect() == Effect.READ || list.effect() == Effect.QUERY)) {
                readOn(list);
                any = true;
                paged.add(source);
            }
        }
        return any;
    }

    private void readOn(Endpoint list) {
        Set<JsonNode> pages = new HashSet<>();
        Attempt attempt = runner.run(list, RequestOptions.plain(), Exchange.Purpose.SUPPLY);
        while (attempt instanceof Sent page
                && page.succeeded()
                && pages.add(page.exchange().json())
                && pages.size() < MAX_PAGES) {
            Optional<Draft> next = NextPage.after(list, page);
            if (next.isEmpty()) {
                break;
            }
            attempt = sender.send(list, next.get(), Exchange.Purpose.SUPPLY);
        }
    }
}
