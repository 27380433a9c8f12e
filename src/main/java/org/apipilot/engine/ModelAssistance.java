package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Lesson;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Sent;
import org.apipilot.generate.Values;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.infer.Compatibility;
import org.apipilot.infer.Retriever;
import org.apipilot.infer.StructuralInference;
import org.apipilot.llm.Advice;
import org.apipilot.llm.Advisor;
import org.apipilot.llm.Shortlist;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Settings;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** Brings in the embedding model and the language model. Both work in the background, and only propose. */
final class ModelAssistance {
    private static final int MAX_INPUTS = 600;
    private static final int SMALL_API = 120;
    private static final int BEST_WITHOUT_JUDGE = 2;
    private static final double WELL_SUPPLIED = 0.8;
    static final Duration GLANCE = Duration.ofMillis(200);

    private final Parts parts;
    private final Exploration exploration;
    private final @Nullable Advisor advisor;
    private final Set<String> asked = new HashSet<>();
    private @Nullable CompletableFuture<List<Shortlist>> retrieval;
    private @Nullable Thread retrieving;
    private int contributions;

    ModelAssistance(Parts parts, Exploration exploration) {
        this.parts = parts;
        this.exploration = exploration;
        this.advisor = parts.wiring.advisor();
    }

    void startRetrieval() {
        Retriever retriever = parts.wiring.retriever();
        if (retriever == null || retrieval != null || parts.settings.has(Settings.Ablation.NO_EMBEDDINGS)) {
            if (advisor != null && retrieval == null) {
                advisor.judge(byName());
            }
            return;
        }
        List<InputSlot> inputs = wanting();
        List<FieldSlot> fields = parts.discovery.inference().identifyingFields();
        CompletableFuture<List<Shortlist>> result = new CompletableFuture<>();
        retrieval = result;
        retrieving = new Thread(
                () -> {
                    try {
                        result.complete(
                                inputs.isEmpty()
                                        ? List.of()
                                        : retriever.shortlist(
                                                parts.catalog.api(), inputs, fields, Compatibility::fits));
                    } catch (RuntimeException | LinkageError e) {
                        result.completeExceptionally(e);
                    }
                },
                "embeddings");
        retrieving.setDaemon(true);
        retrieving.start();
    }

    /** The inputs that may need a producer, those that block most operations first. On a large API, only those that the rules serve badly. */
    private List<InputSlot> wanting() {
        Map<String, Integer> blocked = new HashMap<>();
        Map<InputSlot, String> places = new LinkedHashMap<>();
        for (Endpoint target : parts.open()) {
            for (InputSlot slot : target.inputs()) {
                if (mayRefer(target, slot)) {
                    String place = target.route()
                            .variable(slot.input())
                            .map(Route.Variable::slot)
                            .orElse(target.name() + slot.input());
                    places.put(slot, place);
                    blocked.merge(place, slot.required() ? 2 : 1, Integer::sum);
                }
            }
        }
        return places.keySet().stream()
                .filter(slot -> places.size() <= SMALL_API
                        || parts.graph.usable(slot.operation(), slot.input()).stream()
                                .noneMatch(edge -> edge.score() >= WELL_SUPPLIED))
                .sorted(Comparator.comparingInt(slot -> -blocked.getOrDefault(places.get(slot), 0)))
                .limit(MAX_INPUTS)
                .toList();
    }

    private static boolean mayRefer(Endpoint target, InputSlot slot) {
        Input input = slot.input();
        Schema schema = slot.schema();
        if (!schema.scalar()
                || schema.binary()
                || !schema.allowed().isEmpty()
                || schema.type() == Schema.Type.BOOLEAN
                || (input.inBody() && !slot.required() && !RequestBuilder.topLevel(input))) {
            return false;
        }
        boolean describedSo = slot.description().matches("(?is).*\\b(id|identifier|existing|hash|sha)\\b.*")
                && !Meaning.of(input.leaf()).identifies(target.route().resource());
        return StructuralInference.refers(target, slot)
                || describedSo
                || (Words.of(input.leaf()).contains("id") && !input.inBody());
    }

    /** Without embeddings, a language model judges the fields that the rules rank best. */
    private List<Shortlist> byName() {
        Map<String, FieldSlot> fields = new HashMap<>();
        parts.discovery
                .inference()
                .identifyingFields()
                .forEach(field -> fields.put(field.operation() + field.field(), field));
        return wanting().stream()
                .map(slot -> new Shortlist(
                        slot,
                        parts.discovery.inference().edgesForBlamed(parts.catalog.get(slot.operation()), slot).stream()
                                .flatMap(edge -> Stream.ofNullable(fields.get(
                                                edge.key().source() + edge.key().field()))
                                        .map(field -> new Shortlist.Entry(field, edge.score())))
                                .toList()))
                .filter(shortlist -> !shortlist.entries().isEmpty())
                .toList();
    }

    boolean retrieving() {
        return retrieval != null;
    }

    boolean thinking() {
        return advisor != null && advisor.pending() > 0;
    }

    /** How many edges and repairs the models have contributed. */
    int contributions() {
        return contributions;
    }

    /** Waits a moment for the embeddings, or else for the language model, and takes what has come. */
    void glance() {
        CompletableFuture<List<Shortlist>> result = retrieval;
        if (result == null) {
            if (advisor != null) {
                advisor.await(GLANCE);
            }
            return;
        }
        try {
            List<Shortlist> shortlists = result.get(GLANCE.toMillis(), TimeUnit.MILLISECONDS);
            retrieval = null;
            if (advisor != null) {
                advisor.judge(shortlists);
            } else {
                bySimilarity(shortlists);
            }
        } catch (TimeoutException stillWorking) {
            // The next glance goes on waiting; in between, the run can be paused.
        } catch (ExecutionException e) {
            retrieval = null;
            parts.warn("Going on without embeddings: "
                    + Objects.requireNonNullElse(e.getCause(), e).getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void stop() {
        if (retrieving != null && retrieval != null) {
            retrieving.interrupt();
            retrieval = null;
        }
    }

    /** Asks about the failures that the rules could not mend. */
    void consult() {
        if (advisor == null || !parts.refines()) {
            return;
        }
        parts.open().stream()
                .sorted(Comparator.comparing(endpoint -> endpoint.effect() != Effect.CREATE))
                .forEach(endpoint -> exploration.unexplained(endpoint).ifPresent(failure -> {
                    if (asked.add(endpoint.name())) {
                        advisor.explain(endpoint.operation(), failure.exchange());
                        askForValues(
                                endpoint,
                                endpoint.inputs().stream()
                                        .filter(slot -> Values.underSpecified(slot.schema())
                                                && failure.draft()
                                                        .linked(slot.input())
                                                        .isEmpty()
                                                && failure.exchange()
                                                        .call()
                                                        .value(slot.input())
                                                        .isValueNode())
                                        .toList());
                    }
                }));
    }

    void askForValues(Endpoint endpoint, List<InputSlot> inputs) {
        if (advisor != null && !inputs.isEmpty()) {
            advisor.proposeValues(endpoint.operation(), inputs);
        }
    }

    void takeAdvice() {
        for (Advice advice : advisor == null ? List.<Advice>of() : advisor.poll()) {
            if (advice instanceof Advice.Proposed proposed) {
                propose(proposed.key(), proposed.type(), proposed.proposal());
            } else if (advice instanceof Advice.Invented invented) {
                parts.emit(new Event.PhantomFound(invented.phantom()));
            } else if (advice instanceof Advice.Called called) {
                parts.emit(new Event.ModelCalled(called.call()));
            } else if (advice instanceof Advice.Values values) {
                parts.generators.suggest(values.operation(), values.input(), values.values());
                values.values().stream()
                        .limit(2)
                        .forEach(value ->
                                suggest(values.operation(), values.input(), value, "A model proposed the value."));
            } else if (advice instanceof Advice.Repair repair) {
                suggest(repair.operation(), repair.input(), repair.value(), repair.explanation());
            } else if (advice instanceof Advice.Unjudged unjudged) {
                bySimilarity(unjudged.shortlists());
            } else if (advice instanceof Advice.Notice notice) {
                parts.warn(notice.message());
            }
        }
    }

    private void suggest(String operation, Input input, JsonNode value, String explanation) {
        if (parts.history.reached(operation)) {
            return;
        }
        contributions++;
        String change = input
                + (value.isMissingNode() ? " must be left out. " : " takes " + Words.clip(value.toString(), 60) + ". ")
                + Words.clip(explanation, 200);
        List<Long> evidence = exploration.unexplained(parts.catalog.get(operation)).stream()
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

    private void bySimilarity(List<Shortlist> shortlists) {
        Retriever retriever = parts.wiring.retriever();
        if (retriever == null || parts.settings.has(Settings.Ablation.NO_EMBEDDINGS)) {
            return;
        }
        for (Shortlist shortlist : shortlists) {
            shortlist.entries().stream()
                    .limit(BEST_WITHOUT_JUDGE)
                    .forEach(entry -> propose(
                            new EdgeKey(
                                    entry.field().operation(),
                                    entry.field().field(),
                                    shortlist.input().operation(),
                                    shortlist.input().input()),
                            Meaning.of(entry.field().field().leaf()).attribute().isEmpty()
                                    ? Edge.Type.SCHEMA
                                    : Edge.Type.IDENTIFIER,
                            new Proposal(
                                    Origin.EMBEDDING,
                                    0.55 * entry.similarity(),
                                    String.format(
                                            Locale.ROOT,
                                            "Among the fields most like this input, with a similarity of %.2f.",
                                            entry.similarity()),
                                    retriever.model(),
                                    "")));
        }
    }

    private void propose(EdgeKey key, Edge.Type type, Proposal proposal) {
        boolean required = !key.ordersOnly()
                && parts.catalog.get(key.target()).slot(key.requireInput()).required();
        if (parts.graph.propose(Edge.proposed(key, type, proposal, required))) {
            contributions++;
            if (required) {
                exploration.restart(key.target());
            }
        }
    }
}
