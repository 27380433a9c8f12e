package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Lesson;
import org.apipilot.execute.Generators;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sent;
import org.apipilot.generate.Values;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Place;
import org.apipilot.graph.Proposal;
import org.apipilot.infer.Compatibility;
import org.apipilot.infer.PlacesToAsk;
import org.apipilot.infer.Retriever;
import org.apipilot.llm.Advice;
import org.apipilot.llm.Advisor;
import org.apipilot.llm.Shortlist;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Settings;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** Brings in the embedding model and the language model. Both work in the background, and only propose. */
final class ModelAssistance {
    private static final Duration GLANCE = Duration.ofMillis(200);

    /** How far down its shortlist the embeddings go for a required input that nothing has served. */
    private static final int MAX_SIMILAR = 3;

    private final Settings settings;
    private final Catalog catalog;
    private final Generators generators;
    private final EdgeGraph graph;
    private final Discovery discovery;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final Consumer<Event> events;
    private final Warnings warnings;

    private final Exploration exploration;
    private final @Nullable Advisor advisor;
    private final @Nullable Retriever retriever;
    private final ProposedRequests requests;
    private final Set<String> asked = new HashSet<>();
    private final Map<InputSlot, Integer> similarProposed = new HashMap<>();
    private List<Shortlist> shortlists = List.of();
    private @Nullable FutureTask<List<Shortlist>> retrieval;
    private boolean started;
    private int verdictsSeen = -1;
    private int progressWhenSent = -1;
    private int contributions;

    ModelAssistance(
            Settings settings,
            Catalog catalog,
            Generators generators,
            EdgeGraph graph,
            Discovery discovery,
            WriteGuard guard,
            OperationHistory history,
            RequestRunner runner,
            @Nullable Retriever retriever,
            @Nullable Advisor advisor,
            Consumer<Event> events,
            Warnings warnings,
            Exploration exploration) {
        this.settings = settings;
        this.catalog = catalog;
        this.generators = generators;
        this.graph = graph;
        this.discovery = discovery;
        this.guard = guard;
        this.history = history;
        this.events = events;
        this.warnings = warnings;

        this.exploration = exploration;
        this.requests = new ProposedRequests(graph, history, runner, exploration::bestTemplate);
        this.advisor = advisor;
        this.retriever = settings.has(Settings.Ablation.NO_EMBEDDINGS) ? null : retriever;
    }

    /** Sets the models to work on the document, unless they have been. */
    void start() {
        if (started || (advisor == null && retriever == null)) {
            return;
        }
        started = true;
        if (advisor != null && settings.models().asking().free()) {
            advisor.proposeEdges(guard.open().stream().map(Endpoint::operation).toList());
        }
        List<InputSlot> inputs = toAsk().inputs(guard.open(), graph.places());
        List<FieldSlot> fields = toAsk().fields();
        Retriever similar = retriever;
        if (similar == null) {
            judge(byName(inputs, fields));
        } else if (!inputs.isEmpty()) {
            retrieval = new FutureTask<>(() -> similar.shortlist(catalog.api(), inputs, fields, Compatibility::fits));
            Thread thread = new Thread(retrieval, "embeddings");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** A resumed session puts the questions that it left open. Those with known answers cost nothing. */
    void resume() {
        if (advisor != null) {
            start();
        }
    }

    private PlacesToAsk toAsk() {
        return new PlacesToAsk(catalog, discovery.inference());
    }

    /** Without embeddings, a language model judges the fields that the rules rank best. */
    private List<Shortlist> byName(List<InputSlot> inputs, List<FieldSlot> all) {
        Map<String, FieldSlot> fields = new HashMap<>();
        all.forEach(field -> fields.put(field.operation() + field.field(), field));
        return inputs.stream()
                .map(slot -> new Shortlist(
                        slot,
                        discovery.inference().edgesForBlamed(catalog.get(slot.operation()), slot).stream()
                                .flatMap(edge -> Stream.ofNullable(fields.get(
                                                edge.key().source() + edge.key().field()))
                                        .map(field -> new Shortlist.Entry(field, edge.score())))
                                .toList()))
                .toList();
    }

    private void judge(List<Shortlist> found) {
        shortlists = found;
        if (advisor != null && !settings.models().asking().free()) {
            advisor.settled(settled());
            advisor.judge(found);
        }
    }

    /** A step that waits a moment for the embeddings, or for the language model if that is worth it. */
    List<Task> waits(BooleanSupplier forLanguageModel) {
        return retrieval != null
                ? List.of(new Task("Compare fields and inputs by meaning", this::glance))
                : thinking() && forLanguageModel.getAsBoolean()
                        ? List.of(new Task("Wait for the language model", this::glance))
                        : List.of();
    }

    private boolean thinking() {
        return advisor != null && advisor.pending();
    }

    /** How many claims and repairs the models have contributed. */
    int contributions() {
        return contributions;
    }

    /** Waits a moment for the embeddings, or else for the language model, and takes what has come. */
    private void glance() {
        FutureTask<List<Shortlist>> result = retrieval;
        if (result == null) {
            if (advisor != null) {
                advisor.await(GLANCE);
            }
            return;
        }
        try {
            List<Shortlist> found = result.get(GLANCE.toMillis(), TimeUnit.MILLISECONDS);
            retrieval = null;
            PlacesToAsk toAsk = toAsk();
            found.stream().filter(shortlist -> toAsk.refers(shortlist.input())).forEach(this::proposeNextSimilar);
            judge(found);
        } catch (TimeoutException stillWorking) {
            // The next glance goes on waiting; in between, the run can be paused.
        } catch (ExecutionException e) {
            retrieval = null;
            warnings.add("Going on without embeddings: "
                    + Objects.requireNonNullElse(e.getCause(), e).getMessage());
            judge(byName(toAsk().inputs(guard.open(), graph.places()), toAsk().fields()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Records the open questions as unanswered. In the window the model goes on, and a late answer replaces its record. */
    void stop() {
        if (retrieval != null) {
            retrieval.cancel(true);
            retrieval = null;
            started = false;
        }
        if (advisor != null) {
            advisor.open().forEach(call -> events.accept(new Event.ModelCalled(call)));
        }
        takeAdvice();
    }

    /** Lets the model put off the questions that trials have answered meanwhile. */
    void reprioritise(int verdicts) {
        if (advisor != null && verdicts != verdictsSeen && thinking()) {
            verdictsSeen = verdicts;
            advisor.settled(settled());
        }
    }

    private Set<InputSlot> settled() {
        Set<Place> proved = graph.claims().stream()
                .filter(claim -> claim.status().proved())
                .map(claim -> claim.key().place())
                .collect(Collectors.toSet());
        return shortlists.stream()
                .map(Shortlist::input)
                .filter(input -> proved.contains(place(input.operation(), input.input())))
                .collect(Collectors.toSet());
    }

    private Place place(String operation, Input input) {
        return graph.places().of(catalog.get(operation), input);
    }

    /**
     * Sends the failing operations as the models propose. When that brings nothing, the embeddings go further down their
     * shortlists. Empty once neither has anything new.
     */
    List<Task> sendProposed() {
        int now = history.reachedCount() + contributions;
        if (now == progressWhenSent && !proposeLessSimilar()) {
            return List.of();
        }
        progressWhenSent = history.reachedCount() + contributions;
        List<Task> tasks = requests.pass(guard.open());
        return tasks.isEmpty() ? sendProposed() : tasks;
    }

    private boolean proposeLessSimilar() {
        Set<InputSlot> settled = settled();
        List<Shortlist> lacking = shortlists.stream()
                .filter(shortlist -> shortlist.input().required()
                        && history.failing(shortlist.input().operation())
                        && !settled.contains(shortlist.input())
                        && similarProposed.getOrDefault(shortlist.input(), 0) < MAX_SIMILAR)
                .toList();
        lacking.forEach(this::proposeNextSimilar);
        return !lacking.isEmpty();
    }

    /** Asks about the failures that the rules could not mend. */
    void consult() {
        if (settings.refines()) {
            guard.open().stream()
                    .sorted(Comparator.comparing(endpoint -> endpoint.effect() != Effect.CREATE))
                    .forEach(endpoint ->
                            exploration.unexplained(endpoint).ifPresent(failure -> explain(endpoint, failure)));
        }
    }

    private void explain(Endpoint endpoint, Sent failure) {
        if (advisor != null && asked.add(endpoint.name())) {
            advisor.explain(endpoint.operation(), failure.exchange());
            askForValues(
                    endpoint,
                    endpoint.inputs().stream()
                            .filter(slot -> Values.underSpecified(slot.schema())
                                    && failure.draft().linked(slot.input()).isEmpty()
                                    && failure.exchange()
                                            .call()
                                            .value(slot.input())
                                            .isValueNode())
                            .toList());
        }
    }

    void askForValues(Endpoint endpoint, List<InputSlot> inputs) {
        if (advisor != null && !inputs.isEmpty()) {
            advisor.proposeValues(endpoint.operation(), inputs);
        }
    }

    void takeAdvice() {
        if (advisor != null) {
            take(advisor.poll());
        }
    }

    void take(List<Advice> given) {
        for (Advice advice : given) {
            if (advice instanceof Advice.Proposed proposed) {
                propose(proposed.key(), proposed.type(), proposed.proposal());
            } else if (advice instanceof Advice.Invented invented) {
                events.accept(new Event.PhantomFound(invented.phantom()));
            } else if (advice instanceof Advice.Called called) {
                events.accept(new Event.ModelCalled(called.call()));
            } else if (advice instanceof Advice.Values values) {
                generators.suggest(values.operation(), values.input(), values.values());
                values.values().stream()
                        .limit(2)
                        .forEach(value ->
                                suggest(values.operation(), values.input(), value, "A model proposed the value."));
            } else if (advice instanceof Advice.Repair repair) {
                suggest(repair.operation(), repair.input(), repair.value(), repair.explanation());
            } else if (advice instanceof Advice.Notice notice) {
                warnings.add(notice.message());
            }
        }
    }

    private void suggest(String operation, Input input, JsonNode value, String explanation) {
        if (history.reached(operation)) {
            return;
        }
        contributions++;
        String change = Words.capitalised(input.inWords())
                + (value.isMissingNode() ? " must be left out. " : " takes " + Words.clip(value.toString(), 60) + ". ")
                + Words.clip(explanation, 200);
        List<Long> evidence = exploration.unexplained(catalog.get(operation)).stream()
                .map(Sent::id)
                .toList();
        exploration.suggest(
                operation,
                candidate -> candidate.then(
                        value.isMissingNode()
                                ? candidate.template().omitting(input)
                                : candidate.template().fixing(input, value),
                        new Lesson(operation, input, Lesson.Cause.SCHEMA_VIOLATION, change, evidence, true)));
    }

    private void proposeNextSimilar(Shortlist shortlist) {
        InputSlot input = shortlist.input();
        int rank = similarProposed.merge(input, 1, Integer::sum) - 1;
        if (retriever == null
                || rank >= Math.min(MAX_SIMILAR, shortlist.entries().size())) {
            return;
        }
        Shortlist.Entry entry = shortlist.entries().get(rank);
        FieldSlot field = entry.field();
        propose(
                new EdgeKey(field.operation(), field.field(), input.operation(), input.input()),
                Meaning.of(field.field().leaf()).attribute().isEmpty() ? Edge.Type.SCHEMA : Edge.Type.IDENTIFIER,
                new Proposal(
                        Origin.EMBEDDING,
                        0.55 * entry.similarity(),
                        String.format(
                                Locale.ROOT,
                                "Among the fields most like this input, with a similarity of %.2f.",
                                entry.similarity()),
                        retriever.model(),
                        ""));
    }

    private void propose(EdgeKey key, Edge.Type type, Proposal proposal) {
        InputSlot input = catalog.get(key.target()).slot(key.requireInput());
        Edge edge = Edge.proposed(key, type, proposal, input.required());
        if (proposal.imported() ? graph.propose(edge) : graph.proposeClaim(edge)) {
            contributions++;
            graph.edgesOf(graph.claim(graph.get(key).claim())).stream()
                    .filter(Edge::required)
                    .map(instance -> instance.key().target())
                    .filter(target -> !history.reached(target))
                    .forEach(exploration::restart);
        }
    }
}
